package io.kntrie.internal.trie;

import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import org.jspecify.annotations.Nullable;

/** The read-only walks that look beyond the path to one key: neighbours, ranks and bytes. */
final class Descent {
  private Descent() {}

  /** The leaf above or below that of {@code key}. */
  static @Nullable Leaf leafBeside(Node root, long key, boolean above) {
    Node node = root;
    Node beside = null;
    while (node instanceof Branch branch) {
      int slot = branch.slotOf(key);
      if (above ? slot + 1 < branch.childCount() : slot > 0) {
        beside = branch.child(above ? slot + 1 : slot - 1);
      }
      node = branch.child(slot);
    }
    return beside == null ? null : endLeaf(beside, !above);
  }

  static Leaf endLeaf(Node root, boolean highest) {
    Node node = root;
    while (node instanceof SplitNode split) {
      node = split.child(highest ? split.childCount() - 1 : 0);
    }
    return node instanceof CompactLeaf row
        ? row.child(highest ? row.childCount() - 1 : 0)
        : (Leaf) node;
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
