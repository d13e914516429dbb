package io.kntrie.internal.node;

import io.kntrie.internal.bits.WholeKeys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scratch run of entries in key order, with whole keys. An edit that rebuilds a leaf goes through
 * one.
 */
public final class Entries {
  private final long[] keys;
  private final @Nullable Object column;
  private int size;

  public Entries(ValueKind kind, int capacity) {
    keys = new long[capacity];
    column = Column.create(kind, Long.MAX_VALUE, capacity);
  }

  public int size() {
    return size;
  }

  public long key(int index) {
    return keys[index];
  }

  @Nullable Object column() {
    return column;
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

  /** The first index in {@code [from, to)} whose key is at or above {@code key}, or {@code to}. */
  public int lowerBound(int from, int to, long key) {
    return WholeKeys.lowerBound(keys, from, to, key);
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

  /** Builds a leaf of the entries {@code [from, to)}: the smallest that can grow as expected. */
  public Leaf toLeaf(int from, int to, Growth growth, @Nullable Object owner) {
    int count = to - from;
    if (growth == Growth.NONE) {
      return toSmallestLeaf(from, to, owner);
    } else if (count <= LeafPlan.MAX_UNINDEXED) {
      return toPage(from, to, owner);
    }
    LeafPlan plan = LeafPlan.of(count, keys[from], keys[to - 1], growth);
    Object values = Column.narrowed(column, from, count, plan.start(), plan.capacity());
    if (plan.width() == LeafPlan.BITMAP) {
      Words words = toWords(from, to);
      return new BitmapLeaf(plan, words, 0, words.count(), values, owner);
    }
    return switch (plan.width()) {
      case Character.SIZE -> new CharLeaf(plan, keys, from, values, owner);
      case Integer.SIZE -> new IntLeaf(plan, keys, from, values, owner);
      default -> new LongLeaf(plan, keys, from, values, owner);
    };
  }

  private Leaf toSmallestLeaf(int from, int to, @Nullable Object owner) {
    int runs = 1;
    for (int i = from + 1; i < to; i++) {
      runs += keys[i] == keys[i - 1] + 1 ? 0 : 1;
    }
    Form form = Form.smallest(to - from, runs, keys[to - 1] - keys[from]);
    Object values = Column.packed(column, from, to - from);
    if (form == Form.PACKED) { // Appends come this way, and words would only cost them time.
      return new PackedLeaf(keys, from, to, values, owner);
    }
    Words words = toWords(from, to);
    words.index();
    return form.build(words, 0, words.count(), values, owner);
  }

  private Words toWords(int from, int to) {
    Words words = new Words();
    for (int i = from; i < to; ) {
      long start = keys[i] & -Long.SIZE;
      long word = 0;
      for (; i < to && (keys[i] & -Long.SIZE) == start; i++) {
        word |= 1L << keys[i];
      }
      words.add(start, word);
    }
    return words;
  }
}
