package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import org.jspecify.annotations.Nullable;

/** The read-only walks that look beyond the path to one key: neighbours, ranks and bytes. */
final class Descent {
  private Descent() {}

  static @Nullable Leaf ceilingLeaf(@Nullable Node root, long key) {
    Node node = root;
    Node after = null;
    while (node instanceof Branch branch) {
      int slot = branch.slotOf(key);
      if (slot + 1 < branch.childCount()) {
        after = branch.child(slot + 1);
      }
      node = branch.child(slot);
    }
    if (node == null || Unsigned.less(node.highest(), key)) {
      node = after;
    }
    return lowestLeaf(node);
  }

  static @Nullable Leaf lowestLeaf(@Nullable Node root) {
    Node node = root;
    while (node instanceof Branch branch) {
      node = branch.child(0);
    }
    return (Leaf) node;
  }

  static @Nullable Leaf floorLeaf(@Nullable Node root, long key) {
    Node node = root;
    Node before = null;
    while (node instanceof Branch branch) {
      int slot = branch.slotOf(key);
      if (slot > 0) {
        before = branch.child(slot - 1);
      }
      node = branch.child(slot);
    }
    if (node == null || Unsigned.less(key, node.lowest())) {
      node = before;
    }
    return highestLeaf(node);
  }

  static @Nullable Leaf highestLeaf(@Nullable Node root) {
    Node node = root;
    while (node instanceof Branch branch) {
      node = branch.child(branch.childCount() - 1);
    }
    return (Leaf) node;
  }

  static int countBelow(Node root, long key) {
    Node node = root;
    int count = 0;
    while (node instanceof Branch branch) {
      int slot = branch.slotOf(key);
      count += branch.countBefore(slot);
      node = branch.child(slot);
    }
    Leaf leaf = (Leaf) node;
    return count + leaf.ceilingSlot(key) - leaf.start();
  }

  static long keyAt(Node root, int index) {
    Node node = root;
    int rest = index;
    while (node instanceof Branch branch) {
      int slot = 0;
      while (rest >= branch.count(slot)) {
        rest -= branch.count(slot++);
      }
      node = branch.child(slot);
    }
    Leaf leaf = (Leaf) node;
    return leaf.keyAt(leaf.start() + rest);
  }

  static long bytes(Node node) {
    long bytes = node.bytes();
    if (node instanceof Branch branch) {
      for (int slot = 0; slot < branch.childCount(); slot++) {
        bytes += bytes(branch.child(slot));
      }
    }
    return bytes;
  }
}
