package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scratch run of entries in key order, with whole keys. Compact and bitmap leaves are built from
 * one.
 */
public final class Entries {
  private long[] keys;
  private @Nullable Object column;
  private int size;

  public Entries(ValueKind kind, int capacity) {
    keys = new long[capacity];
    column = Column.create(kind, Long.MAX_VALUE, capacity);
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

  /** Appends the entries of a leaf or of a paged node. */
  public void addAll(Node node) {
    if (node instanceof Leaf leaf) {
      addAll(leaf, leaf.start(), leaf.end());
    } else if (node instanceof Branch branch) {
      for (int slot = 0; slot < branch.childCount(); slot++) {
        addAll(branch.child(slot));
      }
    }
  }

  /** Appends a leaf's entries, except those in the slots {@code [from, to)}. */
  public void addAllBut(Leaf leaf, int from, int to) {
    addAll(leaf, leaf.start(), from);
    addAll(leaf, to, leaf.end());
  }

  /** Adds an entry among the others, and returns its index. */
  public int insert(long key, long number, @Nullable Object object) {
    int index = lowerBound(0, size, key);
    System.arraycopy(keys, index, keys, index + 1, size - index);
    Column.move(column, index, index + 1, size++ - index);
    keys[index] = key;
    Column.set(column, index, number, object);
    return index;
  }

  void copyKeys(int from, int to, long[] target) {
    System.arraycopy(keys, from, target, 0, to - from);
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

  /** Builds a page of the entries {@code [from, to)}, with room to grow. */
  public Page toPage(int from, int to, @Nullable Object owner) {
    return Page.of(this, from, to, Page.capacityFor(to - from), owner);
  }

  /** Builds full pages of the entries {@code [from, to)}, and the node above them. */
  public Node toPages(int from, int to, @Nullable Object owner) {
    List<Page> pages = new ArrayList<>();
    for (int next = from; next < to; next += Page.MAX_SIZE) {
      pages.add(toPage(next, Math.min(next + Page.MAX_SIZE, to), owner));
    }
    return PagedNode.join(pages, owner);
  }

  /**
   * Builds a leaf of the entries {@code [from, to)}: the smallest kind, unless a few are to grow.
   */
  public Leaf toLeaf(int from, int to, Growth growth, @Nullable Object owner) {
    if (growth != Growth.NONE && to - from <= LeafPlan.MAX_UNINDEXED) {
      return toPage(from, to, owner);
    }
    LeafPlan plan = LeafPlan.of(to - from, keys[from], keys[to - 1], growth);
    if (plan.isNoSmallerThanAPage()) {
      return Page.of(this, from, to, to - from, owner);
    }
    return switch (plan.width()) {
      case LeafPlan.BITMAP -> new BitmapLeaf(plan, this, from, owner);
      case Byte.SIZE -> new ByteLeaf(plan, this, from, owner);
      case Character.SIZE -> new CharLeaf(plan, this, from, owner);
      case Integer.SIZE -> new IntLeaf(plan, this, from, owner);
      default -> new LongLeaf(plan, this, from, owner);
    };
  }
}
