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
  int search(long key) {
    return findMark(key);
  }

  @Override
  int lowerBound(long key) {
    return marksBelow(key);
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
