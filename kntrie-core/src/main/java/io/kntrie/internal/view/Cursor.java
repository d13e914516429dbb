package io.kntrie.internal.view;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import org.jspecify.annotations.Nullable;

/**
 * A movable position in a view. It steps within its leaf, and searches for the next leaf when that
 * one ends or when entries have moved, so it needs no stack and survives any edit.
 */
public class Cursor {
  private final View view;
  private long key;
  private Leaf leaf = Pages.EMPTY;
  private int slot;

  /** The slots of the leaf that are in the view's range. */
  private int lowestSlot;

  private int highestSlot;

  /** The version of the trie in which the slots are true; a past one if on no entry. */
  private long version;

  public Cursor(View view) {
    this.view = view;
    version = view.trie().version() - 1;
  }

  public final View view() {
    return view;
  }

  /** The key of the entry, or the one from which a search found none. */
  public final long key() {
    return key;
  }

  /** The key's bits as the user gave them. */
  public final long decodedKey() {
    return view.decode(key);
  }

  public final Leaf leaf() {
    return leaf;
  }

  public final int slot() {
    return slot;
  }

  final long version() {
    return version;
  }

  public final boolean seekFirst() {
    return seek(view.start(), Side.CEILING);
  }

  /** Moves to the neighbour of {@code probe}, and tells whether there is one. */
  public final boolean seek(long probe, Side side) {
    long before = view.trie().versionBeforeSearch();
    Leaf found = view.leafNear(probe, side);
    if (found == null) {
      key = probe;
      leaf = Pages.EMPTY;
      version = before - 1;
      return false;
    }
    leaf = found;
    slot = view.slotNear(found, probe, side);
    key = view.keyNear(found, slot, probe, side);
    lowestSlot = view.isBounded() ? found.firstSlotFrom(view.low()) : found.start();
    highestSlot = view.isBounded() ? found.lastSlotThrough(view.high()) : found.end() - 1;
    version = before;
    return true;
  }

  /** As {@code seek(key(), side)}, but without a search while the neighbour is in the same leaf. */
  public final boolean move(Side side) {
    return (side.isInclusive() ? isCurrent() : tryStep(side.isForwards())) || seek(key, side);
  }

  /** Steps to the next entry or the previous one, if it is on an entry and that needs no search. */
  public final boolean tryStep(boolean forwards) {
    boolean upwards = forwards != view.isDescending();
    if (!isCurrent() || slot == (upwards ? highestSlot : lowestSlot)) {
      return false;
    }
    stepInLeaf(upwards);
    return true;
  }

  final void stepInLeaf(boolean upwards) {
    key = leaf.keyAfter(key, upwards ? ++slot : --slot, upwards);
  }

  /** How many steps forwards stay in this leaf. */
  final int aheadInLeaf() {
    return view.isDescending() ? slot - lowestSlot : highestSlot - slot;
  }

  final boolean canMove(Side side) {
    return isInLeaf(side) || view.leafNear(key, side) != null;
  }

  private boolean isInLeaf(Side side) {
    return isCurrent()
        && (side.isInclusive() || slot != (view.isUpwards(side) ? highestSlot : lowestSlot));
  }

  /** Whether it is on an entry, and no entry has moved since it got there. */
  public final boolean isCurrent() {
    return version == view.trie().version();
  }

  /** Finds the entry again if it has moved, and tells whether it is still there. */
  public final boolean refresh() {
    return isCurrent() || (view.contains(key) && seek(key, Side.CEILING));
  }

  /** Replaces the value of the entry, unless it has been removed. */
  public final void setValue(long number, @Nullable Object object) {
    if (refresh()) {
      view.trie().put(leaf, slot, key, number, object);
    }
  }

  /** Removes the entry, unless it has been removed. */
  public final void removeEntry() {
    if (refresh()) {
      view.trie().remove(leaf, slot, key);
    }
  }
}
