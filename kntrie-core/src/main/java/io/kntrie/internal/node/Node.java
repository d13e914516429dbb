package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** A non-empty subtree. Siblings hold disjoint ranges of internal keys, in unsigned order. */
public abstract sealed class Node permits Branch, Leaf {
  private final @Nullable Object owner;
  int size;

  Node(@Nullable Object owner, int size) {
    this.owner = owner;
    this.size = size;
  }

  /** The number of entries in the subtree. */
  public final int size() {
    return size;
  }

  final @Nullable Object owner() {
    return owner;
  }

  /** Whether the trie that holds {@code token} may change this node: no snapshot can reach it. */
  public final boolean isOwnedBy(@Nullable Object token) {
    return owner == token;
  }

  /** The least key in the subtree. */
  public abstract long lowest();

  /** The greatest key in the subtree. */
  public abstract long highest();

  /** Copies this node alone for a new owner. Slots stay as they are, and children are shared. */
  public abstract Node copy(@Nullable Object newOwner);

  /** Copies the whole subtree, for a trie that has taken no snapshot. */
  public abstract Node copyAll();

  /** The heap bytes of this node and its arrays, without its children or referenced values. */
  public abstract long bytes();
}
