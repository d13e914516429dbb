package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A leaf that is young or being appended to, as a row of pages. A page splits at any key, and the
 * node changes in place. Like a leaf, it knows its whole keys and can hang at any depth.
 */
public final class PagedNode extends PageIndex {
  /**
   * A young trie gets no new page at this size: from here on, bytes count for more than edits do.
   */
  public static final int MAX_YOUNG = Leaf.CEILING;

  /** Nor does the end of an older trie at this one. Twice as many could add 8% to 100,000. */
  public static final int MAX_END = MAX_YOUNG / 2;

  /** A key this near the end of a page is taken for an append that has come a little late. */
  public static final int STRAGGLE = 4;

  /** While pages average fewer entries, a full one shares with a neighbour rather than split. */
  private static final int MIN_AVERAGE = 22;

  /** A page of at most this size has room to share, and is the most that two merge into. */
  private static final int ROOMY = 3 * Page.MAX_SIZE / 4;

  /** The most with which a map of two pages takes half a {@code TreeMap}'s bytes. */
  private static final int FIRST_CAPACITY = 3;

  private Page[] pages;

  private PagedNode(long[] bounds, Page[] pages, int count, int size, @Nullable Object owner) {
    super(bounds, count, size, owner);
    this.pages = pages;
  }

  /** A node of one full page, which the caller must {@link #spill}. */
  public static PagedNode around(Page page, @Nullable Object owner) {
    long[] bounds = new long[FIRST_CAPACITY];
    Page[] pages = new Page[FIRST_CAPACITY];
    pages[0] = page;
    return new PagedNode(bounds, pages, 1, page.size, owner);
  }

  /** The node of one or more pages in key order, or the only page. */
  public static Node join(List<Page> row, @Nullable Object owner) {
    if (row.size() == 1) {
      return row.get(0);
    }
    Page[] pages = row.toArray(new Page[0]);
    long[] bounds = new long[pages.length];
    int size = 0;
    for (int slot = 0; slot < pages.length; slot++) {
      bounds[slot] = slot == 0 ? 0 : pages[slot - 1].lastKey() + 1;
      size += pages[slot].size;
    }
    return new PagedNode(bounds, pages, pages.length, size, owner);
  }

  public Page pageFor(long key) {
    return pages[slotOf(key)];
  }

  /** The page with the least key at or above {@code key}; null if there is none. */
  public @Nullable Page ceilingPage(long key) {
    int slot = slotOf(key);
    slot += Unsigned.less(pages[slot].lastKey(), key) ? 1 : 0;
    return slot < count ? pages[slot] : null;
  }

  /** The page with the greatest key at or below {@code key}; null if there is none. */
  public @Nullable Page floorPage(long key) {
    int slot = slotOf(key);
    slot -= Unsigned.less(key, pages[slot].firstKey()) ? 1 : 0;
    return slot >= 0 ? pages[slot] : null;
  }

  /** Records that a page has gained or lost entries. */
  public void addCount(int delta) {
    size += delta;
  }

  /** Whether a page may be added. Free slots can still take the node to twice {@code maxSize}. */
  public boolean hasRoom(int maxSize) {
    return size < maxSize && count * Page.MAX_SIZE < 2 * maxSize;
  }

  /**
   * Adds an entry before {@code slot} of its page, which is full and owned. The caller counts it.
   */
  public void spill(ValueKind kind, int slot, long key, long number, @Nullable Object object) {
    int at = slotOf(key);
    Page page = pages[at];
    if (size < MIN_AVERAGE * count && count(smallerNeighbour(at)) <= ROOMY) {
      share(kind, Math.min(at, smallerNeighbour(at)), key, number, object);
      return;
    }
    int capacity = Math.min(count + Math.max(count / 2, 7), MAX_PAGES);
    if (count == pages.length) {
      pages = Arrays.copyOf(pages, capacity);
    }
    reserve(capacity);
    int end = page.end();
    // Growth at either end of the node leaves full pages behind.
    if (at == count - 1 && end - slot <= STRAGGLE) {
      Page upper = page.part(slot, end, 0, Page.MAX_SIZE, owner());
      upper.tryInsert(0, key, number, object);
      page.truncate(slot);
      addPage(at, page, upper);
    } else if (at == 0 && slot == page.start) {
      Page lower = page.part(slot, slot, Page.MAX_SIZE, Page.MAX_SIZE, owner());
      lower.tryInsert(Page.MAX_SIZE, key, number, object);
      addPage(at, lower, page);
    } else {
      int middle = end - page.size / 2;
      page.widenFor(number);
      Page upper = page.part(middle, end, 0, Page.MAX_SIZE, owner());
      page.truncate(middle);
      (slot <= middle ? page : upper)
          .tryInsert(slot <= middle ? slot : slot - middle, key, number, object);
      addPage(at, page, upper);
    }
  }

  private int smallerNeighbour(int at) {
    return at == 0 || (at + 1 < count && count(at + 1) < count(at - 1)) ? at + 1 : at - 1;
  }

  /** Adds an entry to a page and the next, and evens them out. */
  private void share(ValueKind kind, int at, long key, long number, @Nullable Object object) {
    Entries both = new Entries(kind, count(at) + count(at + 1) + 1);
    both.addAll(pages[at]);
    both.addAll(pages[at + 1]);
    both.insert(key, number, object);
    Page lower = both.toPage(0, both.size() / 2, owner());
    Page upper = both.toPage(both.size() / 2, both.size(), owner());
    removeBound(at + 1);
    addBound(at + 1, lower.lastKey() + 1);
    pages[at] = lower;
    pages[at + 1] = upper;
  }

  private void addPage(int at, Page lower, Page upper) {
    if (at + 1 < count) {
      System.arraycopy(pages, at + 1, pages, at + 2, count - at - 1);
    }
    pages[at] = lower;
    pages[at + 1] = upper;
    addBound(at + 1, lower.lastKey() + 1);
  }

  /**
   * Removes {@code key} from {@code slot} of its page, which is owned and has declined: the page is
   * dropped, merged with a neighbour or made smaller. Returns this node, or else leaves it
   * untouched and returns the one page that is left.
   */
  public Node shrink(ValueKind kind, int slot, long key) {
    int at = slotOf(key);
    Page page = pages[at];
    int other = smallerNeighbour(at);
    if (page.size == 1) {
      return joined(Math.min(at, other), pages[other]);
    }
    if (page.size - 1 + count(other) <= ROOMY) {
      Entries rest = new Entries(kind, ROOMY);
      if (other < at) {
        rest.addAll(pages[other]);
      }
      rest.addAllBut(page, slot, slot + 1);
      if (other > at) {
        rest.addAll(pages[other]);
      }
      return joined(Math.min(at, other), rest.toPage(0, rest.size(), owner()));
    }
    pages[at] = page.without(slot, slot + 1, owner());
    size--;
    return this;
  }

  /** Replaces a page and the next by one that has an entry less than they do. */
  @SuppressWarnings("NullAway") // No slot beyond the count is read.
  private Node joined(int at, Page page) {
    if (count == 2) {
      return page;
    }
    removeBound(at + 1);
    System.arraycopy(pages, at + 1, pages, at, count - at);
    pages[at] = page;
    pages[count] = null;
    size--;
    return this;
  }

  @Override
  public boolean covers(long key) {
    return true;
  }

  @Override
  public int childCount() {
    return count;
  }

  @Override
  public Page child(int slot) {
    return pages[slot];
  }

  @Override
  public int count(int slot) {
    return pages[slot].size;
  }

  @Override
  public int countBefore(int slot) {
    int sum = 0;
    for (int i = 0; i < slot; i++) {
      sum += pages[i].size;
    }
    return sum;
  }

  @Override
  public void setChild(int slot, Node child) {
    size += child.size - pages[slot].size;
    pages[slot] = (Page) child;
  }

  @Override
  public long lowest() {
    return pages[0].firstKey();
  }

  @Override
  public long highest() {
    return pages[count - 1].lastKey();
  }

  @Override
  public PagedNode copy(@Nullable Object newOwner) {
    return new PagedNode(bounds.clone(), pages.clone(), count, size, newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(pages) + indexBytes();
  }
}
