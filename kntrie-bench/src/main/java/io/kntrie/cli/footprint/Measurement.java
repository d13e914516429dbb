package io.kntrie.cli.footprint;

import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.util.Arrays;
import java.util.List;

/**
 * One kind of map, with one for each group of keys: its size when built by {@code put}, and its
 * best times so far.
 */
final class Measurement {

  /** A few milliseconds of work, beside which reading the clock costs nothing. */
  private static final int MIN_OPERATIONS = 100_000;

  private final Contender map;
  private final List<long[]> groups;
  private final int entries;
  private final Subject[] built;
  private int nextProbe;
  private double getNanos = Double.MAX_VALUE;
  private double putNanos = Double.MAX_VALUE;

  Measurement(Contender map, List<long[]> groups) {
    this.map = map;
    this.groups = groups;
    entries = groups.stream().mapToInt(keys -> keys.length).sum();
    built = new Subject[groups.size()];
  }

  /**
   * Builds the maps anew, then looks keys up, twice so that the second time finds them cached.
   *
   * @param owners the group of each probe
   */
  void timeRound(long[] probes, int[] owners) {
    long start = System.nanoTime();
    int puts = 0;
    for (; puts < MIN_OPERATIONS; puts += entries) {
      Arrays.setAll(built, group -> map.create().fill(groups.get(group), Heap.VALUE));
    }
    putNanos = Math.min(putNanos, (double) (System.nanoTime() - start) / puts);
    timeGets(probes, owners);
    timeGets(probes, owners);
  }

  private void timeGets(long[] probes, int[] owners) {
    long start = System.nanoTime();
    for (int i = 0; i < MIN_OPERATIONS; i++) {
      int probe = nextProbe++ & (Probes.COUNT - 1);
      if (built[owners[probe]].get(probes[probe]) == null) {
        throw new IllegalStateException(map.label() + " has lost a key");
      }
    }
    getNanos = Math.min(getNanos, (double) (System.nanoTime() - start) / MIN_OPERATIONS);
  }

  String label() {
    return map.label();
  }

  List<Object> structures() {
    return Arrays.stream(built).map(Subject::structure).toList();
  }

  /** Without the values. */
  long bytes() {
    return Heap.bytesOfAll(structures()) - Heap.bytes(Heap.VALUE);
  }

  double getNanos() {
    return getNanos;
  }

  double putNanos() {
    return putNanos;
  }
}
