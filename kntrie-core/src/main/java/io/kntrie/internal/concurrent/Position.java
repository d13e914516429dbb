package io.kntrie.internal.concurrent;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import org.jspecify.annotations.Nullable;

/** The key that a search found, and where. It belongs to one thread. */
public final class Position {
  long key;
  @Nullable Segment segment;
  long stamp;
  Leaf leaf = Pages.EMPTY;
  int slot;

  public long key() {
    return key;
  }

  void set(Segment segment, long stamp, Leaf leaf, int slot, long key) {
    this.segment = segment;
    this.stamp = stamp;
    this.leaf = leaf;
    this.slot = slot;
    this.key = key;
  }

  /**
   * Moves to the next key in the same leaf, and returns its value. It stays and returns null if
   * there is none, or if the segment has been edited since the search.
   */
  @Nullable Object tryStep(SharedTrie trie, boolean upwards) {
    Segment holder = segment;
    int next = upwards ? slot + 1 : slot - 1;
    if (holder == null || !holder.validate(stamp) || next < leaf.start() || next >= leaf.end()) {
      return null;
    }
    try {
      long nextKey = leaf.keyAfter(key, next, upwards);
      Object value = trie.valueAt(leaf, next);
      if (holder.validate(stamp)) {
        slot = next;
        key = nextKey;
        return value;
      }
    } catch (RuntimeException e) {
      holder.excuse(e, stamp);
    }
    return null;
  }
}
