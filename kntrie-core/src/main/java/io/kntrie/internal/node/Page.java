package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/**
 * The one form in which keys are edited: a few sorted entries with free slots beside them. A small
 * trie is one page, and a {@link CompactLeaf} is a row of them. Subclasses encode the keys, and
 * {@link Pages} chooses among them.
 */
public abstract sealed class Page extends Leaf permits BitmapPage, OffsetPage, WholePage {
  /**
   * The most keys in an array. At 64, a random entry takes 0.9 bytes more, and 3% less time to put.
   */
  public static final int MAX_SIZE = 96;

  /** An edit scans up to this many slots, which takes as long as a binary search of a full page. */
  static final int SCANNED = 16;

  /** The most slots with which a map of one entry takes 1.5 times a {@code TreeMap}'s bytes. */
  private static final int FIRST_CAPACITY = 3;

  /** The most with which a map of 8 takes half. A page of so few slots never shrinks. */
  private static final int SMALL_CAPACITY = 12;

  /**
   * Growing by this many slots wastes 0.7 bytes of a random entry. Twice as many gain 3% in time.
   */
  private static final int STEP = 8;

  /** Few pages but a trie's first are this small, and each growth has a fixed cost. */
  private static final int MAX_DOUBLING = 26;

  Page(int start, int size, @Nullable Object values, @Nullable Object owner) {
    super(owner, start, size, values);
  }

  /** A page of one entry. */
  public static Page of(
      ValueKind kind, long key, long number, @Nullable Object object, @Nullable Object owner) {
    Object values = Column.create(kind, number, FIRST_CAPACITY);
    Column.set(values, 0, number, object);
    long[] suffixes = new long[FIRST_CAPACITY];
    suffixes[0] = key - WholePage.BASE;
    return new LongPage(WholePage.BASE, suffixes, 0, 1, values, owner);
  }

  /** A node if it is a page of the kind that {@link #of} makes, or else null. */
  public static @Nullable Page ifFirst(Node node) {
    return node instanceof LongPage page ? page : null;
  }

  /** The slots for so many entries. A page that grows at an end will soon fill more of them. */
  static int capacityFor(int size, boolean atEnd) {
    if (size <= SMALL_CAPACITY) {
      return size <= FIRST_CAPACITY ? FIRST_CAPACITY : SMALL_CAPACITY;
    }
    int step = atEnd ? size / 2 : Math.max(STEP, size / STEP);
    return (size + step) & -2;
  }

  private static int grown(int capacity, boolean atEnd) {
    boolean doubles = capacity >= SMALL_CAPACITY && capacity <= MAX_DOUBLING;
    return doubles ? 2 * (capacity + 1) : capacityFor(capacity + 1, atEnd);
  }

  abstract int capacity();

  abstract int maxSize();

  /** Moves the keys to the slots from {@code newStart} on. It allocates first, if at all. */
  abstract void relocateKeys(int newStart, int newCapacity);

  /**
   * Makes sure that a slot is free for an insertion before {@code slot}: the one before the entries
   * if it comes first, or else the one after them. Returns where {@code slot} is afterwards.
   */
  final int reserve(int slot, int capacity, long number) {
    widenFor(number);
    return end() < capacity || (slot == start && slot > 0) ? slot : relocate(slot - start);
  }

  /** Gathers the free slots on one side, in larger arrays unless they are a third of these. */
  private int relocate(int before) {
    int capacity = capacity();
    int wanted = 2 * start >= size ? 0 : grown(capacity, before == 0 || before == size);
    int newCapacity = Math.max(capacity, Math.min(wanted, maxSize()));
    int newStart = before == 0 && size >= SMALL_CAPACITY ? newCapacity - size : 0;
    if (newCapacity > capacity) {
      Object newValues = Column.resized(values, start, size, newStart, newCapacity);
      relocateKeys(newStart, newCapacity);
      values = newValues;
    } else {
      relocateKeys(newStart, capacity);
      Column.move(values, start, newStart, size);

      Column.clear(values, newStart + size, end());
    }
    start = (char) newStart;
    return newStart + before;
  }

  /** Whether it may lose the slots {@code [from, to)}: it stays a third full, or small. */
  final boolean canSpare(int from, int to, int capacity) {
    int rest = size - (to - from);
    if (3 * rest >= capacity) {
      return true;
    }
    boolean atEnd = from == start || to == end();
    return rest > 0 && (capacity <= SMALL_CAPACITY || (atEnd && DRAINED_SHARE * rest >= capacity));
  }

  /**
   * Takes the slots {@code [from, to)} out of the values, and moves those after them if need be.
   */
  final void removeValues(int from, int to) {
    int end = end();
    if (from == start) {
      Column.clear(values, from, to);
      start = (char) to;
    } else {
      Column.move(values, to, from, end - to);
      Column.clear(values, end - (to - from), end);
    }
    size -= to - from;
  }
}
