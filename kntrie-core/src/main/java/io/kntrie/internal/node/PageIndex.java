package io.kntrie.internal.node;

import io.kntrie.internal.bits.WholeKeys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The routing of a {@link PagedNode}: a sorted array of the pages' bounds, which is idx_search's
 * sample index made explicit. It is a base class and no field, to spare look-ups a load.
 *
 * <p>A directory cuts the span of the bounds into equal buckets, and holds where each one's search
 * starts. Every search takes the same window, as wide as the most crowded bucket needs, so that no
 * branch depends on the key. Evenly spread keys take one or two steps, and others up to eight.
 */
abstract sealed class PageIndex extends Branch permits PagedNode {
  static final int MAX_PAGES = 256;

  /** Fewer bounds are searched in three steps, which a directory would not shorten. */
  private static final int MIN_INDEXED = 9;

  /** The least key that is routed to each page; 0 for the first. */
  long[] bounds;

  short count;

  /** For each bucket, and for one past the last, the number of pages that start in those below. */
  private char @Nullable [] directory;

  /** Half the key at which the first bucket starts. Halved, differences keep their sign. */
  private long base;

  private byte bucketShift;
  private short window;

  /** The bounds that may be added before the buckets are planned anew. */
  private byte credit;

  PageIndex(long[] bounds, int count, int size, @Nullable Object owner) {
    super(owner, size);
    this.bounds = bounds;
    this.count = (short) count;
    directory = newDirectory(count);
    plan();
  }

  private static char @Nullable [] newDirectory(int count) {
    return count < MIN_INDEXED ? null : new char[4 * Integer.highestOneBit(count) + 1];
  }

  @Override
  public final int slotOf(long key) {
    char[] starts = directory;
    int from = starts == null ? 0 : Math.min(starts[bucketOf(key, starts)], count - window);
    return WholeKeys.search(bounds, from, window, key);
  }

  private int bucketOf(long key, char[] starts) {
    long bucket = ((key >>> 1) - base) >> bucketShift;
    return (int) Math.max(0, Math.min(bucket, starts.length - 2));
  }

  /** Allocates what one more bound needs, and changes no answer. */
  void reserve(int capacity) {
    if (count == bounds.length) {
      bounds = Arrays.copyOf(bounds, capacity);
    }
    if (count + 1 >= MIN_INDEXED && credit <= 0) {
      directory = newDirectory(count + 1);
      plan();
    }
  }

  /** Reaches a quarter beyond the last bound, for as many appended pages as the credit allows. */
  private void plan() {
    char[] starts = directory;
    window = count;
    if (starts == null) {
      return;
    }
    base = bounds[1] >>> 1;
    long span = (bounds[count - 1] >>> 1) - base;
    long width = Long.divideUnsigned(span + span / 4, starts.length - 1);
    bucketShift = (byte) (Long.SIZE - Long.numberOfLeadingZeros(width));
    int crowd = 0;
    for (int slot = 1; slot < count; slot++) {
      crowd = Math.max(crowd, ++starts[bucketOf(bounds[slot], starts) + 1]);
    }
    for (int bucket = 1, below = 0; bucket < starts.length; bucket++) {
      below += starts[bucket];
      starts[bucket] = (char) below;
    }
    window = (short) (crowd + 1);
    credit = (byte) (count / 4);
  }

  /** Adds a bound in {@code slot}, after {@link #reserve}. */
  final void addBound(int slot, long bound) {
    System.arraycopy(bounds, slot, bounds, slot + 1, count++ - slot);
    bounds[slot] = bound;
    tally(bound, 1);
  }

  /** Removes any bound but the first. */
  final void removeBound(int slot) {
    long bound = bounds[slot];
    System.arraycopy(bounds, slot + 1, bounds, slot, --count - slot);
    tally(bound, -1);
  }

  private void tally(long bound, int delta) {
    char[] starts = directory;
    if (starts == null) {
      window = count;
      return;
    }
    int bucket = bucketOf(bound, starts);
    for (int above = bucket + 1; above < starts.length; above++) {
      starts[above] = (char) (starts[above] + delta);
    }
    window = (short) Math.min(Math.max(window, starts[bucket + 1] - starts[bucket] + 1), count);
    credit = (byte) Math.max(0, credit - Math.max(0, delta));
  }

  final long indexBytes() {
    return HeapSize.of(bounds) + HeapSize.of(directory);
  }
}
