package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.trie.Trie;

/**
 * Internal iteration, a batch of one leaf's entries at a time. A caller that must be fast writes
 * the two loops of {@link #visit} itself: the JIT then sees that caller's action alone.
 */
public final class Scan {
  /** Takes each entry in turn. */
  public interface Visitor {
    /** {@code key} has the bits that the user gave. */
    void visit(long key, Leaf leaf, int slot);
  }

  /** Keys are unpacked this many at a time, so that the loop is the same for any leaf. */
  private static final int MAX_UNPACKED = 1024;

  private static final long[] NO_KEYS = {};

  private final View view;
  private final Trie trie;
  private final long flip;
  private final int step;
  private final long expected;
  private final boolean checksLast;
  private final boolean empty;

  /** The last key of the view when the scan began. */
  private final long lastKey;

  private Leaf leaf = Pages.EMPTY;

  /** The keys of the batch, in the order of their slots. */
  private long[] keys = NO_KEYS;

  private int size;
  private int lowestSlot;

  /** The index of the key that is visited first. */
  private int origin;

  /** The version of the trie in which the slots are true. */
  private long version;

  private Scan(View view, boolean checksLast) {
    this.view = view;
    this.checksLast = checksLast;
    trie = view.trie();
    flip = view.flip();
    step = view.isDescending() ? -1 : 1;
    expected = trie.version();
    Spot last = view.last();
    empty = last == null;
    lastKey = last == null ? view.start() : last.key();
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
    while (nextBatch()) {
      for (int i = 0; i < size() && reaches(i); i++) {
        visitor.visit(key(i), leaf(), slot(i));
      }
    }
  }

  /** Moves to the entries after the last one that was visited, and tells whether there are any. */
  public boolean nextBatch() {
    long probe = size == 0 ? view.start() : keys[index(size - 1)] + step;
    boolean done = size == 0 ? empty : probe - step == lastKey;
    if (!done || checksLast) {
      trie.checkUnmodifiedSince(expected);
    }
    if (done) {
      return false;
    }
    version = trie.versionBeforeSearch();
    if (step > 0) {
      probe = Unsigned.max(probe, view.low());
      leaf = requireNonNull(trie.ceilingLeaf(probe));
      lowestSlot = leaf.firstSlotFrom(probe);
      size = Math.min(leaf.lastSlotThrough(lastKey) + 1 - lowestSlot, MAX_UNPACKED);
    } else {
      probe = Unsigned.min(probe, view.high());
      leaf = requireNonNull(trie.floorLeaf(probe));
      int end = leaf.lastSlotThrough(probe) + 1;
      size = Math.min(end - leaf.firstSlotFrom(lastKey), MAX_UNPACKED);
      lowestSlot = end - size;
      origin = size - 1;
    }
    if (keys.length < size) {
      keys = new long[keys.length == 0 ? size : Math.min(2 * size, MAX_UNPACKED)];
    }
    leaf.copyKeys(lowestSlot, lowestSlot + size, keys, 0);
    return true;
  }

  /** The number of entries in the batch. */
  public int size() {
    return size;
  }

  /** Whether no entry has moved. If one has, the batch ends before this position. */
  public boolean reaches(int position) {
    if (trie.version() == version || position == 0) {
      return true;
    }
    size = position;
    return false;
  }

  private int index(int position) {
    return step > 0 ? position : origin - position;
  }

  /** The key's bits as the user gave them. */
  public long key(int position) {
    return keys[index(position)] ^ flip;
  }

  public Leaf leaf() {
    return leaf;
  }

  public int slot(int position) {
    return lowestSlot + index(position);
  }
}
