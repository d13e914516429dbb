package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;

/** Steps upwards through a key range, by the slots {@code [from, to)} of one leaf at a time. */
final class Leaves {
  private final Trie trie;
  private final long high;
  private Leaf leaf = Pages.EMPTY;
  private int from;
  private int to;
  private long firstKey;

  Leaves(Trie trie, long low, long high) {
    this.trie = trie;
    this.high = high;
    seek(low);
  }

  /** Moves on to the least key at or above {@code key}. */
  void seek(long key) {
    if (!leaf.spans(key)) {
      Leaf found = trie.leafNear(key, true);
      leaf = found == null ? Pages.EMPTY : found;
      to = leaf.lastSlotThrough(high) + 1;
    }
    from = leaf.firstSlotFrom(key);
    firstKey = hasKeys() ? leaf.ceilingKey(key, from) : key;
  }

  /** Moves on to the least key above {@code key}. */
  void pass(long key) {
    if (Unsigned.less(key, high)) {
      seek(key + 1);
    } else {
      from = to;
    }
  }

  void nextLeaf() {
    pass(leaf.highest());
  }

  boolean hasKeys() {
    return from < to;
  }

  Leaf leaf() {
    return leaf;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  /** The end of the slots whose keys are at most {@code limit}. */
  int through(long limit) {
    return Math.min(leaf.lastSlotThrough(limit) + 1, to);
  }

  /** The key in the slot {@link #from}. */
  long firstKey() {
    return firstKey;
  }

  /** The end of the leaf or of the range, whichever comes first. */
  long limit() {
    return Unsigned.min(leaf.highest(), high);
  }
}
