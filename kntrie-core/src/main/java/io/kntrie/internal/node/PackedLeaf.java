package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/** A tight leaf whose marks are its keys. A key takes about 5 bits more than its gap does. */
final class PackedLeaf extends TightLeaf {
  PackedLeaf(long[] keys, int from, int to, @Nullable Object values, @Nullable Object owner) {
    super(keys, from, to, keys[to - 1], to - from, values, owner);
  }

  private PackedLeaf(PackedLeaf source, @Nullable Object values, @Nullable Object owner) {
    super(source, values, owner);
  }

  @Override
  public int find(long key) {
    return excludes(key) ? ~slotOfExcluded(key) : findMark(key);
  }

  @Override
  public int floorSlot(long key) {
    if (Unsigned.less(key - first, last - first)) {
      return marksBelow(key + 1) - 1;
    }
    return slotOfExcluded(key) - 1; // or the last key's own
  }

  @Override
  public long keyNear(long probe, boolean upwards, long ifNone) {
    if (upwards) {
      return Unsigned.less(last, probe) ? ifNone : ceilingKey(probe, ceilingSlot(probe));
    }
    return Unsigned.less(probe, first) ? ifNone : floorKey(probe, floorSlot(probe));
  }

  @Override
  public long keyAt(int slot) {
    return markAt(slot);
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    return markFrom(Unsigned.max(probe, first), slot);
  }

  @Override
  public long floorKey(long probe, int slot) {
    return markUpTo(Unsigned.min(probe, last), slot);
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    if (from < to) {
      copyMarks(from, to, target, at);
    }
  }

  @Override
  public PackedLeaf with(@Nullable Object column, @Nullable Object newOwner) {
    return new PackedLeaf(this, column, newOwner);
  }
}
