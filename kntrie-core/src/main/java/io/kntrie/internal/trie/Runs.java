package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Page;

/** Steps upwards through a key range, one leaf's run of slots at a time. */
final class Runs {
  private final Trie trie;
  private final long high;
  private Leaf leaf = Page.EMPTY;
  private int from;
  private int to;

  Runs(Trie trie, long low, long high) {
    this.trie = trie;
    this.high = high;
    seek(low);
  }

  /** Moves to the run that starts at the least key at or above {@code key}. */
  void seek(long key) {
    Leaf found = trie.ceilingLeaf(key);
    leaf = found == null ? Page.EMPTY : found;
    from = leaf.ceilingSlot(key);
    to = leaf.floorSlot(high) + 1;
  }

  boolean hasRun() {
    return from < to;
  }

  void nextRun() {
    if (Unsigned.less(leaf.highest(), high)) {
      seek(leaf.highest() + 1);
    } else {
      from = to;
    }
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
}
