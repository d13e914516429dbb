package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.trie.Trie;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A fail-fast iterator over the slots of a view, to which subclasses add the elements.
 *
 * <pre>{@code
 * for (TrieIterator each = TrieIterator.withKeys(view); each.hasNext(); ) {
 *   each.advance();
 *   use(each.decodedKey(), each.leaf().object(each.slot()));
 * }
 * }</pre>
 *
 * <p>A step within its {@link Window} is two tests and an addition. It keeps its own copy of the
 * window's bounds, and hands itself to no other code, so the JIT can keep it in registers. It finds
 * its place again if entries only move. Like {@code TreeMap}'s, it knows beforehand whether another
 * entry follows.
 */
public class TrieIterator {

  private final Whole trie;

  private final long flip;

  private final boolean unpacks;

  /** 1 on the way to higher internal keys, or -1. */
  private final int step;

  /** Null while one page is all that there is to see. */
  private @Nullable Window window;

  private long version;
  private int removals;
  private Leaf leaf;

  /** The slot that was passed last. */
  private int slot;

  private int last;

  /** 1 after a step forwards, -1 after one backwards, and 0 if there is nothing to remove. */
  private byte returned;

  /** Whether it is known to stand before the first entry, unless its last step went forwards. */
  private boolean atStart = true;

  TrieIterator(View view, boolean unpacks) {

    this.unpacks = unpacks;
    trie = view.trie();
    flip = trie.flip();
    step = view.isDescending() ? -1 : 1;
    version = trie.versionBeforeSearch();
    removals = trie.removals();
    Leaf lone = view.isBounded() ? null : trie.lonePage();
    Window first =
        lone != null ? null : Window.slide(null, view, unpacks, null, 0, step > 0 ? 0 : -1, step);
    window = first;
    leaf = first == null ? requireNonNull(lone) : first.leaf;
    slot = first == null ? leaf.endSlot(step < 0) - step : first.before;
    last = first == null ? leaf.endSlot(step > 0) : first.last;
  }

  /** An iterator for a loop that reads keys. */
  public static TrieIterator withKeys(View view) {
    return new TrieIterator(view, true);
  }

  /** An iterator for a loop that seldom reads a key. */
  public static TrieIterator withoutKeys(View view) {
    return new TrieIterator(view, false);
  }

  public final boolean hasNext() {
    return slot != last || (window != null && window.ahead != null);
  }

  /** Steps onto the next entry. */
  public final void advance() {
    prepare(false, 0);
    slot += step;
    returned = 1;
  }

  /**
   * Steps on if that needs no new window. A hot loop nests this inside one over {@link #advance},
   * so that its inner part has no call, around which the JIT would have to save its registers.
   */
  public final boolean tryStep() {
    if (slot == last || !isCurrent()) {
      return false;
    }
    slot += step;
    return true;
  }

  /**
   * Slides the window to a key if it is to jump, or else on if it is used up or out of date. Every
   * step calls it, because JDK 21 does not inline a rare call, and would then allocate the
   * iterator.
   */
  private void prepare(boolean jumps, long target) {
    if (!jumps && slot != last && version == trie.version()) {
      return;
    }
    boolean searches = jumps || version != trie.version();
    if (!jumps) {
      if (slot == last && (window == null || window.ahead == null)) {
        throw new NoSuchElementException("The iterator is at its end");
      }
      trie.checkUnmodifiedSince(version);
    }
    long probe = searches && !jumps ? nextKey() : target;
    Window moved = Window.slide(window, trie, unpacks, searches ? null : leaf, slot, probe, step);
    window = moved;
    version = searches ? moved.version : version;
    leaf = moved.leaf;
    slot = moved.before;
    last = moved.last;
  }

  /** The key after the present one. Entries that have only moved are still in their old leaves. */
  private long nextKey() {
    return leaf.has(slot + step)
        ? leaf.keyAt(slot + step)
        : requireNonNull(requireNonNull(window).ahead).endKey(step < 0);
  }

  /** Stands before the first entry that comes after {@code key}. */
  public final void jumpPast(long key) {
    long farthest = step > 0 ? -1 : 0;
    prepare(true, key == farthest ? key : key + step);
    if (key == farthest && hasNext()) {
      advance();
      returned = 0;
    }
    atStart = !findsPrevious();
  }

  /**
   * The view, if its range is all that matters. A field would make the constructor too large to
   * inline.
   */
  private View range() {
    return window == null ? trie : window.view;
  }

  /**
   * After keys were added or removed, it is true if in doubt, and the step backwards then fails.
   */
  public final boolean hasPrevious() {
    return returned > 0
        || (!atStart && (returned < 0 || trie.isModifiedSince(version) || findsPrevious()));
  }

  private boolean findsPrevious() {
    return hasPreviousAtHand() || previousSpot().isPresent();
  }

  /** Whether the entry before the iterator is the one in its slot. */
  private boolean hasPreviousAtHand() {
    return isCurrent()
        && leaf.has(slot)
        && (!range().isBounded() || range().admits(leaf.keyAt(slot)));
  }

  private Spot previousSpot() {
    View view = range().isDescending() == step < 0 ? range() : range().reversed();
    return hasNext() ? view.near(nextKey(), Side.LOWER) : view.last();
  }

  /** Steps onto the entry before the iterator. The caller reads it, and then must retreat. */
  final void advanceBackwards() {
    if (!hasPrevious()) {
      throw new NoSuchElementException("The iterator is at its start");
    }
    checkUnmodified();
    if (!hasPreviousAtHand()) {
      prepare(true, previousSpot().key());
      advance();
    } else if (window != null) {
      window.reachBack(slot, step);
      last = window.last;
    }
  }

  final void retreat() {
    slot -= step;
    returned = -1;
    atStart = !findsPrevious();
  }

  public final void remove() {
    trie.checkWritable();
    if (returned == 0) {
      throw new IllegalStateException("There is no element to remove: call next() first");
    }
    atStart &= returned < 0;
    if (returned < 0) {
      advance();
    }
    checkUnmodified();
    long key = key();
    int start = leaf.start();
    boolean current = isCurrent();
    if (current && trie.remove(leaf, slot, key)) {
      version = trie.version();
      int moved = step > 0 && leaf.start() == start ? 1 : 0;
      slot -= moved;
      last -= moved;
      if (window != null) {
        window.closeGap(slot, moved);
      }
    } else {
      if (!current) {
        trie.removeRange(key, key);
      }
      jumpPast(key);
    }
    removals = trie.removals();
    returned = 0;
  }

  public final Whole trie() {
    return trie;
  }

  public final Leaf leaf() {
    return leaf;
  }

  public final int slot() {
    return slot;
  }

  /** The version of the trie in which the leaf and the slot are true. */
  public final long version() {
    return version;
  }

  /** As {@link Trie#removals}, which a loop then need not read for each entry. */
  public final int removals() {
    return removals;
  }

  /** The internal key of the present entry. */
  public final long key() {
    if (leaf.lendsKeys()) {
      return leaf.lentKey(slot);
    }
    return unpacks ? requireNonNull(window).unpackedKey(slot) : leaf.keyAt(slot);
  }

  /** The key's bits as the user gave them. */
  public final long decodedKey() {
    return key() ^ flip;
  }

  private boolean isCurrent() {
    return version == trie.version();
  }

  public final void checkUnmodified() {
    trie.checkUnmodifiedSince(version);
  }
}
