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

  /** The steps forwards that need no check but of the version: those up to a leaf's last entry. */
  private int plainSteps;

  /** A walk that stands before the first entry. */
  @SuppressWarnings("this-escape") // It calls only final methods of the cursor.
  public Walk(View view) {
    super(view);
    expected = view.trie().version();
    hasNext = seekFirst();
  }

  /** Puts a new walk before the first entry that comes after {@code key}. */
  public final void jumpPast(long key) {
    hasNext = seek(key, Side.HIGHER);
    pastKey = !hasNext;
  }

  /** Puts a new walk before the entry at {@code index}. */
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
    if (plainSteps > 0 && expected == view().trie().version()) {
      plainSteps--;
      stepInLeaf(!view().isDescending());
    } else {
      stepWithChecks();
    }
  }

  private void stepWithChecks() {
    checkStep(hasNext);
    move(pastKey ? Side.HIGHER : Side.CEILING);
    expected = version();
    plainSteps = aheadInLeaf() - 1;
    hasNext = canMove(Side.HIGHER);
    pastKey = true;
    removable = true;
  }

  /** Passes the previous entry, and leaves the cursor on it. */
  public final void stepBackwards() {
    checkStep(hasPrevious());
    move(pastKey ? Side.FLOOR : Side.LOWER);
    plainSteps = 0;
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
    plainSteps = 0;
    expected = view().trie().version();
    removable = false;
    if (!pastKey) {
      hasNext = canMove(Side.HIGHER);
    }
  }

  public final void checkUnmodified() {
    view().trie().checkUnmodifiedSince(expected);
  }
}
