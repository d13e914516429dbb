package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.trie.Trie;

/**
 * Internal iteration, a leaf at a time. A caller that must be fast writes the two loops of {@link
 * #visit} itself: the JIT then sees that caller's action alone, and keeps the slot in a register.
 */
public final class Scan {
  /** Takes each entry in turn. */
  public interface Visitor {
    /** {@code key} has the bits that the user gave. */
    void visit(long key, Leaf leaf, int slot);
  }

  private final View view;
  private final Trie trie;
  private final long flip;
  private final int step;
  private final long expected;
  private final boolean checksLast;

  /** The last key of the view when the scan began. */
  private final long lastKey;

  private Leaf leaf = Page.EMPTY;
  private int from;
  private int to;

  /** The version of the trie in which the slots are true. */
  private long version;

  /** The key that was visited last, or before the first the one at which the view starts. */
  private long key;

  private boolean begun;

  private Scan(View view, boolean checksLast) {
    this.view = view;
    this.checksLast = checksLast;
    trie = view.trie();
    flip = view.flip();
    step = view.isDescending() ? -1 : 1;
    expected = trie.version();
    Spot last = view.last();
    begun = last == null;
    lastKey = last == null ? view.start() : last.key();
    key = view.start();
  }

  /**
   * Fails fast as a map's {@code forEach} does: a {@code TreeMap} checks the last call too, its
   * views do not.
   */
  public static Scan ofMap(View view) {
    return new Scan(view, view.isWhole());
  }

  /** Fails fast as a loop over an iterator does. */
  public static Scan ofCollection(View view) {
    return new Scan(view, false);
  }

  public void visit(Visitor visitor) {
    while (nextLeaf()) {
      for (int slot = from(); reaches(slot); slot += step()) {
        visitor.visit(keyAt(slot), leaf(), slot);
      }
    }
  }

  /** Moves to the entries after the last one that was visited, and tells whether there are any. */
  public boolean nextLeaf() {
    boolean done = begun && key == lastKey;
    if (!done || checksLast) {
      trie.checkUnmodifiedSince(expected);
    }
    if (done) {
      return false;
    }
    version = trie.versionBeforeSearch();
    long probe = begun ? key + step : key;
    if (step > 0) {
      probe = Unsigned.max(probe, view.low());
      leaf = requireNonNull(trie.ceilingLeaf(probe));
      from = leaf.ceilingSlot(probe);
      to = leaf.floorSlot(lastKey) + 1;
    } else {
      probe = Unsigned.min(probe, view.high());
      leaf = requireNonNull(trie.floorLeaf(probe));
      from = leaf.floorSlot(probe);
      to = leaf.ceilingSlot(lastKey) - 1;
    }
    key = probe - step;
    begun = true;
    return true;
  }

  public Leaf leaf() {
    return leaf;
  }

  public int from() {
    return from;
  }

  /** 1 or -1. */
  public int step() {
    return step;
  }

  /** Whether the next slot is in the leaf and the view, and no entry has moved. */
  public boolean reaches(int slot) {
    return slot != to && (trie.version() == version || slot == from);
  }

  /** Visits the next slot, and returns its key's bits as the user gave them. */
  public long keyAt(int slot) {
    key = leaf.keyAfter(key, slot, step > 0);
    return key ^ flip;
  }
}
