package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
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
public final class View {
  private final Trie trie;
  private final long flip;
  private final @Nullable Range range;
  private final boolean descending;

  /** A view of the whole trie, whose internal keys are the user's with {@code flip} inverted. */
  public View(Trie trie, long flip) {
    this(trie, flip, null, false);
  }

  View(Trie trie, long flip, @Nullable Range range, boolean descending) {
    this.trie = trie;
    this.flip = flip;
    this.range = range;
    this.descending = descending;
  }

  /** The bits to invert so that unsigned order is the wanted one, for keys within the mask. */
  public static long flipOf(long keyMask, boolean signed, boolean descending) {
    return (signed ? Long.highestOneBit(keyMask) : 0) ^ (descending ? keyMask : 0);
  }

  public Trie trie() {
    return trie;
  }

  public long flip() {
    return flip;
  }

  public boolean isDescending() {
    return descending;
  }

  public boolean isBounded() {
    return range != null;
  }

  /** Whether a bound cuts off keys at the end that a search to this side comes from. */
  public boolean hasBoundBehind(Side side) {
    return isUpwards(side) ? low() != 0 : high() != -1;
  }

  /** Whether this is the trie's own view: all of it, in its order. */
  public boolean isWhole() {
    return range == null && !descending;
  }

  Range range() {
    return range == null ? Range.ALL : range;
  }

  long low() {
    return range == null ? 0 : range.low();
  }

  long high() {
    return range == null ? -1 : range.high();
  }

  public long encode(long key) {
    return key ^ flip;
  }

  /** Extends with zeros, so that all {@code int} keys share their upper two levels. */
  public long encode(int key) {
    return Integer.toUnsignedLong(key) ^ flip;
  }

  public long decode(long key) {
    return key ^ flip;
  }

  public int size() {
    return range == null
        ? trie.size()
        : Math.max(0, trie.countThrough(high()) - trie.countBelow(low()));
  }

  public boolean isEmpty() {
    return range == null ? trie.size() == 0 : leafNear(start(), Side.CEILING) == null;
  }

  /** The number of keys in this view that come before {@code key}. */
  public int rank(long key) {
    int rank =
        descending
            ? trie.countThrough(high()) - trie.countThrough(key)
            : trie.countBelow(key) - trie.countBelow(low());
    return Math.max(0, Math.min(rank, size()));
  }

  public long keyAt(int index) {
    Objects.checkIndex(index, size());
    return trie.keyAt(
        descending ? trie.countThrough(high()) - 1 - index : trie.countBelow(low()) + index);
  }

  /** The only leaf that can hold {@code key}; one that finds nothing if the key is out of range. */
  public Leaf leafFor(long key) {
    return range == null || range.contains(key) ? trie.leafFor(key) : Entries.NO_LEAF;
  }

  /** As {@link #leafFor}, for an edit at the slot that the leaf finds. */
  public Leaf leafToEdit(long key) {
    return range == null || range.contains(key) ? trie.leafToEdit(key) : Entries.NO_LEAF;
  }

  /**
   * Adds or replaces an entry, given what {@code leafToEdit(key)} and its {@code find(key)}
   * returned.
   */
  public void put(Leaf leaf, int found, long key, long number, @Nullable Object object) {
    checkInRange(key);
    trie.put(leaf, found, key, number, object);
  }

  public boolean contains(long key) {
    return leafFor(key).find(key) >= 0;
  }

  public void checkInRange(long key) {
    if (range != null && !range.contains(key)) {
      throw new IllegalArgumentException("key out of range");
    }
  }

  /** Where {@code key} is or would be, for an edit. */
  public Spot spot(long key) {
    trie.checkWritable();
    return find(key);
  }

  /** Where {@code key} is or would be. */
  public Spot find(long key) {
    Leaf leaf = leafToEdit(key);
    return new Spot(this, key, leaf, leaf.find(key));
  }

  /** The spot of an entry that a scan has reached. */
  public Spot spotAt(long key, Leaf leaf, int slot) {
    return new Spot(this, key, leaf, slot);
  }

  /** No key comes before this one. */
  public long start() {
    return descending ? -1 : 0;
  }

  /** No key comes after this one. */
  public long end() {
    return ~start();
  }

  public boolean isBefore(long key, long other) {
    return descending ? Unsigned.less(other, key) : Unsigned.less(key, other);
  }

  public @Nullable Spot first() {
    return range == null ? endOfTrie(!descending) : near(start(), Side.CEILING);
  }

  public @Nullable Spot last() {
    return range == null ? endOfTrie(descending) : near(end(), Side.FLOOR);
  }

  private @Nullable Spot endOfTrie(boolean lowest) {
    Leaf leaf = trie.endLeaf(lowest);
    return leaf == null
        ? null
        : new Spot(
            this,
            lowest ? leaf.lowest() : leaf.highest(),
            leaf,
            lowest ? leaf.start() : leaf.end() - 1);
  }

  public long firstKey() {
    return keyOf(first());
  }

  public long lastKey() {
    return keyOf(last());
  }

  private static long keyOf(@Nullable Spot spot) {
    if (spot == null) {
      throw new NoSuchElementException("There are no keys");
    }
    return spot.key();
  }

  /** The neighbour of {@code key}. */
  public @Nullable Spot near(long key, Side side) {
    Leaf leaf = leafNear(key, side);
    if (leaf == null) {
      return null;
    }
    int slot = slotNear(leaf, key, side);
    return new Spot(this, keyNear(leaf, slot, key, side), leaf, slot);
  }

  /** The neighbour's key as the user gave it, or {@code ifNone}. It allocates nothing. */
  public long decodedKeyNear(long key, Side side, long ifNone) {
    // Nearly always the key lies inside a leaf, and this saves a tenth to a third of the time.
    if (isWhole()) {
      Leaf around = trie.leafFor(key);
      if (around.surrounds(key)) {
        return decode(around.keyBeside(key, side.isForwards(), side.isInclusive()));
      }
    }
    Leaf leaf = leafNear(key, side);
    return leaf == null ? ifNone : decode(keyNear(leaf, slotNear(leaf, key, side), key, side));
  }

  /** The leaf of the neighbour of {@code key}, or null if this view has no such neighbour. */
  public @Nullable Leaf leafNear(long key, Side side) {
    boolean upwards = isUpwards(side);
    if (!side.isInclusive() && key == (upwards ? -1 : 0)) {
      return null;
    }
    long probe = probe(key, side);
    Leaf leaf = upwards ? trie.ceilingLeaf(probe) : trie.floorLeaf(probe);
    return leaf == null || range == null || isInRange(leaf, key, side) ? leaf : null;
  }

  public int slotNear(Leaf leaf, long key, Side side) {
    long probe = probe(key, side);
    return isUpwards(side) ? leaf.ceilingSlot(probe) : leaf.floorSlot(probe);
  }

  public long keyNear(Leaf leaf, int slot, long key, Side side) {
    long probe = probe(key, side);
    return isUpwards(side) ? leaf.ceilingKey(probe, slot) : leaf.floorKey(probe, slot);
  }

  private boolean isInRange(Leaf leaf, long key, Side side) {
    return range().contains(isUpwards(side) ? leaf.highest() : leaf.lowest())
        || range().contains(keyNear(leaf, slotNear(leaf, key, side), key, side));
  }

  boolean isUpwards(Side side) {
    return side.isForwards() != descending;
  }

  /** The nearest key that a search may return. */
  private long probe(long key, Side side) {
    int step = side.isInclusive() ? 0 : 1;
    long next = isUpwards(side) ? key + step : key - step;
    if (range == null) {
      return next;
    }
    return isUpwards(side) ? Unsigned.max(next, range.low()) : Unsigned.min(next, range.high());
  }

  public View reversed() {
    return new View(trie, flip, range, !descending);
  }

  public View head(long to, boolean inclusive) {
    checkBound("toKey", to, inclusive);
    return within(descending ? range().withFrom(to, inclusive) : range().withTo(to, inclusive));
  }

  public View tail(long from, boolean inclusive) {
    checkBound("fromKey", from, inclusive);
    return within(descending ? range().withTo(from, inclusive) : range().withFrom(from, inclusive));
  }

  public View between(long from, boolean fromInclusive, long to, boolean toInclusive) {
    checkBound("fromKey", from, fromInclusive);
    checkBound("toKey", to, toInclusive);
    Range nested =
        descending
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
    return new View(trie, flip, nested, descending);
  }

  public void clear() {
    if (range == null) {
      trie.clear();
    } else {
      trie.removeRange(low(), high());
    }
  }

  public View snapshot() {
    return new View(trie.snapshot(), flip, range, descending);
  }

  /** The same view of a writable copy of its entries. */
  public View copy(ValueKind kind) {
    boolean shareable = trie.isFrozen() && range == null && kind == trie.kind();
    return new View(
        shareable ? trie.fork() : trie.copy(low(), high(), kind), flip, range, descending);
  }

  /** An unbounded view, in this one's order, of its keys combined with those of another. */
  public View combine(SetAlgebra operation, View other) {
    View right = other;
    if (other.flip != flip) {
      // Only a union needs keys of the other that this view lacks.
      boolean fewerHere = operation != SetAlgebra.UNION && size() < other.size();
      right =
          fewerHere
              ? keysOf(this, key -> other.contains(other.encode(key)))
              : keysOf(other, key -> true);
    }
    return new View(operation.apply(operand(), right.operand()), flip, null, descending);
  }

  private SetAlgebra.Operand operand() {
    return new SetAlgebra.Operand(trie, low(), high());
  }

  /** Some of the keys of a view, in this one's encoding. The filter gets them decoded. */
  private View keysOf(View source, LongPredicate filter) {
    Trie keys = new Trie(ValueKind.NONE);
    Scan.ofCollection(
        source,
        (key, leaf, slot) -> {
          if (filter.test(key)) {
            keys.put(encode(key), 0, null);
          }
        });
    return new View(keys, flip);
  }

  /** The heap bytes of this object and all of the trie. */
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(range) + trie.bytes();
  }
}
