package io.kntrie.bench.calls;

import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Times every {@link MapCall} on a map and on a peer, which take turns in one JVM, and prints one
 * table. All calls run on all keys before any is timed, so the JIT has a large program's profiles.
 */
public final class CallTable {
  /** The entries in a map. */
  public static final List<Integer> SIZES = List.of(4, 30, 300, 3000, 20_000, 300_000);

  private static final List<String> SHAPES = List.of("offsets", "random", "clusters");

  /** Larger maps have no other kinds of node, and would only lengthen the warm-up. */
  private static final int MAX_WARM_SIZE = 20_000;

  /** The best turns of several passes count, because a noisy spell can last for seconds. */
  private static final int PASSES = 3;

  private static final int TURNS = 4;

  private final List<MapCall> calls;
  private final List<Integer> sizes;

  /** The least nanoseconds, by call, by column, and for the map and its peer. */
  private final long[][][] best;

  /** A table of some calls, on each shape of keys at each of some sizes. */
  public CallTable(List<MapCall> calls, List<Integer> sizes) {
    this.calls = calls;
    this.sizes = sizes;
    best = new long[calls.size()][SHAPES.size() * sizes.size()][2];
    Arrays.stream(best).flatMap(Arrays::stream).forEach(pair -> Arrays.fill(pair, Long.MAX_VALUE));
  }

  /** Measures and prints all calls on the trie beside {@code TreeMap}. */
  public static CallTable run(List<Integer> sizes, PrintWriter out) {
    CallTable table = new CallTable(List.of(MapCall.values()), sizes);
    table.measure(LoopsLoader.load(true), LoopsLoader.load(false));
    table.print(out);
    return table;
  }

  /** Times the calls, and fails if the two maps answer differently. */
  public void measure(CallTimer map, CallTimer peer) {
    for (int pass = -1; pass < PASSES; pass++) {
      for (int column = 0; column < SHAPES.size() * sizes.size(); column++) {
        int size = sizes.get(column % sizes.size());
        if (pass >= 0 || size <= MAX_WARM_SIZE) {
          List<long[]> keys = keysOf(SHAPES.get(column / sizes.size()), size);
          map.fill(keys);
          peer.fill(keys);
          System.gc(); // moves the maps to where long-lived ones are
          measure(map, peer, column, size > MAX_WARM_SIZE ? 1 : TURNS, pass >= 0);
        }
      }
    }
  }

  private void measure(CallTimer map, CallTimer peer, int column, int turns, boolean counts) {
    for (int row = 0; row < calls.size(); row++) {
      MapCall call = calls.get(row);
      long[] pair = counts ? best[row][column] : new long[2];
      for (int turn = 0; turn < turns; turn++) {
        pair[0] = Math.min(pair[0], map.time(call));
        pair[1] = Math.min(pair[1], peer.time(call));
      }
      if (map.checksum() != peer.checksum()) {
        throw new IllegalStateException("The maps disagree in " + call.label());
      }
    }
  }

  private static List<long[]> keysOf(String shape, int size) {
    return IntStream.rangeClosed(1, Math.max(1, CallLoops.WORK / size))
        .mapToObj(
            seed ->
                switch (shape) {
                  case "offsets" -> KeyShape.OFFSETS.keys(size, seed);
                  case "random" -> KeyShape.RANDOM.keys(size, seed);
                  default -> clusters(size, seed);
                })
        .toList();
  }

  /** Keys in random order, about 50 to a cluster that spans 1,024. */
  private static long[] clusters(int size, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] centres = random.longs(size / 50 + 2, 0, 1L << 48).toArray();
    LongSupplier key = () -> centres[random.nextInt(centres.length)] + random.nextInt(1024);
    return LongStream.generate(key).distinct().limit(size).toArray();
  }

  /** Prints the peer's time over the map's, and a summary. */
  public void print(PrintWriter out) {
    List<String> headings = new ArrayList<>(List.of("Times as fast"));
    for (String shape : SHAPES) {
      for (int size : sizes) {
        headings.add(Text.format(size == sizes.get(0) ? shape + " %,d" : "%,d", size));
      }
    }
    Table table = new Table(headings);
    for (int row = 0; row < calls.size(); row++) {
      List<String> cells = new ArrayList<>(List.of(calls.get(row).label()));
      ratios(best[row])
          .forEach(ratio -> cells.add(Text.format(ratio < 10 ? "%.2f" : "%.0f", ratio)));
      table.add(cells);
    }
    table.print(out);
    double[] all = Arrays.stream(best).flatMapToDouble(CallTable::ratios).toArray();
    out.println(
        Text.format(
            "Of %d cells, %d are under 0.9 and %d under 0.67. The geometric mean is %.2f.",
            all.length,
            DoubleStream.of(all).filter(ratio -> ratio < 0.9).count(),
            DoubleStream.of(all).filter(ratio -> ratio < 0.67).count(),
            Math.exp(DoubleStream.of(all).map(Math::log).average().orElseThrow())));
    out.flush();
  }

  /** The same ratios as an SVG document. */
  public String chart() {
    CallChart chart = new CallChart(SHAPES, sizes);
    for (int row = 0; row < calls.size(); row++) {
      chart.addRow(calls.get(row), ratios(best[row]).toArray());
    }
    return chart.toString();
  }

  private static DoubleStream ratios(long[][] pairs) {
    return Arrays.stream(pairs).mapToDouble(pair -> (double) pair[1] / pair[0]);
  }
}
