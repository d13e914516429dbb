package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;

/**
 * The layout of a new compact or bitmap leaf, chosen from the number and the span of its keys.
 *
 * @param width the bits in a suffix, or {@link #BITMAP}
 * @param buckets the buckets in the directory
 */
record LeafPlan(
    int size, int start, int capacity, int width, long base, int bucketShift, int buckets) {
  static final int BITMAP = 1;

  /** At one key in 16, a bitmap with its directory is as small as 16-bit suffixes with theirs. */
  static final int MAX_BITMAP_GAP = 16;

  /**
   * Buckets average this many keys to twice as many, and so stay within one scan until the leaf has
   * grown by half.
   */
  private static final int KEYS_PER_BUCKET = 3;

  /** One scan searches this many keys, so a directory would add nothing. */
  static final int MAX_UNINDEXED = 16;

  static LeafPlan of(int size, long first, long last, Growth growth) {
    long span = last - first;
    boolean dense = Unsigned.less(span, (long) size * MAX_BITMAP_GAP);

    // A span that nearly fills its width leaves no room to slide, and would be rebuilt again and
    // again. It takes the next width, unless it lies in one aligned block, which bounds the slide.
    int alignedWidth = widthOf(first ^ last);
    long padded = span + Unsigned.min(span >>> 4, ~span);
    int width = dense ? Long.SIZE : Math.min(alignedWidth, widthOf(padded));
    long maxSuffix = -1L >>> (Long.SIZE - width);

    long below = Unsigned.min(growth.reachBelow(span), first);
    long above = Unsigned.min(growth.reachAbove(span), ~last);
    if (width >= alignedWidth) {
      below = Unsigned.min(below, first & maxSuffix);
      above = Unsigned.min(above, ~last & maxSuffix);
    } else {
      below = Unsigned.min(below, (maxSuffix - span) / 2);
      above = Unsigned.min(above, maxSuffix - span - below);
    }

    long base = dense ? (first - below) & -Long.SIZE : first - below;
    int bucketShift = dense ? BitmapLeaf.WORD_SHIFT : bucketShift(span, size);
    return new LeafPlan(
        size,
        growth.start(size),
        growth.capacity(size),
        dense ? BITMAP : width,
        base,
        bucketShift,
        (int) ((last + above - base) >>> bucketShift) + 1);
  }

  /** The directory of the planned keys, which start at {@code from}. */
  char[] directory(long[] keys, int from) {
    return Buckets.of(keys, from, from + size, start, base, bucketShift, buckets);
  }

  /** Whether a leaf that was planned for one size deserves a new plan at another. */
  static boolean isOutdated(int planned, int size) {
    return size >= MAX_UNINDEXED && (size > planned + planned / 2 || size < planned / 2);
  }

  /** The narrowest of 16, 32 and 64 bits that holds an unsigned value. */
  private static int widthOf(long value) {
    int width = Character.SIZE;
    while (width < Long.SIZE && value >>> width != 0) {
      width *= 2;
    }
    return width;
  }

  private static int bucketShift(long span, int size) {
    long minWidth = Long.divideUnsigned(span, size / KEYS_PER_BUCKET);
    return Long.SIZE - Long.numberOfLeadingZeros(minWidth);
  }
}
