package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.bits.WholeKeys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The routing of a {@link CompactLeaf}, by idx_search. A sorted array holds one sample key for each
 * page, its bound, and a search of those picks the only page that has to be searched. It is a base
 * class and no field, to spare look-ups a load.
 *
 * <p>A directory cuts the span of the keys into equal buckets, and holds each one's first page.
 * Pages are cut at round keys, so with evenly spread keys few buckets have a bound inside, and the
 * others need no search. Every search takes the same window, as wide as the most crowded bucket
 * needs, so that no branch in it depends on the key.
 */
abstract sealed class PageIndex extends Branch permits CompactLeaf {
  /** Fewer bounds are searched in two steps, which a directory would not shorten. */
  private static final int MIN_INDEXED = 5;

  /** The least key that is routed to each page. It is 0 for the first, and after the last. */
  long[] bounds;

  short count;

  /** For each bucket, twice the slot of its least key, plus 1 if a bound may lie inside it. */
  private char[] directory = {};

  private long base;
  private byte bucketShift;
  private short window;

  /** The bounds that may be added before the buckets are planned anew. */
  private short credit;

  PageIndex(long[] bounds, int count, @Nullable Object owner) {
    super(owner, 0);
    this.bounds = bounds;
    this.count = (short) count;
  }

  @Override
  public final int slotOf(long key) {
    char[] buckets = directory;
    long bucket = (key - base) >>> bucketShift;
    if (!Unsigned.less(bucket, buckets.length)) {
      return WholeKeys.search(bounds, 0, count, key);
    }
    int entry = buckets[(int) bucket];
    return (entry & 1) == 0
        ? entry >>> 1
        : WholeKeys.search(bounds, Math.min(entry >>> 1, count - window), window, key);
  }

  /** The least key that is routed to a page. */
  public final long bound(int slot) {
    return bounds[slot];
  }

  /** Allocates what so many more bounds need, and changes no answer. */
  final void reserveBounds(int more, int capacity) {
    if (count + more >= bounds.length) {
      bounds = Arrays.copyOf(bounds, capacity + 1);
    }
    if (credit <= 0) {
      plan();
    }
  }

  /** Makes the directory, with buckets to spare for as many appended pages as the credit allows. */
  final void plan() {
    if (count < MIN_INDEXED) {
      return;
    }
    long first = lowest();
    long last = highest();
    // There are two to eight buckets for each page.
    int bits = Long.SIZE - Long.numberOfLeadingZeros(last - first);
    int shift = Math.max(0, bits - (Integer.SIZE - Integer.numberOfLeadingZeros(count)) - 1);
    long spare = (last - first) >>> 2;
    long low = (first - Unsigned.min(spare, first)) & (-1L << shift);
    char[] buckets = new char[(int) ((last + Unsigned.min(spare, ~last) - low) >>> shift) + 1];
    int crowd = 0;

    for (int slot = 1, run = 0, previous = -1; slot < count; slot++) {
      int bucket = (int) ((bounds[slot] - low) >>> shift);
      if (Long.numberOfTrailingZeros(bounds[slot]) < shift) {
        buckets[bucket] = (char) (buckets[bucket] | 1);
        run = bucket == previous ? run + 1 : 1;
        crowd = Math.max(crowd, run);

        previous = bucket++;
      }
      if (bucket < buckets.length) {
        buckets[bucket] = (char) (buckets[bucket] + 2);
      }
    }
    for (int bucket = 0, below = 0; bucket < buckets.length; bucket++) {
      int entry = buckets[bucket];
      buckets[bucket] = (char) (entry + below);
      below += entry & ~1;
    }
    directory = buckets;
    base = low;
    bucketShift = (byte) shift;
    window = (short) (crowd + 1);
    credit = (short) (count / 4 + 1);
  }

  /** Adds a bound in {@code slot}, after {@link #reserveBounds}. */
  final void addBound(int slot, long bound) {
    System.arraycopy(bounds, slot, bounds, slot + 1, ++count - slot);
    bounds[slot] = bound;
    tally(bound, 2);
    credit = (short) Math.max(0, credit - 1);
    long bucket = (bound - base) >>> bucketShift;
    if (Unsigned.less(bucket, directory.length) && bucket << bucketShift != bound - base) {
      directory[(int) bucket] = (char) (directory[(int) bucket] | 1);
      int next = bucket + 1 < directory.length ? directory[(int) bucket + 1] >>> 1 : count - 1;
      window = (short) Math.max(window, next - (directory[(int) bucket] >>> 1) + 1);
    }
  }

  /** Removes any bound but the first. */
  final void removeBound(int slot) {
    long bound = bounds[slot];
    System.arraycopy(bounds, slot + 1, bounds, slot, count-- - slot);
    tally(bound, -2);
    window = (short) Math.min(window, count);
  }

  /** Adds to the entry of each bucket whose least key is at or above {@code bound}. */
  private void tally(long bound, int delta) {
    char[] buckets = directory;
    long from = Unsigned.less(base, bound) ? ((bound - base - 1) >>> bucketShift) + 1 : 0;
    for (int bucket = (int) Unsigned.min(from, buckets.length); bucket < buckets.length; bucket++) {
      buckets[bucket] = (char) (buckets[bucket] + delta);
    }
  }

  final long indexBytes() {
    return HeapSize.of(bounds) + HeapSize.of(directory);
  }
}
