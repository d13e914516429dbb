package io.kntrie.internal.trie;

import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut down a chain of split nodes, which keys of very different magnitudes make. The number
 * of leading bytes that a key shares with the chain tells at which node it leaves, so a descent can
 * start there. That takes a {@code get} among 1,000 such keys from 50 ns to 30.
 */
final class Spine {
  /** A chain follows a child with more than one in this many of its parent's entries. */
  private static final int HEAVY_SHARE = 3;

  /** The last node of the chain that a key reaches, by the number of bytes that it shares. */
  private final Node[] exits = new Node[Long.BYTES + 1];

  private long prefix;

  private Spine() {}

  /** The spine of a trie; null if its chain is too short for a shortcut to save anything. */
  static @Nullable Spine of(@Nullable Node root) {
    return hasChain(root) ? new Spine().retraced(root) : null;
  }

  /** As {@link #of}, in this object, because nothing may fail after an edit. */
  @Nullable Spine retraced(@Nullable Node root) {
    if (!hasChain(root)) {
      return null;
    }
    int shared = 0;
    for (SplitNode node = (SplitNode) root; node != null; node = heavyChild(node)) {
      Arrays.fill(exits, shared, exits.length, node);
      shared = Long.BYTES - node.shift() / Byte.SIZE;
      prefix = node.lowest();
    }
    return this;
  }

  /** A node that the descent from the root to {@code key} passes. */
  Node exitOf(long key) {
    return exits[Long.numberOfLeadingZeros(key ^ prefix) >>> 3];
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
