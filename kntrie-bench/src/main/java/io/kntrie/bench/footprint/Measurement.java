package io.kntrie.bench.footprint;

import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.util.function.IntSupplier;

/** The size of one map built by {@code put}, and its best times over a few rounds. */
record Measurement(Contender map, double bytesPerEntry, double getNanos, double putNanos) {
  private static final Object VALUE = new Object();

  /** Long enough for the JIT, and short enough for 36 maps in a minute. */
  private static final long BUDGET_NANOS = 350_000_000;

  private static final int MIN_ROUND = 100_000;

  static Measurement of(Contender map, long[] keys) {
    Subject[] built = {map.create()};
    double putNanos =
        bestNanos(
            () -> {
              int puts = 0;
              for (; puts < MIN_ROUND; puts += keys.length) {
                built[0] = map.create().fill(keys, VALUE);
              }
              return puts;
            });
    long[] probes = Probes.hits(keys);
    int[] round = {0};
    double getNanos = bestNanos(() -> lookUp(built[0], probes, round[0]++ * MIN_ROUND));
    long bytes = Heap.bytes(built[0].structure()) - Heap.bytes(VALUE);
    return new Measurement(map, (double) bytes / keys.length, getNanos, putNanos);
  }

  private static int lookUp(Subject subject, long[] probes, int from) {
    for (int i = from; i < from + MIN_ROUND; i++) {
      if (subject.get(probes[i & (Probes.COUNT - 1)]) == null) {
        throw new IllegalStateException("A map has lost a key");
      }
    }
    return MIN_ROUND;
  }

  /** The best time per operation, of rounds that each return their number of operations. */
  private static double bestNanos(IntSupplier round) {
    double best = Double.MAX_VALUE;
    long begun = System.nanoTime();
    for (int rounds = 0; rounds < 2 || System.nanoTime() - begun < BUDGET_NANOS; rounds++) {
      long start = System.nanoTime();
      int operations = round.getAsInt();
      best = Math.min(best, (double) (System.nanoTime() - start) / operations);
    }
    return best;
  }
}
