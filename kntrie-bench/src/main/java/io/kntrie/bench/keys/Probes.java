package io.kntrie.bench.keys;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Keys to look up, in random order, and too many for a branch predictor to learn. */
public final class Probes {
  /** A power of two, so that a position can wrap with a mask. */
  public static final int COUNT = 1 << 20;

  private Probes() {}

  /** Keys that are present. */
  public static long[] hits(long[] keys) {
    return new SplittableRandom(1)
        .ints(COUNT, 0, keys.length)
        .mapToLong(index -> keys[index])
        .toArray();
  }

  /** A key at a random point from a present key up to the next one. Each has a floor. */
  public static long[] between(long[] keys) {
    long[] sorted = sorted(keys);
    SplittableRandom random = new SplittableRandom(2);
    return new SplittableRandom(3)
        .ints(COUNT, 0, keys.length)
        .mapToLong(index -> sorted[index] + random.nextLong(gapAfter(sorted, index)))
        .toArray();
  }

  /** Absent keys, from gaps picked at random; for consecutive keys, the one after the last. */
  public static long[] misses(long[] keys) {
    long[] sorted = sorted(keys);
    int[] gaps =
        IntStream.range(0, keys.length).filter(index -> gapAfter(sorted, index) > 1).toArray();
    SplittableRandom random = new SplittableRandom(4);
    return new SplittableRandom(5)
        .ints(COUNT, 0, gaps.length)
        .mapToLong(gap -> sorted[gaps[gap]] + random.nextLong(1, gapAfter(sorted, gaps[gap])))
        .toArray();
  }

  public static long[] shuffled(long[] keys) {
    return LongArrays.shuffle(keys.clone(), new Random(keys[0]));
  }

  public static long[] sorted(long[] keys) {
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  private static long gapAfter(long[] sorted, int index) {
    if (index + 1 == sorted.length) {
      return sorted[index] == Long.MAX_VALUE ? 1 : 2;
    }
    long gap = sorted[index + 1] - sorted[index];
    return gap < 0 ? Long.MAX_VALUE : gap;
  }
}
