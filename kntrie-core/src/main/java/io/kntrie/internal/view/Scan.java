package io.kntrie.internal.view;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.trie.Trie;

/** Internal iteration. Unlike a {@link Walk}, it keeps its position in registers within a leaf. */
public final class Scan {
  private Scan() {}

  /** Takes each entry in turn. */
  public interface Visitor {
    /** {@code key} has the bits that the user gave. */
    void visit(long key, Leaf leaf, int slot);
  }

  /**
   * Fails fast as a map's {@code forEach} does: a {@code TreeMap} checks the last call too, its
   * views do not.
   */
  public static void ofMap(View view, Visitor visitor) {
    long version = view.trie().version();
    ofCollection(view, visitor);
    if (view.isWhole()) {
      view.trie().checkUnmodifiedSince(version);
    }
  }

  /** Fails fast as a loop over an iterator does. */
  public static void ofCollection(View view, Visitor visitor) {
    Trie trie = view.trie();
    long version = trie.version();
    Cursor cursor = new Cursor(view);
    Spot last = view.last();
    if (last == null) {
      return;
    }
    cursor.seekFirst();
    for (long key = visitLeaf(cursor, visitor);
        key != last.key();
        key = visitLeaf(cursor, visitor)) {
      trie.checkUnmodifiedSince(version);
      cursor.seek(key, Side.HIGHER);
    }
  }

  /** Visits entries until the leaf ends or any entry moves, and returns the last key visited. */
  private static long visitLeaf(Cursor cursor, Visitor visitor) {
    Trie trie = cursor.view().trie();
    long version = cursor.version();
    long flip = cursor.view().flip();
    boolean descending = cursor.view().isDescending();
    Leaf leaf = cursor.leaf();
    int slot = cursor.slot();
    long key = cursor.key();
    for (int ahead = cursor.aheadInLeaf(); ; ahead--) {
      visitor.visit(key ^ flip, leaf, slot);
      if (ahead == 0 || trie.version() != version) {
        return key;
      }
      key = descending ? leaf.floorKey(key - 1, --slot) : leaf.ceilingKey(key + 1, ++slot);
    }
  }
}
