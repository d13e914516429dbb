package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Where a search ends: sorted entries in the slots {@code [start, end)}. It is a {@link Page} or a
 * {@link TightLeaf}. It knows its whole keys, and so can hang at any depth.
 *
 * <p>An edit allocates before it changes anything. One that needs another encoding, or two leaves,
 * is declined, and the caller rebuilds.
 */
public abstract sealed class Leaf extends Node permits Page, TightLeaf {
  /** The most entries in a leaf, which bounds the time to rebuild one. */
  public static final int CEILING = 4096;

  /** What {@link #tryAdd} returns in place of a slot. */
  public static final int ADDED = Integer.MIN_VALUE;

  /** A leaf that loses keys at an end will soon be gone, and is kept down to one in this many. */
  static final int DRAINED_SHARE = 8;

  char start;
  @Nullable Object values;

  /** Set while {@link #setValue} copies the values to a wider column. */
  private volatile boolean widening;

  Leaf(@Nullable Object owner, int start, int size, @Nullable Object values) {
    super(owner, size);
    this.start = (char) start;
    this.values = values;
  }

  /** The slot of {@code key}, or the complement of the slot at which it would be inserted. */
  public abstract int find(long key);

  /** As {@link #find}, where an insertion or a removal is likely to follow. */
  public int findToEdit(long key) {
    return find(key);
  }

  /** The slot of the greatest key at or below {@code key}; {@code start() - 1} if there is none. */
  public abstract int floorSlot(long key);

  /** The slot of the least key at or above {@code key}; {@code end()} if there is none. */
  public final int ceilingSlot(long key) {
    return slotNear(key, true);
  }

  /** As {@link #ceilingSlot}, for the bound of a range, which is likely to lie before the leaf. */
  public final int firstSlotFrom(long low) {
    return Unsigned.less(endKey(false), low) ? slotNear(low, true) : start;
  }

  /** As {@link #floorSlot}, for the bound of a range, which is likely to lie after the leaf. */
  public final int lastSlotThrough(long high) {
    return Unsigned.less(high, endKey(true)) ? slotNear(high, false) : end() - 1;
  }

  /** The nearest key from {@code probe} on, or {@code ifNone}. */
  public abstract long keyNear(long probe, boolean upwards, long ifNone);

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

  /** As {@link #find}, unless it can insert the key, in which case it returns {@link #ADDED}. */
  public int tryAdd(long key, long number, @Nullable Object object) {
    return find(key);
  }

  /** Inserts an absent key before {@code slot}, unless that needs a rebuild. */
  public abstract boolean tryInsert(int slot, long key, long number, @Nullable Object object);

  /**
   * Removes the keys from {@code low} through {@code high}, which fill the slots {@code [from,
   * to)}, unless the leaf has to be rebuilt or dropped for it. It allocates nothing.
   */
  public abstract boolean tryRemove(int from, int to, long low, long high);

  public final int start() {
    return start;
  }

  public final int end() {
    return start + size;
  }

  public final boolean has(int slot) {
    return slot >= start && slot < end();
  }

  /** The slot of the greatest key, or of the least. */
  public final int endSlot(boolean highest) {
    return highest ? end() - 1 : start;
  }

  // The next methods test for the page of a small trie, which is cheaper than a call with six
  // targets.

  public final long endKey(boolean highest) {
    if (this instanceof LongPage page) {
      return page.keyAt(endSlot(highest));
    }
    return highest ? highest() : lowest();
  }

  /**
   * The slot of the nearest key from {@code probe} on; just beyond the entries if there is none.
   */
  public final int slotNear(long probe, boolean upwards) {
    if (upwards && probe == 0) {
      return start;
    }
    int up = upwards ? 1 : 0;
    return up
        + (this instanceof LongPage page ? page.floorSlot(probe - up) : floorSlot(probe - up));
  }

  /** The key in the slot that {@link #slotNear} has found. */
  public final long keyNear(long probe, int slot, boolean upwards) {
    if (this instanceof LongPage page) {
      return page.keyAt(slot);
    }
    return upwards ? ceilingKey(probe, slot) : floorKey(probe, slot);
  }

  /** Whether {@link #keyAt} is one load from an array. */
  public final boolean lendsKeys() {
    return this instanceof LongPage || this instanceof IntPage || this instanceof ShortPage;
  }

  /** As {@link #keyAt}, in a leaf that lends its keys. */
  public final long lentKey(int slot) {
    if (this instanceof LongPage page) {
      return page.keyAt(slot);
    }
    return this instanceof IntPage page ? page.keyAt(slot) : ((ShortPage) this).keyAt(slot);
  }

  /** Whether {@code key} lies from the first key to the last. */
  public final boolean spans(long key) {
    return !Unsigned.less(key, lowest()) && !Unsigned.less(highest(), key);
  }

  /** The key in {@code slot}, which the caller knows to be the nearest beyond {@code previous}. */
  public final long keyAfter(long previous, int slot, boolean upwards) {
    if (lendsKeys()) {
      return lentKey(slot);
    }
    return upwards ? ceilingKey(previous + 1, slot) : floorKey(previous - 1, slot);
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

  @Override
  public final Leaf copyAll() {
    return copy(null);
  }
}
