package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import org.jspecify.annotations.Nullable;

/** The read-only walks that depend on key order, and so must check each skipped prefix. */
final class Descent {
  private Descent() {}

  static @Nullable Leaf ceilingLeaf(@Nullable Node root, long key) {
    Node node = root;
    Node after = null;
    while (node instanceof SplitNode split && split.covers(key)) {
      int slot = split.slotOf(key);
      if (slot + 1 < split.childCount()) {
        after = split.child(slot + 1);
      }
      node = split.child(slot);
    }
    if (node == null || Unsigned.less(node.highest(), key)) {
      node = after;
    }
    return lowestLeaf(node);
  }

  static @Nullable Leaf lowestLeaf(@Nullable Node root) {
    Node node = root;
    while (node instanceof SplitNode split) {
      node = split.child(0);
    }
    return (Leaf) node;
  }

  static @Nullable Leaf floorLeaf(@Nullable Node root, long key) {
    Node node = root;
    Node before = null;
    while (node instanceof SplitNode split && split.covers(key)) {
      int slot = split.slotOf(key);
      if (slot > 0) {
        before = split.child(slot - 1);
      }
      node = split.child(slot);
    }
    if (node == null || Unsigned.less(key, node.lowest())) {
      node = before;
    }
    return highestLeaf(node);
  }

  static @Nullable Leaf highestLeaf(@Nullable Node root) {
    Node node = root;
    while (node instanceof SplitNode split) {
      node = split.child(split.childCount() - 1);
    }
    return (Leaf) node;
  }

  static int countBelow(Node root, long key) {
    Node node = root;
    int count = 0;
    while (node instanceof SplitNode split && split.covers(key)) {
      int slot = split.slotOf(key);
      count += split.countBefore(slot);
      node = split.child(slot);
    }
    if (node instanceof Leaf leaf) {
      return count + leaf.ceilingSlot(key) - leaf.start();
    }
    return Unsigned.less(key, node.lowest()) ? count : count + node.size();
  }

  static long keyAt(Node root, int index) {
    Node node = root;
    int rest = index;
    while (node instanceof SplitNode split) {
      int slot = 0;
      while (rest >= split.count(slot)) {
        rest -= split.count(slot++);
      }
      node = split.child(slot);
    }
    Leaf leaf = (Leaf) node;
    return leaf.keyAt(leaf.start() + rest);
  }

  static long bytes(Node node) {
    long bytes = node.bytes();
    if (node instanceof SplitNode split) {
      for (int slot = 0; slot < split.childCount(); slot++) {
        bytes += bytes(split.child(slot));
      }
    }
    return bytes;
  }
}
