package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.SetAlgebra;
import io.kntrie.internal.trie.Trie;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A trie as one map or set sees it: through a key encoding, within a range, in one direction. Range
 * logic is written once, in ascending terms, and a descending view inverts it. Keys are internal
 * ones everywhere but in {@link #encode} and {@link #decode}.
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
    return range == null && !descending ? of(trie, flip) : new Part(trie, flip, range, descending);
  }

  /** The bits to invert so that unsigned order is the wanted one, for keys within the mask. */
  static long flipOf(long keyMask, boolean signed, boolean descending) {
    return (signed ? Long.highestOneBit(keyMask) : 0) ^ (descending ? keyMask : 0);
  }

  Trie trie();

  /** Whether a bound cuts off keys at the end that a search to this side comes from. */
  default boolean hasBoundBehind(Side side) {
    return isUpwards(side) ? low() != 0 : high() != -1;
  }

  /** Whether this is the trie's own view: all of it, in its order. */
  default boolean isWhole() {
    return !isBounded() && !isDescending();
  }

  default int size() {
    return !isBounded()
        ? trie().size()
        : Math.max(0, trie().countThrough(high()) - trie().countBelow(low()));
  }

  @Override
  default boolean isEmpty() {
    return !isBounded() ? trie().size() == 0 : leafNear(start(), Side.CEILING) == null;
  }

  /** The number of keys in this view that come before {@code key}. */
  default int rank(long key) {
    int rank =
        isDescending()
            ? trie().countThrough(high()) - trie().countThrough(key)
            : trie().countBelow(key) - trie().countBelow(low());
    return Math.max(0, Math.min(rank, size()));
  }

  default long keyAt(int index) {
    Objects.checkIndex(index, size());
    return trie()
        .keyAt(
            isDescending()
                ? trie().countThrough(high()) - 1 - index
                : trie().countBelow(low()) + index);
  }

  /** The only leaf that can hold {@code key}; one that finds nothing if the key is out of range. */
  default Leaf leafFor(long key) {
    return admits(key) ? trie().leafFor(key) : Pages.EMPTY;
  }

  /** See {@link Trie#add}. */
  default int add(long key, long number, @Nullable Object object) {
    checkInRange(key);
    return trie().add(key, number, object);
  }

  /**
   * Adds or replaces an entry, given what {@code leafFor(key)} and its {@code find(key)} returned.
   */
  default void put(Leaf leaf, int found, long key, long number, @Nullable Object object) {
    checkInRange(key);
    trie().put(leaf, found, key, number, object);
  }

  default boolean contains(long key) {
    return leafFor(key).find(key) >= 0;
  }

  /** Where {@code key} is or would be, for an edit. */
  default Spot spot(long key) {
    trie().checkWritable();
    Leaf leaf = leafFor(key);
    return new Spot(this, key, leaf, leaf.findToEdit(key));
  }

  /** Where {@code key} is or would be. */
  default Spot find(long key) {
    Leaf leaf = leafFor(key);
    return new Spot(this, key, leaf, leaf.find(key));
  }

  /** The spot of an entry that a scan has reached. */
  default Spot spotAt(long key, Leaf leaf, int slot) {
    return new Spot(this, key, leaf, slot);
  }

  default boolean isBefore(long key, long other) {
    return isDescending() ? Unsigned.less(other, key) : Unsigned.less(key, other);
  }

  default @Nullable Spot first() {
    return !isBounded() ? endOfTrie(!isDescending()) : near(start(), Side.CEILING);
  }

  default @Nullable Spot last() {
    return !isBounded() ? endOfTrie(isDescending()) : near(end(), Side.FLOOR);
  }

  private @Nullable Spot endOfTrie(boolean lowest) {
    Leaf leaf = trie().endLeaf(lowest);
    return leaf == null
        ? null
        : new Spot(
            this,
            lowest ? leaf.lowest() : leaf.highest(),
            leaf,
            lowest ? leaf.start() : leaf.end() - 1);
  }

  default long firstKey() {
    return keyOf(first());
  }

  default long lastKey() {
    return keyOf(last());
  }

  private static long keyOf(@Nullable Spot spot) {
    if (spot == null) {
      throw new NoSuchElementException("There are no keys");
    }
    return spot.key();
  }

  /** The neighbour of {@code key}. */
  default @Nullable Spot near(long key, Side side) {
    Leaf leaf = leafNear(key, side);
    if (leaf == null) {
      return null;
    }
    int slot = slotNear(leaf, key, side);
    return new Spot(this, keyNear(leaf, slot, key, side), leaf, slot);
  }

  /** The neighbour's key as the user gave it, or {@code ifNone}. It allocates nothing. */
  default long decodedKeyNear(long key, Side side, long ifNone) {
    Leaf leaf = leafNear(key, side);
    return leaf == null ? ifNone : decode(keyNear(leaf, slotNear(leaf, key, side), key, side));
  }

  /** The leaf of the neighbour of {@code key}, or null if this view has no such neighbour. */
  default @Nullable Leaf leafNear(long key, Side side) {
    boolean upwards = isUpwards(side);
    if (isLast(key, side)) {
      return null;
    }
    long probe = probe(key, side);
    Leaf leaf = upwards ? trie().ceilingLeaf(probe) : trie().floorLeaf(probe);
    return leaf == null || !isBounded() || isInRange(leaf, key, side) ? leaf : null;
  }

  default int slotNear(Leaf leaf, long key, Side side) {
    long probe = probe(key, side);
    return isUpwards(side) ? leaf.ceilingSlot(probe) : leaf.floorSlot(probe);
  }

  default long keyNear(Leaf leaf, int slot, long key, Side side) {
    long probe = probe(key, side);
    return isUpwards(side) ? leaf.ceilingKey(probe, slot) : leaf.floorKey(probe, slot);
  }

  private boolean isInRange(Leaf leaf, long key, Side side) {
    return range().contains(isUpwards(side) ? leaf.highest() : leaf.lowest())
        || range().contains(keyNear(leaf, slotNear(leaf, key, side), key, side));
  }

  default View reversed() {
    return new Part(trie(), flip(), bounds(), !isDescending());
  }

  default View head(long to, boolean inclusive) {
    checkBound("toKey", to, inclusive);
    return within(isDescending() ? range().withFrom(to, inclusive) : range().withTo(to, inclusive));
  }

  default View tail(long from, boolean inclusive) {
    checkBound("fromKey", from, inclusive);
    return within(
        isDescending() ? range().withTo(from, inclusive) : range().withFrom(from, inclusive));
  }

  default View between(long from, boolean fromInclusive, long to, boolean toInclusive) {
    checkBound("fromKey", from, fromInclusive);
    checkBound("toKey", to, toInclusive);
    Range nested =
        isDescending()
            ? new Range(to, toInclusive, from, fromInclusive)
            : new Range(from, fromInclusive, to, toInclusive);
    if (Unsigned.less(nested.to(), nested.from())) {
      throw new IllegalArgumentException("fromKey > toKey");
    }
    return within(nested);
  }

  private void checkBound(String name, long key, boolean inclusive) {
    if (!range().admitsBound(key, inclusive)) {
      throw new IllegalArgumentException(name + " out of range");
    }
  }

  private View within(Range nested) {
    return new Part(trie(), flip(), nested, isDescending());
  }

  default void clear() {
    if (!isBounded()) {
      trie().clear();
    } else {
      trie().removeRange(low(), high());
    }
  }

  default View snapshot() {
    return new Part(trie().snapshot(), flip(), bounds(), isDescending());
  }

  /** The same view of a writable copy of its entries. */
  default View copy(ValueKind kind) {
    boolean shareable = trie().isFrozen() && !isBounded() && kind == trie().kind();
    return of(
        shareable ? trie().fork() : trie().copy(low(), high(), kind),
        flip(),
        bounds(),
        isDescending());
  }

  /** An unbounded view, in this one's order, of its keys combined with those of another. */
  default View combine(SetAlgebra operation, View other) {
    View right = other;
    if (other.flip() != flip()) {
      // Only a union needs keys of the other that this view lacks.
      boolean fewerHere = operation != SetAlgebra.UNION && size() < other.size();
      right =
          fewerHere
              ? keysOf(this, key -> other.contains(other.encode(key)))
              : keysOf(other, key -> true);
    }
    return of(operation.apply(operand(), right.operand()), flip(), null, isDescending());
  }

  private SetAlgebra.Operand operand() {
    return new SetAlgebra.Operand(trie(), low(), high());
  }

  /** Some of the keys of a view, in this one's encoding. The filter gets them decoded. */
  private View keysOf(View source, LongPredicate filter) {
    Trie keys = new Trie(ValueKind.NONE);
    Scan.ofCollection(source)
        .visit(
            (key, leaf, slot) -> {
              if (filter.test(key)) {
                keys.put(encode(key), 0, null);
              }
            });
    return of(keys, flip());
  }

  /** The heap bytes of this object and all of the trie. */
  default long bytes() {
    return HeapSize.of(this) + HeapSize.of(bounds()) + trie().bytes();
  }
}
