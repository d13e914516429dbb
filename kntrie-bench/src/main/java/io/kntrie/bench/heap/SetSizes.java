package io.kntrie.bench.heap;

import io.kntrie.LongTrieSet;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64Bitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** The bytes of keys without values: in the trie, in RoaringBitmap, and at the least. */
public final class SetSizes {
  private SetSizes() {}

  public static Table of(long[] keys) {
    long[] sorted = Probes.sorted(keys);
    Table table = new Table(List.of("the keys alone", "bytes/key"));
    add(table, "kntrie set, trimmed", (double) Heap.bytes(new LongTrieSet(sorted)), sorted);
    add(table, "RoaringBitmap, run-optimised", (double) roaringBytes(sorted), sorted);
    add(table, "information limit", limitBytes(sorted), sorted);
    return table;
  }

  private static void add(Table table, String name, double bytes, long[] keys) {
    table.add(List.of(name, Text.format("%.2f", bytes / keys.length)));
  }

  /** A bitmap of 32-bit keys, made as small as it can be. */
  public static RoaringBitmap roaring(int[] keys) {
    RoaringBitmap bitmap = RoaringBitmap.bitmapOf(keys);
    bitmap.runOptimize();
    bitmap.trim();
    return bitmap;
  }

  /** The smallest of Roaring's classes that can hold the keys. */
  private static long roaringBytes(long[] sorted) {
    long first = sorted[0];
    long last = sorted[sorted.length - 1];
    if (first >= 0 ? last >>> Integer.SIZE == 0 : first == (int) first && last == (int) last) {
      return Heap.bytes(roaring(Arrays.stream(sorted).mapToInt(key -> (int) key).toArray()));
    }
    Roaring64Bitmap radix = Roaring64Bitmap.bitmapOf(sorted);
    radix.runOptimize();
    radix.trim();
    Roaring64NavigableMap tree = Roaring64NavigableMap.bitmapOf(sorted);
    tree.runOptimize();
    tree.trim();
    return Math.min(Heap.bytes(radix), Heap.bytes(tree));
  }

  /**
   * What it takes to tell these keys from all other sets with the same ends, size and number of
   * runs: the ways to cut the keys into runs, times the ways to cut the absent ones into gaps.
   */
  static double limitBytes(long[] sorted) {
    int size = sorted.length;
    long gaps = IntStream.range(1, size).filter(i -> sorted[i] != sorted[i - 1] + 1).count();
    long absent = sorted[size - 1] - sorted[0] - (size - 1);
    double unsigned = absent < 0 ? absent + 0x1p64 : absent;
    return (logChoose(size - 1, gaps) + logChoose(unsigned - 1, gaps - 1)) / Math.log(256);
  }

  private static double logChoose(double items, long chosen) {
    double log = 0;
    for (long i = 0; i < chosen; i++) {
      log += Math.log((items - (double) i) / (double) (i + 1));
    }
    return Math.max(0, log);
  }
}
