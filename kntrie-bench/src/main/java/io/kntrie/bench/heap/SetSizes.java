package io.kntrie.bench.heap;

import io.kntrie.LongTrieSet;
import io.kntrie.bench.keys.Probes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.Roaring64Bitmap;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** The bytes of keys without values: in the trie, in RoaringBitmap, and at the least. */
public final class SetSizes {
  private SetSizes() {}

  /** The bytes of one set for each group of keys, under the name of each way to hold them. */
  public static Map<String, Double> of(List<long[]> groups) {
    List<long[]> sorted = groups.stream().map(Probes::sorted).toList();
    Map<String, Double> bytes = new LinkedHashMap<>();
    bytes.put("kntrie set", weigh(groups, SetSizes::addedOneByOne));
    bytes.put("kntrie set, trimmed", weigh(sorted, LongTrieSet::new));
    bytes.put("RoaringBitmap, run-optimised", weigh(sorted, SetSizes::smallestRoaring));
    bytes.put("information limit", sorted.stream().mapToDouble(SetSizes::limitBytes).sum());
    return bytes;
  }

  private static double weigh(List<long[]> groups, Function<long[], Object> build) {
    return (double) Heap.bytesOfAll(groups.stream().map(build).toList());
  }

  private static LongTrieSet addedOneByOne(long[] keys) {
    LongTrieSet set = new LongTrieSet();
    for (long key : keys) {
      set.add(key);
    }
    return set;
  }

  /** A bitmap of 32-bit keys, made as small as it can be. */
  public static RoaringBitmap roaring(int[] keys) {
    RoaringBitmap bitmap = RoaringBitmap.bitmapOf(keys);
    bitmap.runOptimize();
    bitmap.trim();
    return bitmap;
  }

  /** The smallest of Roaring's classes that can hold the keys. */
  private static Object smallestRoaring(long[] sorted) {
    long first = sorted[0];
    long last = sorted[sorted.length - 1];
    if (first >= 0 ? last >>> Integer.SIZE == 0 : first == (int) first && last == (int) last) {
      return roaring(Arrays.stream(sorted).mapToInt(key -> (int) key).toArray());
    }
    Roaring64Bitmap radix = Roaring64Bitmap.bitmapOf(sorted);
    radix.runOptimize();
    radix.trim();
    Roaring64NavigableMap tree = Roaring64NavigableMap.bitmapOf(sorted);
    tree.runOptimize();
    tree.trim();
    return Heap.bytes(radix) < Heap.bytes(tree) ? radix : tree;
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
