package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** A node that routes each key to one of two or more children. */
public abstract sealed class Branch extends Node permits PageIndex, SplitNode {
  Branch(@Nullable Object owner, int size) {
    super(owner, size);
  }

  /** The slot of the child for {@code key}. It never falls as the key rises. */
  public abstract int slotOf(long key);

  public abstract int childCount();

  public abstract Node child(int slot);

  /** The number of entries in a child. */
  public abstract int count(int slot);

  /** Replaces a child by one whose keys are routed to the same slot. */
  public abstract void setChild(int slot, Node child);

  /** The number of entries in the children before {@code slot}. */
  public abstract int countBefore(int slot);

  @Override
  public final long lowest() {
    return child(0).lowest();
  }

  @Override
  public final long highest() {
    return child(childCount() - 1).highest();
  }
}
