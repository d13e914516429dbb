package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A scratch run of entries in key order, with whole keys. Every leaf is built from one. */
public final class Entries {
  /** Stands in for the leaf of an empty trie: it finds no key. */
  public static final Leaf NO_LEAF = noLeaf();

  private long[] keys;
  private @Nullable Object column;
  private int size;

  public Entries(ValueKind kind, int capacity) {
    keys = new long[capacity];
    column = Column.create(kind, Long.MAX_VALUE, capacity);
  }

  private static Leaf noLeaf() {
    Leaf leaf = new TinyLeaf(ValueKind.NONE, 0, 0, null, null);
    leaf.size = 0;
    leaf.first = -1;
    return leaf;
  }

  public int size() {
    return size;
  }

  public boolean isFull() {
    return size == keys.length;
  }

  public int room() {
    return keys.length - size;
  }

  public long key(int index) {
    return keys[index];
  }

  @Nullable Object column() {
    return column;
  }

  public void add(long key, long number, @Nullable Object object) {
    keys[size] = key;
    Column.set(column, size++, number, object);
  }

  /** Appends the entries in a leaf's slots {@code [from, to)}. */
  public void addAll(Leaf leaf, int from, int to) {
    leaf.copyKeys(from, to, keys, size);
    Column.copy(leaf.values, from, column, size, to - from);
    size += to - from;
  }

  public void grow(int capacity) {
    keys = Arrays.copyOf(keys, capacity);
    column = Column.resized(column, 0, size, 0, capacity);
  }

  public void dropFirst(int count) {
    size -= count;
    System.arraycopy(keys, count, keys, 0, size);
    Column.move(column, count, 0, size);
  }

  /** The first index in {@code [from, to)} whose key is at or above {@code key}, or {@code to}. */
  public int lowerBound(int from, int to, long key) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Unsigned.less(keys[middle], key)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Builds a leaf of the entries {@code [from, to)}: the smallest kind, unless a few are to grow.
   */
  public Leaf toLeaf(int from, int to, Growth growth, @Nullable Object owner) {
    if (growth != Growth.NONE && to - from <= LeafPlan.MAX_UNINDEXED) {
      return new TinyLeaf(this, from, to - from, owner);
    }
    LeafPlan plan = LeafPlan.of(to - from, keys[from], keys[to - 1], growth);
    return switch (plan.width()) {
      case LeafPlan.BITMAP -> new BitmapLeaf(plan, this, from, owner);
      case Byte.SIZE -> new ByteLeaf(plan, this, from, owner);
      case Character.SIZE -> new CharLeaf(plan, this, from, owner);
      case Integer.SIZE -> new IntLeaf(plan, this, from, owner);
      default -> new LongLeaf(plan, this, from, owner);
    };
  }
}
