package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;

/**
 * The layout of a new leaf, chosen from the number and the span of its keys.
 *
 * @param width the bits in a suffix, or {@link #BITMAP}
 * @param buckets the buckets in the directory; 0 for no directory
 */
record LeafPlan(
    int size, int start, int capacity, int width, long base, int bucketShift, int buckets) {
  static final int BITMAP = 1;

  /** One scan searches this many keys, so a directory would add nothing. */
  static final int MAX_UNINDEXED = 16;

  /** At one key in 16, a bitmap with its directory is as small as 16-bit suffixes with theirs. */
  private static final int MAX_BITMAP_GAP = 16;

  /** Buckets average this many keys to twice as many, and so seldom outgrow one scan. */
  private static final int KEYS_PER_BUCKET = 4;

  /** Fewer where the buckets have to stay within one scan until the leaf has grown by half. */
  private static final int KEYS_PER_GROWING_BUCKET = 3;

  private static final int EXTRA_FIELD_BITS = 32 * Byte.SIZE;

  static LeafPlan of(int size, long first, long last, Growth growth) {
    long span = last - first;
    boolean indexed = size > MAX_UNINDEXED;
    boolean dense = indexed && Unsigned.less(span, (long) size * MAX_BITMAP_GAP);

    // A span that nearly fills its width leaves no room to slide, and would be rebuilt again and
    // again. It takes the next width, unless it lies in one aligned block, which bounds the slide.
    int alignedWidth = widthOf(first ^ last);
    long padded = growth == Growth.NONE ? span : span + Unsigned.min(span >>> 4, ~span);
    int width = dense ? Long.SIZE : Math.min(alignedWidth, widthOf(padded));
    long maxSuffix = -1L >>> (Long.SIZE - width);

    // Without a directory, reaching as far as the width allows costs nothing.
    long below = Unsigned.min(indexed ? growth.reachBelow(span) : maxSuffix, first);
    long above = Unsigned.min(indexed ? growth.reachAbove(span) : maxSuffix, ~last);
    if (width >= alignedWidth) {
      below = Unsigned.min(below, first & maxSuffix);
      above = Unsigned.min(above, ~last & maxSuffix);
    } else {
      below = Unsigned.min(below, (maxSuffix - span) / 2);
      above = Unsigned.min(above, maxSuffix - span - below);
    }

    int bucketShift = dense ? BitmapLeaf.WORD_SHIFT : indexed ? bucketShift(span, size, growth) : 0;
    int buckets = indexed ? (int) ((below + span + above) >>> bucketShift) + 1 : 0;
    return new LeafPlan(
        size,
        growth.start(size),
        growth.capacity(size),
        dense ? BITMAP : width,
        first - below,
        bucketShift,
        buckets);
  }

  /** Whether narrow suffixes save no more than the fields that a page does without. */
  boolean isNoSmallerThanAPage() {
    return buckets == 0 && size * (Long.SIZE - width) <= EXTRA_FIELD_BITS;
  }

  /** Whether a leaf that was planned for one size deserves a new plan at another. */
  static boolean isOutdated(int planned, int size) {
    return size >= MAX_UNINDEXED && (size > planned + planned / 2 || size < planned / 2);
  }

  /** The narrowest of 8, 16, 32 and 64 bits that holds an unsigned value. */
  private static int widthOf(long value) {
    int width = Byte.SIZE;
    while (width < Long.SIZE && value >>> width != 0) {
      width *= 2;
    }
    return width;
  }

  private static int bucketShift(long span, int size, Growth growth) {
    int keys = growth == Growth.NONE ? KEYS_PER_BUCKET : KEYS_PER_GROWING_BUCKET;
    long minWidth = Long.divideUnsigned(span, size / keys);
    return Long.SIZE - Long.numberOfLeadingZeros(minWidth);
  }
}
