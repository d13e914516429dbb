package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import org.jspecify.annotations.Nullable;

/**
 * The way to the page of the last insertion, where the next one is likely to fall. It moves only
 * when a key is added, because threads may replace the values of present keys side by side.
 */
final class Finger {
  /** The keys that are known to take this way are {@code width} from {@code low} on. */
  private long low;

  private long width;

  /** The slot in each split node, a byte each, with the root's lowest. */
  private long slots;

  /** The slot in the compact leaf. */
  private int page;

  /** The page itself, from its second key on, so that scattered keys pay for no write barrier. */
  private @Nullable Leaf known;

  /** To be called whenever a node gains or loses a child, or is shared. */
  void forget() {
    width = 0;
    known = null;
  }

  /** As {@link Leaf#tryAdd} in the leaf of {@code key}, which it counts in the nodes above. */
  int tryAdd(Node root, @Nullable Object owner, long key, long number, @Nullable Object object) {
    if (!Unsigned.less(key - low, width)) {
      return seekAndAdd(root, owner, key, number, object);
    }
    Leaf leaf = known != null ? known : leafBelow(root);
    int found = leaf.tryAdd(key, number, object);
    if (found == Leaf.ADDED) {
      if (known == null) {
        known = leaf;
      }
      count(root);
    }
    return found;
  }

  /** Beside a sibling under a split node, it is sure only of the key's own byte value. */
  private int seekAndAdd(
      Node root, @Nullable Object owner, long key, long number, @Nullable Object object) {
    long least = 0;
    long greatest = -1;
    long way = 0;
    int at = 0;
    Node node = root;
    for (int depth = 0; node instanceof SplitNode split; depth += Byte.SIZE) {
      int slot = split.slotOf(key);
      long mask = ~(-1L << split.shift());
      least = slot > 0 ? key & ~mask : least;
      greatest = slot + 1 < split.childCount() ? key | mask : greatest;
      way |= (long) slot << depth;
      node = split.child(slot);
    }
    if (node instanceof CompactLeaf row) {
      at = row.slotOf(key);
      long from = row.bound(at);
      long through = row.bound(at + 1) - 1;
      least = from != 0 ? from : least;
      greatest = through != -1 ? through : greatest;
      node = row.child(at);
    }
    Leaf leaf = (Leaf) node;
    int found = leaf.isOwnedBy(owner) ? leaf.tryAdd(key, number, object) : leaf.find(key);
    if (found == Leaf.ADDED) {
      low = least;
      width = greatest - least + 1;
      slots = way;
      page = at;
      known = null;
      count(root);
    }
    return found;
  }

  private Leaf leafBelow(Node root) {
    Node node = root;
    for (long rest = slots; node instanceof SplitNode split; rest >>>= Byte.SIZE) {
      node = split.child((int) rest & 0xFF);
    }
    return node instanceof CompactLeaf row ? row.child(page) : (Leaf) node;
  }

  private void count(Node root) {
    Node node = root;
    for (long rest = slots; node instanceof SplitNode split; rest >>>= Byte.SIZE) {
      split.addCount((int) rest & 0xFF, 1);
      node = split.child((int) rest & 0xFF);
    }
    if (node instanceof CompactLeaf row) {
      row.addCount(page, 1);
    }
  }
}
