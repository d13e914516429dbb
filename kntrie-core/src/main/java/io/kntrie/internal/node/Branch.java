package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** A node that routes each key to one of two or more children. */
public abstract sealed class Branch extends Node permits PageIndex, SplitNode {
  Branch(@Nullable Object owner, int size) {
    super(owner, size);
  }

  /** Whether {@code key} can lie below this node. If not, it is before or after all keys here. */
  public abstract boolean covers(long key);

  /** The slot of the child for {@code key}, whether or not the node {@link #covers} it. */
  public abstract int slotOf(long key);

  public abstract int childCount();

  public abstract Node child(int slot);

  /** The number of entries in a child. */
  public abstract int count(int slot);

  /** Replaces a child by one whose keys are routed to the same slot. */
  public abstract void setChild(int slot, Node child);

  /** The number of entries in the children before {@code slot}. */
  public abstract int countBefore(int slot);
}
