package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Sorted entries in the slots {@code [start, end)}. A leaf knows its whole keys, and so can hang at
 * any depth. Subclasses store the keys.
 *
 * <p>An edit allocates before it changes anything. One that needs another kind of leaf, or two
 * leaves, is declined, and the caller rebuilds.
 */
public abstract sealed class Leaf extends Node permits Page, SpanLeaf {
  /** The most entries in a leaf: what three scans of 16 can search. */
  public static final int CEILING = 4096;

  /**
   * The most entries that an edit may move; a leaf that would move more is halved. Random edits
   * thus work on leaves of 256 to 512 entries, while bulk loads fill them to the ceiling.
   */
  public static final int MAX_MOVE = 256;

  char start;
  @Nullable Object values;

  /** Set while {@link #setValue} copies the values to a wider column. */
  private volatile boolean widening;

  Leaf(@Nullable Object owner, int start, int size, @Nullable Object values) {
    super(owner, size);
    this.start = (char) start;
    this.values = values;
  }

  /** As {@link #find}, for a key that the leaf {@link #spans}. A page takes any key. */
  abstract int search(long key);

  /** As {@link #ceilingSlot}, for a key that the leaf {@link #spans}. */
  abstract int lowerBound(long key);

  public abstract long keyAt(int slot);

  /** The key in {@code slot}, which the caller knows to be the least at or above {@code probe}. */
  public abstract long ceilingKey(long probe, int slot);

  /**
   * The key in {@code slot}, which the caller knows to be the greatest at or below {@code probe}.
   */
  public abstract long floorKey(long probe, int slot);

  /** Writes the keys of the slots {@code [from, to)} to {@code target}, starting at {@code at}. */
  public abstract void copyKeys(int from, int to, long[] target, int at);

  /** Adds the keys of the slots {@code [from, to)}, which are at least one. */
  void copyKeys(int from, int to, Words target) {
    target.addEach(this, from, to);
  }

  /** Inserts an absent key before {@code slot}, unless that needs a rebuild or too long a move. */
  public abstract boolean tryInsert(int slot, long key, long number, @Nullable Object object);

  /** Removes {@code key} from {@code slot}, unless the leaf has to be rebuilt or dropped for it. */
  public abstract boolean tryRemove(int slot, long key);

  /** Whether it is dearer to edit than a page or a bitmap. */
  public final boolean isDearToEdit() {
    return !(this instanceof Page || this instanceof BitmapLeaf);
  }

  public final int start() {
    return start;
  }

  public final int end() {
    return start + size;
  }

  /** A type test, here and below, is cheaper than a call that has seven possible targets. */
  @Override
  public final long lowest() {
    return this instanceof Page page ? page.firstKey() : ((SpanLeaf) this).first;
  }

  @Override
  public final long highest() {
    return this instanceof Page page ? page.lastKey() : ((SpanLeaf) this).last;
  }

  /** The slot of {@code key}, or the complement of the slot at which it would be inserted. */
  public final int find(long key) {
    if (this instanceof Page page) {
      return page.search(key);
    }
    if (spans(key)) {
      return search(key);
    }
    return ~(Unsigned.less(key, lowest()) ? start : end());
  }

  /** As {@link #find}, where an insertion or a removal is likely to follow. */
  public final int findToEdit(long key) {
    return this instanceof Page page ? page.scan(key) : find(key);
  }

  /** Whether {@code key} lies from the first key to the last. */
  public final boolean spans(long key) {
    return !Unsigned.less(key, lowest()) && !Unsigned.less(highest(), key);
  }

  /** Whether {@code key} lies strictly between the first key and the last. */
  public final boolean surrounds(long key) {
    return Unsigned.less(lowest(), key) && Unsigned.less(key, highest());
  }

  /** The least key at or above {@code above}, or the greatest below it. Both must be here. */
  public long keyBeside(long above, boolean upwards) {
    int slot = lowerBound(above);
    return upwards ? ceilingKey(above, slot) : floorKey(above - 1, slot - 1);
  }

  /** The nearest key from {@code probe} on, of which there must be one. */
  public final long keyNear(long probe, boolean upwards) {
    if (surrounds(probe)) {
      return keyBeside(upwards ? probe : probe + 1, upwards);
    }
    return Unsigned.less(lowest(), probe) ? highest() : lowest();
  }

  /** The key in {@code slot}, which the caller knows to be the nearest beyond {@code previous}. */
  public final long keyAfter(long previous, int slot, boolean upwards) {
    if (this instanceof LongLeaf leaf) {
      return leaf.keyAt(slot);
    } else if (this instanceof IntLeaf leaf) {
      return leaf.keyAt(slot);
    } else if (this instanceof Page page) {
      return page.keyAt(slot);
    } else if (this instanceof CharLeaf leaf) {
      return leaf.keyAt(slot);
    }
    return upwards ? ceilingKey(previous + 1, slot) : floorKey(previous - 1, slot);
  }

  /** The slot of the least key at or above {@code key}; {@code end()} if there is none. */
  public final int ceilingSlot(long key) {
    if (!Unsigned.less(lowest(), key)) {
      return start;
    }
    return Unsigned.less(highest(), key) ? end() : lowerBound(key);
  }

  /** The slot of the greatest key at or below {@code key}; {@code start() - 1} if there is none. */
  public final int floorSlot(long key) {
    return (Unsigned.less(key, highest()) ? ceilingSlot(key + 1) : end()) - 1;
  }

  public final @Nullable Object object(int slot) {
    return Column.object(values, slot);
  }

  public final long number(int slot) {
    return Column.number(values, slot);
  }

  /**
   * Replaces a value. Threads may do so side by side, as in a {@code TreeMap}. A store that a wider
   * copy of the column may have missed is made again under the lock: of a store and a copy that
   * overlap, either the copy sees the value, or the store sees the flag or the new column.
   */
  public final void setValue(int slot, long number, @Nullable Object object) {
    Object column = values;
    if (Column.holds(column, number)) {
      Column.set(column, slot, number, object);
      if (Column.isWidest(column)) {
        return;
      }
      VarHandle.fullFence();
      if (!widening && column == values) {
        return;
      }
    }
    widenAndSet(slot, number);
  }

  private synchronized void widenAndSet(int slot, long number) {
    widening = true;
    try {
      VarHandle.fullFence();
      widenFor(number);
      Column.set(values, slot, number, null);
    } finally {
      widening = false;
    }
  }

  final void widenFor(long number) {
    if (!Column.holds(values, number)) {
      Object wider = Column.widened(values, number);
      VarHandle.releaseFence(); // No reader may reach it half filled.
      values = wider;
    }
  }

  @Override
  public abstract Leaf copy(@Nullable Object newOwner);
}
