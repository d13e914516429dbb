package io.kntrie.internal.trie;

import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut down a chain of split nodes, which keys of very different magnitudes make. The number
 * of leading bits that a key shares with the chain tells where it leaves, so a descent can start
 * there. That halves the time of a {@code get} among 1,000 such keys.
 */
final class Spine {
  /** A chain follows a child with more than one in this many of its parent's entries. */
  private static final int HEAVY_SHARE = 3;

  /** The lowest node that all keys reach which share so many leading bits with the prefix. */
  private final Node[] exits = new Node[Long.SIZE + 1];

  /** The prefix of the chain's last node. */
  private long prefix;

  private Spine() {}

  /** The spine of a trie; null if its chain is too short for a shortcut to save anything. */
  static @Nullable Spine of(@Nullable Node root) {
    return hasChain(root) ? new Spine().retraced(root) : null;
  }

  /** As {@link #of}, in this object, because nothing may fail after an edit. */
  @Nullable Spine retraced(@Nullable Node root) {
    if (!(root instanceof SplitNode top && hasChain(top))) {
      return null;
    }
    SplitNode last = top;
    for (SplitNode next = top; next != null; next = heavyChild(next)) {
      last = next;
    }
    prefix = last.prefix();
    SplitNode node = top;
    for (int shared = 0; shared < Long.SIZE; shared++) {
      long bit = Long.MIN_VALUE >>> shared;
      if (node != last && bit >>> node.shift() == 0) {
        node = (SplitNode) node.childFor(prefix);
      }
      long low = (prefix ^ bit) & -bit; // the least key that first differs in this bit
      int slot = node.slotOf(low);
      exits[shared] = slot == node.slotOf(low + bit - 1) ? node.child(slot) : node;
    }
    exits[Long.SIZE] = last;
    return this;
  }

  /** A node that the descent from the root to {@code key} passes. */
  Node exitOf(long key) {
    return exits[Long.numberOfLeadingZeros(key ^ prefix)];
  }

  long bytes() {
    return HeapSize.of(this) + HeapSize.of(exits);
  }

  /** The shortcut costs about one step, so it needs two to skip. */
  private static boolean hasChain(@Nullable Node root) {
    return heavyChild(heavyChild(root)) != null;
  }

  private static @Nullable SplitNode heavyChild(@Nullable Node node) {
    if (node instanceof SplitNode split) {
      for (int slot = 0; slot < split.childCount(); slot++) {
        if (split.count(slot) > split.size() / HEAVY_SHARE
            && split.child(slot) instanceof SplitNode child) {
          return child;
        }
      }
    }
    return null;
  }
}
