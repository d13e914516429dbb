package io.kntrie.internal.node;

import io.kntrie.internal.bits.Suffixes;
import io.kntrie.internal.bits.WholeKeys;
import org.jspecify.annotations.Nullable;

/**
 * A leaf of a few whole keys, in which a map that is filled by {@code put} starts. It takes any key
 * however the keys are spread, and has nothing to keep up but its two arrays. It does not even
 * repeat its first and last key in fields, because its bytes count in every small map.
 */
public final class Page extends Leaf {
  /** At 64, an insertion takes a third longer. At 16, an entry takes over 24 bytes. */
  public static final int MAX_SIZE = 32;

  /** Stands in for the leaf of an empty trie: its first key is above its last. */
  public static final Page EMPTY = new Page(null, 1, 0, new long[] {0, -1}, null);

  /** The most slots with which a map of one entry takes 1.5 times a {@code TreeMap}'s bytes. */
  private static final int FIRST_CAPACITY = 3;

  /** The most with which a map of 8 takes half. A page of so few slots never shrinks. */
  private static final int SMALL_CAPACITY = 12;

  private long[] keys;

  Page(@Nullable Object owner, int start, int size, long[] keys, @Nullable Object values) {
    super(owner, start, size, values);
    this.keys = keys;
  }

  /** A page of one entry. */
  public static Page of(
      ValueKind kind, long key, long number, @Nullable Object object, @Nullable Object owner) {
    Object values = Column.create(kind, number, FIRST_CAPACITY);
    Column.set(values, 0, number, object);
    long[] keys = new long[FIRST_CAPACITY];
    keys[0] = key;
    return new Page(owner, 0, 1, keys, values);
  }

  /** A page of the entries {@code [from, to)}. */
  static Page of(Entries entries, int from, int to, int capacity, @Nullable Object owner) {
    long[] keys = new long[capacity];
    entries.copyKeys(from, to, keys);
    Object values = Column.narrowed(entries.column(), from, to - from, 0, capacity);
    return new Page(owner, 0, to - from, keys, values);
  }

  /** A page of the slots {@code [from, to)}, which may be none, moved to {@code newStart}. */
  Page part(int from, int to, int newStart, int capacity, @Nullable Object owner) {
    long[] part = new long[capacity];
    System.arraycopy(keys, from, part, newStart, to - from);
    Object column = Column.resized(values, from, to - from, newStart, capacity);
    return new Page(owner, newStart, to - from, part, column);
  }

  /** A page of all slots but {@code [from, to)}, with room to grow. */
  public Page without(int from, int to, @Nullable Object owner) {
    int after = end() - to;
    Page rest = part(start, from, 0, capacityFor(from - start + after), owner);
    System.arraycopy(keys, to, rest.keys, rest.size, after);
    Column.copy(values, to, rest.values, rest.size, after);
    rest.size += after;
    return rest;
  }

  /** The most slots with which a map of this size takes half the bytes of a {@code TreeMap}. */
  static int capacityFor(int size) {
    int affordable = (8 * size - 26) / 3; // from 128 + 12 * slots <= (48 + 64 * size) / 2
    return size <= FIRST_CAPACITY
        ? FIRST_CAPACITY
        : Math.max(SMALL_CAPACITY, Math.min(affordable, MAX_SIZE));
  }

  long firstKey() {
    return keys[start];
  }

  long lastKey() {
    return keys[end() - 1];
  }

  @Override
  int search(long key) {
    int slot = WholeKeys.search(keys, start, size, key);
    return keys[slot] == key && size > 0 ? slot : ~(slot + Suffixes.below(keys, slot, key));
  }

  /** Takes any key. */
  @Override
  public int lowerBound(long key) {
    int slot = WholeKeys.search(keys, start, size, key);
    return slot + Suffixes.below(keys, slot, key);
  }

  @Override
  public long keyAt(int slot) {
    return keys[slot];
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    return keys[slot];
  }

  @Override
  public long floorKey(long probe, int slot) {
    return keys[slot];
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    System.arraycopy(keys, from, target, at, to - from);
  }

  /** As {@link #findToEdit}. */
  public int scan(long key) {
    return WholeKeys.scan(keys, start, end(), key);
  }

  /**
   * Adds an entry if its key comes after the last, agrees with it above the byte at {@code shift},
   * and finds a free slot.
   */
  public boolean tryAppend(long key, int shift, long number, @Nullable Object object) {
    long[] array = keys;
    int end = end();
    long last = array[end - 1];
    if (key + Long.MIN_VALUE <= last + Long.MIN_VALUE
        || end == array.length
        || (key ^ last) >>> shift >>> Byte.SIZE != 0
        || !Column.holds(values, number)) {
      return false;
    }
    array[end] = key;
    Column.set(values, end, number, object);
    size++;
    return true;
  }

  /** As {@link #tryInsert}, in a page of objects. */
  public boolean tryInsertObject(int slot, long key, @Nullable Object object) {
    if (end() == keys.length) {
      if (start > 0 || size == MAX_SIZE) {
        return tryInsert(slot, key, 0, object);
      }
      makeRoom();
    }
    long[] array = keys;
    int end = end();
    @Nullable Object[] objects = Column.objects(values);
    if (size > SMALL_CAPACITY && slot < end) {
      System.arraycopy(array, slot, array, slot + 1, end - slot);
      System.arraycopy(objects, slot, objects, slot + 1, end - slot);
    } else {
      for (char to = (char) end; to > slot; to--) {
        array[to] = array[to - 1];
        objects[to] = objects[to - 1];
      }
    }
    array[slot] = key;
    objects[slot] = object;
    size++;
    return true;
  }

  @Override
  public boolean tryInsert(int slot, long key, long number, @Nullable Object object) {
    if (size == MAX_SIZE) {
      return false;
    }
    widenFor(number);
    int before = slot - start;
    if (before == 0 && start > 0) {
      start--;
    } else {
      if (end() == keys.length) {
        makeRoom();
      }
      move(start + before, start + before + 1, size - before);
    }
    keys[start + before] = key;
    Column.set(values, start + before, number, object);
    size++;
    return true;
  }

  /** Moves the entries to slot 0; of larger arrays, unless that frees a third of these. */
  private void makeRoom() {
    int capacity = 2 * start >= size ? 0 : capacityFor(size + 1);
    if (capacity > keys.length) {
      long[] larger = new long[capacity];
      System.arraycopy(keys, start, larger, 0, size);
      values = Column.resized(values, start, size, 0, capacity);
      keys = larger;
    } else {
      move(start, 0, size);
      Column.clear(values, size, end());
    }
    start = 0;
  }

  /**
   * Whether it can lose an entry and stay as it is: not empty, and over a quarter full or small.
   */
  private boolean canSpare() {
    return size > (keys.length > SMALL_CAPACITY ? keys.length / 4 : 1);
  }

  /** As {@link #tryRemove} in a page of objects. */
  public boolean tryRemoveObject(int slot) {
    if (!canSpare()) {
      return false;
    }
    long[] array = keys;
    @Nullable Object[] objects = Column.objects(values);
    int top = end() - 1;
    if (size > SMALL_CAPACITY) {
      System.arraycopy(array, slot + 1, array, slot, top - slot);
      System.arraycopy(objects, slot + 1, objects, slot, top - slot);
    } else {
      for (char to = (char) slot; to < top; to++) {
        array[to] = array[to + 1];
        objects[to] = objects[to + 1];
      }
    }
    objects[top] = null;
    size--;
    return true;
  }

  @Override
  public boolean tryRemove(int slot, long key) {
    if (!canSpare()) {
      return false;
    }
    if (slot == start) {
      Column.clear(values, start++);
    } else {
      move(slot + 1, slot, end() - 1 - slot);
      Column.clear(values, end() - 1);
    }
    size--;
    return true;
  }

  /** Forgets the entries from {@code slot} on. */
  void truncate(int slot) {
    Column.clear(values, slot, end());
    size = slot - start;
  }

  private void move(int from, int to, int count) {
    if (count > 0) {
      System.arraycopy(keys, from, keys, to, count);
      Column.move(values, from, to, count);
    }
  }

  @Override
  public Page copy(@Nullable Object newOwner) {
    return part(start, end(), start, keys.length, newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(keys) + Column.bytes(values);
  }
}
