package io.kntrie.cli.footprint;

import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;

/** One map on one set of keys: its size when built by {@code put}, and its best times so far. */
final class Measurement {

  /** A few milliseconds of work, beside which reading the clock costs nothing. */
  private static final int MIN_OPERATIONS = 100_000;

  private final Contender map;
  private final long[] keys;
  private Subject built;
  private int nextProbe;
  private double getNanos = Double.MAX_VALUE;
  private double putNanos = Double.MAX_VALUE;

  Measurement(Contender map, long[] keys) {
    this.map = map;
    this.keys = keys;
    built = map.create();
  }

  /** Builds the map anew, then looks keys up, twice so that the second time finds it cached. */
  void timeRound(long[] probes) {
    long start = System.nanoTime();
    int puts = 0;
    for (; puts < MIN_OPERATIONS; puts += keys.length) {
      built = map.create().fill(keys, Heap.VALUE);
    }
    putNanos = Math.min(putNanos, (double) (System.nanoTime() - start) / puts);
    timeGets(probes);
    timeGets(probes);
  }

  private void timeGets(long[] probes) {
    long start = System.nanoTime();
    for (int i = 0; i < MIN_OPERATIONS; i++) {
      if (built.get(probes[nextProbe++ & (Probes.COUNT - 1)]) == null) {
        throw new IllegalStateException(map.label() + " has lost a key");
      }
    }
    getNanos = Math.min(getNanos, (double) (System.nanoTime() - start) / MIN_OPERATIONS);
  }

  String label() {
    return map.label();
  }

  Object structure() {
    return built.structure();
  }

  double bytesPerEntry() {
    return Heap.perEntry(structure(), keys.length);
  }

  double getNanos() {
    return getNanos;
  }

  double putNanos() {
    return putNanos;
  }
}
