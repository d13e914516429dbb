package io.kntrie.cli.footprint;

import io.kntrie.bench.heap.SetSizes;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The trie and other structures on the same keys, with one of each for every group.
 *
 * @param maps the plain trie first
 * @param sets their bytes by their names
 */
record KeyComparison(
    String name,
    int groups,
    int keys,
    List<MapFigures> maps,
    Map<String, Double> sets,
    Map<String, NodeCensus.Tally> nodes) {
  record MapFigures(String label, long bytes, double getNanos, double putNanos) {}

  private static final List<Contender> MAPS =
      List.of(
          Contender.TRIE,
          Contender.TRIE_TRIMMED,
          Contender.TRIE_CONCURRENT,
          Contender.TREEMAP,
          Contender.SKIPLIST,
          Contender.HASHMAP,
          Contender.AVL,
          Contender.REDBLACK,
          Contender.OPENHASH);

  /** Long enough for the JIT, and short enough for all key shapes in a minute. */
  private static final long BUDGET_NANOS = 3_500_000_000L;

  static KeyComparison measure(String name, List<long[]> groups, PrintWriter progress) {
    progress.print("Measuring " + name + " ");
    List<Measurement> measurements = time(groups, progress);
    progress.println();
    progress.flush();
    return new KeyComparison(
        name,
        groups.size(),
        groups.stream().mapToInt(keys -> keys.length).sum(),
        measurements.stream()
            .map(map -> new MapFigures(map.label(), map.bytes(), map.getNanos(), map.putNanos()))
            .toList(),
        SetSizes.of(groups),
        NodeCensus.of(measurements.get(0).structures()));
  }

  /** The maps take turns, so that a noisy moment does not fall on one of them. */
  private static List<Measurement> time(List<long[]> groups, PrintWriter progress) {
    long[] keys = groups.stream().flatMapToLong(Arrays::stream).toArray();
    int[] groupOfKey =
        IntStream.range(0, groups.size())
            .flatMap(group -> Arrays.stream(groups.get(group)).mapToInt(key -> group))
            .toArray();
    int[] picks = new SplittableRandom(1).ints(Probes.COUNT, 0, keys.length).toArray();
    long[] probes = Arrays.stream(picks).mapToLong(pick -> keys[pick]).toArray();
    int[] owners = Arrays.stream(picks).map(pick -> groupOfKey[pick]).toArray();
    List<Measurement> measurements =
        MAPS.stream().map(map -> new Measurement(map, groups)).toList();
    long start = System.nanoTime();
    for (int round = 0; round < 2 || System.nanoTime() - start < BUDGET_NANOS; round++) {
      progress.flush();
      measurements.forEach(measurement -> measurement.timeRound(probes, owners));
      progress.print('.');
    }
    return measurements;
  }

  double perKey(double bytes) {
    return bytes / keys;
  }

  double timesTheTrie(MapFigures map) {
    return (double) map.bytes() / (double) maps.get(0).bytes();
  }

  /** What the plain trie saves in place of this map. */
  long bytesSaved(MapFigures map) {
    return map.bytes() - maps.get(0).bytes();
  }
}
