package io.kntrie.internal.node;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A buffer of ascending entries, from which it cuts the leaves that take the fewest bytes. */
public final class Packer {
  /** A leaf of at most so many bytes has too few to save by a cut. */
  private static final int MIN_WORTH_CUTTING = 384;

  /** What one more leaf costs beside itself: its place in a split node, and a column's header. */
  private static final int CHILD_BYTES = 24;

  /** A split node with two children takes about this many bytes. */
  private static final int SPLIT_NODE_BYTES = 160;

  /** More leaves are slower to read, so a cut must save one byte in this many. */
  private static final int MIN_SAVING = 16;

  private final Words keys = new Words();
  private @Nullable Object column;
  private int capacity = 16;

  /** The word at which each planned leaf ends. */
  private final IntArrayList ends = new IntArrayList();

  public Packer(ValueKind kind) {
    column = Column.create(kind, Long.MAX_VALUE, capacity);
  }

  /** The keys. Only a buffer without values may be added to through them. */
  public Words keys() {
    return keys;
  }

  public void add(long key, long number, @Nullable Object object) {
    if (column != null) {
      reserve(1);
      Column.set(column, keys.size(), number, object);
    }
    keys.add(key);
  }

  /** Adds the entries in a leaf's slots {@code [from, to)}, which are at least one. */
  public void addAll(Leaf leaf, int from, int to) {
    if (column != null) {
      reserve(to - from);
      Column.copy(leaf.values, from, column, keys.size(), to - from);
    }
    keys.addAll(leaf, from, to);
  }

  private void reserve(int more) {
    if (keys.size() + more > capacity) {
      capacity = Math.max(keys.size() + more, 2 * capacity);
      column = Column.resized(column, 0, keys.size(), 0, capacity);
    }
  }

  /** Builds one or more leaves of the indexed words {@code [from, to)}, which would fit in one. */
  public void pack(int from, int to, List<Node> leaves) {
    ends.clear();
    plan(from, to, -1);
    for (int leaf = 0, next = from; leaf < ends.size(); next = ends.getInt(leaf++)) {
      int end = ends.getInt(leaf);
      Object values = Column.packed(column, keys.rank(next), size(next, end));
      Form form = Form.smallest(size(next, end), keys.runs(next, end), span(next, end));
      leaves.add(form.build(keys, next, end, values, null));
    }
  }

  /** The bytes of some planned leaves, and the bounds of their numbers. */
  private record Estimate(int bytes, Spread numbers) {}

  /**
   * Plans the leaves of some words. It tries a cut at the highest bit in which the keys differ, and
   * so on within each side. That parts dense keys from sparse ones, clusters from strays and narrow
   * numbers from wide ones, and always falls where a split node can route.
   */
  private Estimate plan(int from, int to, int tierAbove) {
    int size = size(from, to);
    int runs = keys.runs(from, to);
    int keyBytes = Form.smallest(size, runs, span(from, to)).bytes(size, runs, span(from, to));
    long last = keys.start(to - 1);
    int tier = SplitNode.tierOf(keys.start(from), last);
    int counted = column instanceof long[] ? size : 0; // No cut changes the bytes of objects.
    if (tier == 0 || keyBytes + counted <= MIN_WORTH_CUTTING) {
      Spread numbers = Spread.of(column, keys.rank(from), counted);
      ends.add(to);
      return new Estimate(keyBytes + counted * numbers.offsetWidth(), numbers);
    }
    int planned = ends.size();
    int cut = keys.lowerBound(from, to, last & -Long.highestOneBit(keys.start(from) ^ last));
    Estimate lower = plan(from, cut, tier);
    Estimate upper = plan(cut, to, tier);
    Spread numbers = lower.numbers().with(upper.numbers());
    int whole = keyBytes + counted * numbers.offsetWidth();
    int parts =
        lower.bytes() + upper.bytes() + CHILD_BYTES + (tier == tierAbove ? 0 : SPLIT_NODE_BYTES);
    if (parts < whole - whole / MIN_SAVING) {
      return new Estimate(parts, numbers);
    }
    ends.size(planned);
    ends.add(to);
    return new Estimate(whole, numbers);
  }

  private int size(int from, int to) {
    return keys.rank(to) - keys.rank(from);
  }

  private long span(int from, int to) {
    return keys.lastKey(to - 1) - keys.firstKey(from);
  }

  /** Forgets the entries of the first indexed words. */
  public void dropFirst(int words) {
    Column.move(column, keys.rank(words), 0, keys.size() - keys.rank(words));
    keys.dropFirst(words);
  }
}
