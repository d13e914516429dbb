package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds pages of entries, each in the narrowest encoding that leaves it room to grow. */
public final class Pages {
  /** Stands in for the leaf of an empty trie: its first key is above its last. */
  public static final Page EMPTY =
      new LongPage(WholePage.BASE, new long[] {Long.MIN_VALUE, Long.MAX_VALUE}, 1, 0, null, null);

  /** Fewer keys take fewer bytes in an array than in a bitmap. */
  private static final int MIN_BITMAP = 32;

  /** The free slots of a new page that has yet to show that it grows. */
  private static final int MIN_SPARE = 14;

  private final Entries entries;
  private final int spare;
  private final @Nullable Object owner;

  /** A builder for pages of these entries. */
  public Pages(Entries entries, @Nullable Object owner) {
    this(entries, 0, owner);
  }

  /** One that gives a page at a growing end up to so many free slots. */
  public Pages(Entries entries, int spare, @Nullable Object owner) {
    this.spare = Math.max(spare, MIN_SPARE);
    this.entries = entries;
    this.owner = owner;
  }

  /** Whether one page could hold a leaf's keys and one more. */
  public static boolean canHold(Leaf leaf, long key) {
    long span = Unsigned.max(key, leaf.highest()) - Unsigned.min(key, leaf.lowest());
    return fit(leaf.size + 1, span, leaf.values);
  }

  private static boolean fit(int size, long span, @Nullable Object column) {
    return size <= Page.MAX_SIZE
        || (size <= BitmapPage.maxSize(column) && BitmapPage.isDense(size, span));
  }

  /**
   * Adds the pages of the entries {@code [from, to)}. If keys are rising, which a positive {@code
   * direction} says, the last page is small and has room to grow; if falling, the first.
   */
  public void addTo(List<Leaf> pages, int from, int to, int direction) {
    int size = to - from;
    long span = entries.key(to - 1) - entries.key(from);
    if (fit(size, span, entries.column())) {
      pages.add(build(from, to, size, span, Page.capacityFor(size, direction != 0), direction));
      return;
    }
    // The roundest key suits the directory, and lies in a wide gap if there is one.
    int eighth = size / 8;
    long low = entries.key(from + (direction == 0 ? 2 : direction > 0 ? 6 : 1) * eighth);
    long high = entries.key(from + (direction == 0 ? 6 : direction > 0 ? 7 : 2) * eighth);
    int cut = entries.lowerBound(from, to, Unsigned.roundest(low, high));
    if (direction < 0 && cut - from <= Page.MAX_SIZE) {
      pages.add(build(from, cut, size, span, cut - from + spare, direction));
    } else {
      addTo(pages, from, cut, 0);
    }
    if (direction > 0 && to - cut <= Page.MAX_SIZE) {
      pages.add(build(cut, to, size, span, to - cut + spare, direction));
    } else {
      addTo(pages, cut, to, 0);
    }
  }

  /**
   * A page of a few entries that carry on beyond one end of a full leaf, and are expected to be as
   * dense.
   */
  public Page beyond(Leaf full, int direction) {
    int size = entries.size();
    long span =
        Unsigned.max(full.highest() - full.lowest(), entries.key(size - 1) - entries.key(0));
    int expected = full.size;
    if (!BitmapPage.isDense(expected, span) && full instanceof TightLeaf) {
      span =
          Unsigned.max(
              Long.divideUnsigned(span, Math.max(1, expected / Page.MAX_SIZE)),
              entries.key(size - 1) - entries.key(0));
      expected = Math.min(expected, Page.MAX_SIZE);
    }
    return build(0, size, expected, span, size + spare, direction);
  }

  /** Encodes the entries {@code [from, to)} as suits {@code expected} keys over {@code span}. */
  private Page build(int from, int to, int expected, long span, int wanted, int direction) {
    long[] keys = entries.keys();
    int size = to - from;
    boolean dense = expected >= MIN_BITMAP && BitmapPage.isDense(expected, span);
    int capacity = Math.min(wanted, dense ? BitmapPage.maxSize(entries.column()) : Page.MAX_SIZE);
    int start = direction < 0 ? capacity - size : 0;
    Object values = Column.narrowed(entries.column(), from, size, start, capacity);
    if (dense) {
      long[] words = BitmapPage.wordsOf(keys, from, to);
      return new BitmapPage(keys[from] & -Long.SIZE, words, start, capacity, values, owner);
    }
    long low = direction < 0 ? keys[to - 1] - Unsigned.min(span, keys[to - 1]) : keys[from];
    long high = direction < 0 ? keys[to - 1] : keys[from] + Unsigned.min(span, ~keys[from]);
    long base = baseFor(low, high, Short.SIZE);
    if (base != 0) {
      short[] suffixes = ShortPage.suffixesOf(keys, from, to, base, start, capacity);
      return new ShortPage(base, suffixes, start, size, values, owner);
    }
    base = baseFor(low, high, Integer.SIZE);
    if (base != 0) {
      int[] suffixes = IntPage.suffixesOf(keys, from, to, base, start, capacity);
      return new IntPage(base, suffixes, start, size, values, owner);
    }
    long[] suffixes = LongPage.suffixesOf(keys, from, to, WholePage.BASE, start, capacity);
    return new LongPage(WholePage.BASE, suffixes, start, size, values, owner);
  }

  /**
   * The base for suffixes of a width; 0 if that is too narrow. A page must have room to slide, or
   * it would be rebuilt again and again. So its span takes at most three quarters of the width,
   * unless it lies in one aligned block, as {@code int} keys do.
   */
  private static long baseFor(long first, long last, int width) {
    long half = 1L << (width - 1);
    if (Unsigned.less(last - first, half + half / 2)) {
      return Unsigned.min(Unsigned.max(first + (last - first) / 2, half), -half);
    }
    return (first ^ last) >>> width == 0 ? (first & -2 * half) + half : 0;
  }
}
