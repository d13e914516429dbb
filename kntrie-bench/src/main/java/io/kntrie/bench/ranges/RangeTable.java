package io.kntrie.bench.ranges;

import com.google.common.collect.TreeRangeMap;
import com.google.common.collect.TreeRangeSet;
import io.kntrie.LongRangeMap;
import io.kntrie.LongRangeSet;
import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.roaringbitmap.longlong.Roaring64Bitmap;

/** Times and weighs structures of ranges, which take turns in one JVM, and prints one table. */
public final class RangeTable {
  /** The ranges that are looked up in. There are three acknowledgements for every five. */
  public static final int SIZE = 1_000_000;

  private static final int MAX_DELAY = 5000;
  private static final int TURNS = 7;

  private record Contender(String label, Supplier<RangeSubject> empty) {}

  private static final List<Contender> CONTENDERS =
      List.of(
          new Contender("LongRangeSet", () -> new RangeSubject.TrieSet(new LongRangeSet())),
          new Contender("TreeRangeSet", () -> new RangeSubject.GuavaSet(TreeRangeSet.create())),
          new Contender("TreeMap by hand", () -> new RangeSubject.ByHand(new TreeMap<>())),
          new Contender("Roaring64Bitmap", () -> new RangeSubject.Roaring(new Roaring64Bitmap())),
          new Contender("LongRangeMap", () -> new RangeSubject.TrieMap(new LongRangeMap<>())),
          new Contender("TreeRangeMap", () -> new RangeSubject.GuavaMap(TreeRangeMap.create())));

  private final Table table;
  private final RangeSubject[] subjects = new RangeSubject[CONTENDERS.size()];
  private final SplittableRandom random = new SplittableRandom(1);

  private RangeTable() {
    List<String> headings = new ArrayList<>(List.of(""));
    CONTENDERS.forEach(contender -> headings.add(contender.label()));
    table = new Table(headings);
  }

  /** Prints the table for so many ranges, and fails if the structures answer differently. */
  public static void run(int size, PrintWriter out) {
    RangeTable ranges = new RangeTable();
    for (int period : new int[] {10, 100, 1000}) {
      ranges.acknowledge(size * 3 / 5, period);
    }
    ranges.lookUp(size);
    ranges.table.print(out);
  }

  /** Offsets arrive late, and one in a period never does. */
  private void acknowledge(int count, int period) {
    long[] offsets =
        LongStream.range(0, count)
            .filter(offset -> random.nextInt(period) > 0)
            .map(offset -> (offset + random.nextInt(MAX_DELAY + 1)) << Integer.SIZE | offset)
            .sorted()
            .map(arrival -> (int) arrival)
            .toArray();
    addTimes(
        Text.format("ns to acknowledge, 1 in %,d lost", period),
        offsets.length,
        index -> {
          RangeSubject subject = CONTENDERS.get(index).empty().get();
          for (long offset : offsets) {
            subject.add(offset, offset);
          }
          subjects[index] = subject;
        });
    addBytes();
  }

  private void lookUp(int size) {
    Arrays.setAll(subjects, index -> CONTENDERS.get(index).empty().get());
    long[] firsts = new long[size + 1];
    long[] lasts = new long[size];
    for (int range = 0; range < size; range++) {
      lasts[range] = firsts[range] + random.nextInt(1000);
      firsts[range + 1] = lasts[range] + 2 + random.nextInt(1000);
    }
    for (RangeSubject subject : subjects) {
      IntStream.range(0, size).forEach(range -> subject.add(firsts[range], lasts[range]));
    }
    long[] probes = random.longs(size / 5, 0, firsts[size]).toArray();
    int[] hits = new int[subjects.length];
    System.gc();
    addTimes(
        Text.format("ns to look up among %,d ranges", size),
        probes.length,
        index -> {
          int found = 0;
          for (long probe : probes) {
            found += subjects[index].contains(probe) ? 1 : 0;
          }
          hits[index] = found;
        });
    if (IntStream.of(hits).distinct().count() > 1) {
      throw new IllegalStateException("The structures disagree: " + Arrays.toString(hits));
    }
    addBytes();
  }

  /** Adds a row with the best turn of each contender. */
  private void addTimes(String label, int operations, IntConsumer turn) {
    long[] best = new long[subjects.length];
    Arrays.fill(best, Long.MAX_VALUE);
    for (int round = 0; round < TURNS; round++) {
      for (int index = 0; index < best.length; index++) {
        long start = System.nanoTime();
        turn.accept(index);
        best[index] = Math.min(best[index], System.nanoTime() - start);
      }
    }
    addRow(label, "%,.0f", index -> (double) best[index] / operations);
  }

  private void addBytes() {
    int ranges = ((LongRangeSet) subjects[0].structure()).rangeCount();
    addRow(
        Text.format("  bytes for each of %,d ranges", ranges),
        "%,.1f",
        index -> (double) Heap.bytes(subjects[index].structure()) / ranges);
  }

  private void addRow(String label, String format, IntToDoubleFunction figure) {
    List<String> cells = new ArrayList<>(List.of(label));
    for (int index = 0; index < subjects.length; index++) {
      cells.add(Text.format(format, figure.applyAsDouble(index)));
    }
    table.add(cells);
  }
}
