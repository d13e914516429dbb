package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.bits.WholeKeys;
import org.jspecify.annotations.Nullable;

/**
 * A scratch run of entries in key order, with whole keys. An edit that rebuilds a leaf goes through
 * one.
 */
public final class Entries {
  private final ValueKind kind;
  private final long[] keys;
  private final @Nullable Object column;
  private int size;

  public Entries(ValueKind kind, int capacity) {
    this.kind = kind;
    keys = new long[capacity];
    column = Column.create(kind, Long.MAX_VALUE, capacity);
  }

  public int size() {
    return size;
  }

  public long key(int index) {
    return keys[index];
  }

  public long number(int index) {
    return kind == ValueKind.NUMBERS ? Column.number(column, index) : 0;
  }

  public @Nullable Object object(int index) {
    return kind == ValueKind.OBJECTS ? Column.object(column, index) : null;
  }

  long[] keys() {
    return keys;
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

  /** Appends all entries of a node. */
  public void addAll(Node node) {
    if (node instanceof Leaf leaf) {
      addAll(leaf, leaf.start(), leaf.end());
    } else if (node instanceof Branch branch) {
      for (int slot = 0; slot < branch.childCount(); slot++) {
        addAll(branch.child(slot));
      }
    }
  }

  /** Appends an entry. */
  public void add(long key, long number, @Nullable Object object) {
    keys[size] = key;
    Column.set(column, size++, number, object);
  }

  /** These entries, and those of a leaf that have other keys. */
  public Entries mergedOver(Leaf leaf) {
    Entries old = new Entries(kind, leaf.size());
    old.addAll(leaf);
    Entries merged = new Entries(kind, size + old.size);
    for (int own = 0, other = 0; own < size || other < old.size; ) {
      if (own == size || (other < old.size && Unsigned.less(old.keys[other], keys[own]))) {
        merged.add(old.keys[other], old.number(other), old.object(other++));
      } else {
        other += other < old.size && old.keys[other] == keys[own] ? 1 : 0;
        merged.add(keys[own], number(own), object(own++));
      }
    }
    return merged;
  }

  /** The first index in {@code [from, to)} whose key is at or above {@code key}, or {@code to}. */
  public int lowerBound(int from, int to, long key) {
    return WholeKeys.lowerBound(keys, from, to, key);
  }

  /** Builds the smallest leaf of the entries {@code [from, to)}, which has no free slots. */
  public Leaf pack(int from, int to, @Nullable Object owner) {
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
