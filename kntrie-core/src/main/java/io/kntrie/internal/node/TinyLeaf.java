package io.kntrie.internal.node;

import io.kntrie.internal.bits.Suffixes;
import io.kntrie.internal.bits.Unsigned;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A leaf of a few whole keys, in which every map starts. It takes any key without a rebuild, and
 * has no directory to keep up. Its entries start at slot 0. Loops count in {@code char}, which
 * keeps the JIT from unrolling them.
 */
public final class TinyLeaf extends Leaf {
  /** Two doublings of the first capacity. A longer scan would lose to a directory. */
  private static final int MAX_SIZE = 24;

  /** With this, a map is smaller than a {@code TreeMap} from 4 entries on, with few resizes. */
  private static final int MIN_CAPACITY = 6;

  private long[] keys;

  /** A leaf of one entry. */
  public TinyLeaf(
      ValueKind kind, long key, long number, @Nullable Object object, @Nullable Object owner) {
    super(owner, 0, 1, key, key, Column.create(kind, number, MIN_CAPACITY));
    keys = new long[MIN_CAPACITY];
    keys[0] = key;
    Column.set(values, 0, number, object);
  }

  TinyLeaf(Entries entries, int from, int size, @Nullable Object owner) {
    super(
        owner,
        0,
        size,
        entries.key(from),
        entries.key(from + size - 1),
        Column.narrowed(entries.column(), from, size, 0, capacityFor(size)));
    keys = new long[capacityFor(size)];
    Arrays.setAll(keys, i -> i < size ? entries.key(from + i) : 0);
  }

  private TinyLeaf(TinyLeaf source, @Nullable Object owner) {
    super(source, source.keys.length, owner);
    keys = source.keys.clone();
  }

  private static int capacityFor(int size) {
    return Math.max(MIN_CAPACITY, Math.min(2 * size, MAX_SIZE));
  }

  @Override
  int search(long key) {
    int slot = lowerBound(key);
    return keys[slot] == key ? slot : ~slot;
  }

  /** Branches on every fourth key, and settles the last four by arithmetic. */
  @Override
  int lowerBound(long key) {
    int top = size - 1;
    char from = 0;
    while (from + 3 < top && Unsigned.less(keys[from + 3], key)) {
      from = (char) (from + 4);
    }
    return from
        + Suffixes.below(keys, from, key)
        + Suffixes.below(keys, Math.min(from + 1, top), key)
        + Suffixes.below(keys, Math.min(from + 2, top), key);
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

  @Override
  public boolean tryInsert(int slot, long key, long number, @Nullable Object object, int maxMove) {
    if (size == MAX_SIZE) {
      return false;
    }
    widenFor(number);
    if (size == keys.length) {
      grow();
    }
    for (char to = (char) size; to > slot; to--) {
      moveEntry(to - 1, to);
    }
    keys[slot] = key;
    Column.set(values, slot, number, object);
    first = keys[0];
    last = keys[size++];
    return true;
  }

  @Override
  public boolean tryRemove(int slot, long key) {
    if (size == 1) {
      return false;
    }
    size--;
    for (char to = (char) slot; to < size; to++) {
      moveEntry(to + 1, to);
    }
    Column.clear(values, size);
    first = keys[0];
    last = keys[size - 1];
    return true;
  }

  private void moveEntry(int from, int to) {
    keys[to] = keys[from];
    Column.move(values, from, to, 1);
  }

  private void grow() {
    Object newValues = Column.resized(values, 0, size, 0, capacityFor(size));
    keys = Arrays.copyOf(keys, capacityFor(size));
    values = newValues;
  }

  @Override
  public TinyLeaf copy(@Nullable Object newOwner) {
    return new TinyLeaf(this, newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(keys) + HeapSize.of(values);
  }
}
