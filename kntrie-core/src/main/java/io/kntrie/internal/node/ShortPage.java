package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/** A page whose sorted suffixes are stored as {@code short[]}. */
@SuppressWarnings("cast") // The widest variant needs none.
final class ShortPage extends OffsetPage {

  private short[] suffixes;

  ShortPage(
      long base,
      short[] suffixes,
      int start,
      int size,
      @Nullable Object values,
      @Nullable Object owner) {
    super(base, start, size, values, owner);
    this.suffixes = suffixes;
  }

  /** The suffixes of the keys {@code [from, to)}, in the slots from {@code start} on. */
  static short[] suffixesOf(long[] keys, int from, int to, long base, int start, int capacity) {
    short[] suffixes = new short[capacity];
    for (int i = 0; i < to - from; i++) {
      suffixes[start + i] = (short) (keys[from + i] - base);
    }
    return suffixes;
  }

  private boolean reaches(long key) {
    long offset = key - base();
    return (short) offset == offset;
  }

  /** The slot of the floor of a key that is out of reach. */
  private int floorOfStray(long key) {
    return (Unsigned.less(key, base()) ? start : end()) - 1;
  }

  /**
   * A binary search, whose choice the JIT makes a conditional move. It goes by the odds at this
   * very comparison, which therefore must not be a shared method.
   */
  @Override
  public int floorSlot(long key) {
    if (!reaches(key)) {
      return floorOfStray(key);
    }
    short suffix = (short) (key - base());
    short[] array = suffixes;
    int slot = start - 1;
    for (int rest = size + 1; rest > 1; rest -= rest >>> 1) {
      int upper = slot + (rest >>> 1);
      slot = array[upper] <= suffix ? upper : slot;
    }
    return slot;
  }

  @Override
  public int find(long key) {
    return found(floorSlot(key), key);
  }

  /**
   * A scan of the last few slots, which an append ends at once, and which is quickest for the keys
   * that arrive a little late. Any other key takes the binary search.
   */
  @Override
  public int findToEdit(long key) {
    if (!reaches(key)) {
      return ~(floorOfStray(key) + 1);
    }
    short suffix = (short) (key - base());
    short[] array = suffixes;
    int slot = end() - 1;
    if (size > 0 && array[slot] < suffix) {
      return ~(slot + 1);
    }
    if (size > SCANNED && array[slot - SCANNED] > suffix) {
      return find(key);
    }
    while (slot >= start && array[slot] > suffix) {
      slot--;
    }
    return found(slot, key);
  }

  private int found(int floor, long key) {
    return floor >= start && keyAt(floor) == key ? floor : ~(floor + 1);
  }

  @Override
  public long keyNear(long probe, boolean upwards, long ifNone) {
    int slot = upwards ? ceilingSlot(probe) : floorSlot(probe);
    return slot >= start && slot < end() ? keyAt(slot) : ifNone;
  }

  @Override
  public long keyAt(int slot) {
    return base() + suffixes[slot];
  }

  @Override
  public long lowest() {
    return keyAt(start);
  }

  @Override
  public long highest() {
    return keyAt(end() - 1);
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    return keyAt(slot);
  }

  @Override
  public long floorKey(long probe, int slot) {
    return keyAt(slot);
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    for (int i = 0; i < to - from; i++) {
      target[at + i] = keyAt(from + i);
    }
  }

  @Override
  public int tryAdd(long key, long number, @Nullable Object object) {
    int found = findToEdit(key);
    return found < 0 && tryInsert(~found, key, number, object) ? ADDED : found;
  }

  @Override
  public boolean tryInsert(int slot, long key, long number, @Nullable Object object) {
    if (size == MAX_SIZE || !reaches(key)) {
      return false;
    }
    int at = reserve(slot, suffixes.length, number);
    int after = end() - at;
    if (at == start && at > 0) {
      at = --start;
    } else if (after > 0) {
      System.arraycopy(suffixes, at, suffixes, at + 1, after);
      Column.move(values, at, at + 1, after);
    }
    suffixes[at] = (short) (key - base());
    Column.set(values, at, number, object);
    size++;
    return true;
  }

  @Override
  public boolean tryRemove(int from, int to, long low, long high) {
    if (!canSpare(from, to, suffixes.length)) {
      return false;
    }
    if (from > start && to < end()) {
      System.arraycopy(suffixes, to, suffixes, from, end() - to);
    }
    removeValues(from, to);
    return true;
  }

  @Override
  int capacity() {
    return suffixes.length;
  }

  @Override
  int maxSize() {
    return MAX_SIZE;
  }

  @Override
  void relocateKeys(int newStart, int newCapacity) {
    short[] target = newCapacity == suffixes.length ? suffixes : new short[newCapacity];
    System.arraycopy(suffixes, start, target, newStart, size);
    suffixes = target;
  }

  @Override
  public ShortPage copy(@Nullable Object newOwner) {
    Object column = Column.resized(values, start, size, start, suffixes.length);
    return new ShortPage(base(), suffixes.clone(), start, size, column, newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(suffixes) + Column.bytes(values);
  }
}
