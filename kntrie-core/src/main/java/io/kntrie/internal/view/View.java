package io.kntrie.internal.view;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A trie as one map or set searches it, through its {@link Frame}. It is the {@link Whole} trie, in
 * which the JIT drops every test of a range, or a {@link Part}. Keys are internal ones.
 */
public sealed interface View extends Frame permits Part, Whole {
  /**
   * The view of all of a new trie, whose internal keys are the user's with {@code flip} inverted.
   */
  static View of(Trie trie, long flip) {
    return new Whole(trie, flip);
  }

  /** As {@link #of(Trie, long)}, within a range and in either direction. */
  static View of(Trie trie, long flip, @Nullable Range range, boolean descending) {
    Whole whole = new Whole(trie, flip);
    return range == null && !descending ? whole : new Part(whole, range, descending);
  }

  /** The bits to invert so that unsigned order is the wanted one, for keys within the mask. */
  static long flipOf(long keyMask, boolean signed, boolean descending) {
    return (signed ? Long.highestOneBit(keyMask) : 0) ^ (descending ? keyMask : 0);
  }

  Whole trie();

  int size();

  /** The number of keys in this view that come before {@code key}. */
  int rank(long key);

  long keyAt(int index);

  void clear();

  View snapshot();

  /** The heap bytes of this object and all of the trie. */
  long bytes();

  /** Whether this is the trie's own view: all of it, in its order. */
  default boolean isWhole() {
    return !isBounded() && !isDescending();
  }

  /** The only leaf that can hold {@code key}; one that finds nothing if the key is out of range. */
  Leaf leafFor(long key);

  /** See {@link Trie#add}. */
  int add(long key, long number, @Nullable Object object);

  default boolean contains(long key) {
    return leafFor(key).find(key) >= 0;
  }

  /** Where {@code key} is or would be. */
  default Spot find(long key) {
    Leaf leaf = leafFor(key);
    return new Spot(this, key, leaf, leaf.find(key));
  }

  /** As {@link #find}, for an edit. */
  default Spot spot(long key) {
    trie().checkWritable();
    Leaf leaf = leafFor(key);
    return new Spot(this, key, leaf, leaf.findToEdit(key));
  }

  /** The leaf of the neighbour of {@code key}, or null if this view has no such neighbour. */
  @Nullable Leaf leafNear(long key, Side side);

  /** The neighbour of {@code key}, which may be absent. */
  default Spot near(long key, Side side) {
    Leaf leaf = leafNear(key, side);
    long probe = probe(key, side);
    boolean upwards = isUpwards(side);
    int slot = leaf == null ? -1 : leaf.slotNear(probe, upwards);
    long found = leaf == null ? key : leaf.keyNear(probe, slot, upwards);
    return new Spot(this, found, leaf == null ? Pages.EMPTY : leaf, slot);
  }

  /** The neighbour's key as the user gave it, or {@code ifNone}. It never allocates. */
  default long decodedKeyNear(long key, Side side, long ifNone) {
    Leaf leaf = leafNear(key, side);
    return leaf == null ? ifNone : decode(leaf.keyNear(probe(key, side), isUpwards(side), key));
  }

  /** The first entry, or the last, which may be absent. */
  Spot end(boolean last);

  default Spot first() {
    return end(false);
  }

  default Spot last() {
    return end(true);
  }

  /** The first key, or the last, as the user gave it. */
  default long decodedEndKey(boolean last) {
    Spot spot = end(last);
    if (!spot.isPresent()) {
      throw new NoSuchElementException("There are no keys");
    }
    return spot.decodedKey();
  }

  default View reversed() {
    return new Part(trie(), bounds(), !isDescending());
  }

  default View head(long to, boolean inclusive) {
    range().checkBound("toKey", to, inclusive);
    return new Part(trie(), headRange(to, inclusive), isDescending());
  }

  default View tail(long from, boolean inclusive) {
    range().checkBound("fromKey", from, inclusive);
    return new Part(trie(), tailRange(from, inclusive), isDescending());
  }

  default View between(long from, boolean fromInclusive, long to, boolean toInclusive) {
    range().checkBound("fromKey", from, fromInclusive);
    range().checkBound("toKey", to, toInclusive);
    Range nested =
        isDescending()
            ? Range.of(to, toInclusive, from, fromInclusive)
            : Range.of(from, fromInclusive, to, toInclusive);
    return new Part(trie(), nested, isDescending());
  }

  /** The same view of a writable copy of its entries. */
  default View copy(ValueKind kind) {
    return of(trie().copy(low(), high(), kind), flip(), bounds(), isDescending());
  }
}
