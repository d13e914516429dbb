package io.kntrie.internal.view;

import java.util.NoSuchElementException;

/**
 * A fail-fast iterator in both directions, less the elements. It stands in the gap before or after
 * the cursor's key. Like {@code TreeMap}'s, it decides {@link #hasNext} as it steps.
 */
public class Walk extends Cursor {
  /** The version of the trie after the last edit that this walk may see. */
  private long expected;

  private boolean pastKey;
  private boolean hasNext;
  private boolean removable;

  /** A walk that stands before the first entry. */
  public Walk(View view) {
    super(view);
    expected = view.trie().version();
    hasNext = seekFirst();
  }

  /** Stands before the first entry that comes after {@code key}. */
  public final void jumpPast(long key) {
    hasNext = seek(key, Side.HIGHER);
    pastKey = !hasNext;
  }

  /** Stands before the entry at {@code index}. */
  final void jumpTo(int index) {
    hasNext = seek(view().keyAt(index), Side.CEILING);
    pastKey = false;
  }

  public final boolean hasNext() {
    return hasNext;
  }

  public final boolean hasPrevious() {
    return canMove(pastKey ? Side.FLOOR : Side.LOWER);
  }

  /** Passes the next entry, and leaves the cursor on it. */
  public final void stepForwards() {
    checkStep(hasNext);
    if (pastKey) {
      move(Side.HIGHER);
    } else {
      move(Side.CEILING);
    }
    hasNext = canMove(Side.HIGHER);
    pastKey = true;
    removable = true;
  }

  /** Passes the previous entry, and leaves the cursor on it. */
  public final void stepBackwards() {
    checkStep(hasPrevious());
    move(pastKey ? Side.FLOOR : Side.LOWER);
    hasNext = true;
    pastKey = false;
    removable = true;
  }

  private void checkStep(boolean hasEntry) {
    if (!hasEntry) {
      throw new NoSuchElementException("The iterator is at its end");
    }
    checkUnmodified();
  }

  public final void remove() {
    view().trie().checkWritable();
    if (!removable) {
      throw new IllegalStateException("There is no element to remove: call next() first");
    }
    checkUnmodified();
    removeEntry();
    expected = view().trie().version();
    removable = false;
    if (!pastKey) {
      hasNext = canMove(Side.HIGHER);
    }
  }

  public final void checkUnmodified() {
    view().trie().checkUnmodifiedSince(expected);
  }

  /** Ends a map's {@code forEach}: a {@code TreeMap} checks the last callback, its views do not. */
  public final void finish() {
    if (view().isWhole()) {
      checkUnmodified();
    }
  }
}
