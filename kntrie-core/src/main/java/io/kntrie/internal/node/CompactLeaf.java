package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The editable leaf of a trie: a row of pages under an index of their bounds. A page is cut at any
 * key, and the row changes in place. A tight leaf stands in for the pages of a part that has not
 * been edited since it was packed.
 */
public final class CompactLeaf extends PageIndex {
  /** A row of this many is cut. A longer one would make ranks and snapshots dearer. */
  public static final int MAX_PAGES = 64;

  /** Random keys add this many pages in turn near one end of about one row in a thousand. */
  private static final int MIN_STREAK = 6;

  private Leaf[] pages;

  /** The pages' sizes, side by side so that a rank need not touch the pages. */
  private char[] counts;

  /** How many pages in turn were added in the last quarter; negative for the first quarter. */
  private byte streak;

  private CompactLeaf(
      long[] bounds, Leaf[] pages, char[] counts, int count, @Nullable Object owner) {
    super(bounds, count, owner);
    this.pages = pages;
    this.counts = counts;
    size = countBefore(count);
    plan();
  }

  /**
   * A row of leaves in key order. If there is only one, the caller must add more or drop the row.
   */
  public static CompactLeaf of(List<Leaf> leaves, @Nullable Object owner) {
    int count = leaves.size();
    long[] bounds = new long[count + 2];
    Leaf[] pages = new Leaf[count + 1];
    char[] counts = new char[count + 1];
    for (int slot = 0; slot < count; slot++) {
      pages[slot] = leaves.get(slot);
      counts[slot] = (char) pages[slot].size;
      bounds[slot] = slot == 0 ? 0 : boundBetween(pages[slot - 1], pages[slot]);
    }
    return new CompactLeaf(bounds, pages, counts, count, owner);
  }

  private static long boundBetween(Leaf lower, Leaf upper) {
    return Unsigned.roundest(lower.highest(), upper.lowest());
  }

  /** This row, or its only page; null if it has none. */
  public @Nullable Node orPage() {
    return count > 1 ? this : count == 1 ? pages[0] : null;
  }

  public Leaf pageFor(long key) {
    return pages[slotOf(key)];
  }

  /** Records that a page has gained or lost entries in place. */
  public void addCount(int slot, int delta) {
    counts[slot] = (char) (counts[slot] + delta);
    size += delta;
  }

  public int streak() {
    return streak;
  }

  /** 1 if its keys have lately been rising, -1 if falling, or else 0. */
  public int direction() {
    return streak / MIN_STREAK;
  }

  /** Whether it must be cut before it gets another page. */
  public boolean isFull() {
    return count >= MAX_PAGES || (direction() != 0 && size > Leaf.CEILING);
  }

  /** Allocates what so many more pages need, and changes no answer. */
  public void reserve(int more) {
    int capacity = count + Math.max(more, Math.max(count / 4, 4));
    if (count + more > pages.length) {
      Leaf[] larger = Arrays.copyOf(pages, capacity);
      counts = Arrays.copyOf(counts, capacity);
      pages = larger;
    }
    reserveBounds(more, capacity);
  }

  /**
   * Replaces the pages {@code [from, to)} by any number of others within their range. It allocates
   * first, and not at all after a {@link #reserve}.
   */
  @SuppressWarnings("NullAway") // No slot beyond the count is read.
  public void replace(int from, int to, List<Leaf> parts) {
    int added = parts.size();
    int end = count;
    if (added > to - from) {
      reserve(added - (to - from));
      noteGrowth(from);
    }
    size -= countBetween(from, to);
    System.arraycopy(pages, to, pages, from + added, end - to);
    System.arraycopy(counts, to, counts, from + added, end - to);
    // The first part takes over the first bound. Without one, a neighbour takes over the range.
    int doomed = added > 0 || from == 0 ? from + 1 : from;
    for (int left = to - from - Math.min(added, 1); left > 0 && count > 1; left--) {
      removeBound(doomed);
    }
    for (int part = 0; part < added; part++) {
      Leaf page = parts.get(part);
      pages[from + part] = page;
      counts[from + part] = (char) page.size;
      size += page.size;
      if (part > 0) {
        addBound(from + part, boundBetween(parts.get(part - 1), page));
      }
    }
    count = (short) (end - (to - from) + added);
    for (int slot = count; slot < end; slot++) {
      pages[slot] = null;
    }
  }

  private void noteGrowth(int slot) {
    int side = 4 * (slot + 1) > 3 * count ? 1 : 4 * slot < count ? -1 : 0;
    int longer = side * streak > 0 ? streak + side : side;
    streak = (byte) Math.max(-MIN_STREAK, Math.min(longer, MIN_STREAK));
  }

  @Override
  public int childCount() {
    return count;
  }

  @Override
  public Leaf child(int slot) {
    return pages[slot];
  }

  @Override
  public int count(int slot) {
    return counts[slot];
  }

  @Override
  public int countBefore(int slot) {
    return countBetween(0, slot);
  }

  private int countBetween(int from, int to) {
    int sum = 0;
    for (int slot = from; slot < to; slot++) {
      sum += counts[slot];
    }
    return sum;
  }

  @Override
  public void setChild(int slot, Node child) {
    size += child.size - counts[slot];
    counts[slot] = (char) child.size;
    pages[slot] = (Leaf) child;
  }

  @Override
  public CompactLeaf copy(@Nullable Object newOwner) {
    CompactLeaf copy =
        new CompactLeaf(
            Arrays.copyOf(bounds, count + 2),
            Arrays.copyOf(pages, count + 1),
            Arrays.copyOf(counts, count + 1),
            count,
            newOwner);
    copy.streak = streak;
    return copy;
  }

  @Override
  public CompactLeaf copyAll() {
    CompactLeaf copy = copy(null);
    for (int slot = 0; slot < count; slot++) {
      copy.pages[slot] = pages[slot].copyAll();
    }
    return copy;
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(pages) + HeapSize.of(counts) + indexBytes();
  }
}
