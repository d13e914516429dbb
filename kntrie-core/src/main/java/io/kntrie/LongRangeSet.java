package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A set of {@code long} keys that is kept as ranges, so that a long range costs little more than a
 * short one. Both bounds are inclusive, and ranges that touch or overlap are joined.
 *
 * <pre>{@code
 * var acknowledged = new LongRangeSet();
 * acknowledged.add(0, 99);
 * acknowledged.add(101);
 * System.out.println(acknowledged.nextAbsent(0)); // OptionalLong[100]
 * acknowledged.add(100);
 * System.out.println(acknowledged); // {[0..101]}
 * }</pre>
 *
 * <p>Every method that takes {@code first} and {@code last} throws {@link
 * IllegalArgumentException}, and changes nothing, if {@code first} comes after {@code last} in the
 * set's order. Iterators and visits throw {@link java.util.ConcurrentModificationException} if the
 * set changes meanwhile. It is not thread-safe, but reads never write, and a {@link #snapshot} can
 * be read while the set changes. Changing a snapshot is an {@link UnsupportedOperationException}.
 */
@JsonIncludeProperties({"order", "ranges"})
@JsonPropertyOrder({"order", "ranges"})
@DefaultSerializer(KryoSerializers.OfRanges.class)
public final class LongRangeSet extends AbstractRanges<LongRange>
    implements Iterable<LongRange>, Cloneable, Serializable {
  // The trie maps each range's first key to its span, last - first, which is mostly a byte or two.

  private static final long serialVersionUID = 1L;

  /** The number of keys modulo 2^64, which is 0 for no key and for all. */
  private transient long keyCount;

  /** Takes ranges one at a time, with no object for each. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the keys from {@code first} through {@code last}, and tells whether to go on. */
    boolean visit(long first, long last);
  }

  /** An empty set in signed order. */
  public LongRangeSet() {
    this(KeyOrder.SIGNED);
  }

  /**
   * An empty set in the given order.
   *
   * @throws IllegalArgumentException if the order is a descending one
   */
  public LongRangeSet(KeyOrder order) {
    super(ValueKind.NUMBERS, order);
  }

  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private LongRangeSet(
      @JsonProperty("order") @Nullable KeyOrder order,
      @JsonProperty(value = "ranges", required = true) LongRange[] ranges) {
    this(order == null ? KeyOrder.SIGNED : order);
    for (LongRange range : ranges) {
      add(range.first(), range.last());
    }
  }

  private LongRangeSet(View view, long keyCount) {
    super(view.trie());
    this.keyCount = keyCount;
  }

  /** An array, because default typing would expect a list to name its class. */
  @JsonProperty("ranges")
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private LongRange[] toJson() {
    List<LongRange> ranges = new ArrayList<>(rangeCount());
    forEach(ranges::add);
    return ranges.toArray(new LongRange[0]);
  }

  /** The last range that starts at or before an internal key. */
  private Spot floor(long key) {
    return trie.near(key, Side.FLOOR);
  }

  /** The last internal key of a range that is present. */
  private static long endOf(Spot range) {
    return range.key() + range.leaf().number(range.slot());
  }

  private static boolean reaches(Spot range, long key) {
    return range.isPresent() && !Unsigned.less(endOf(range), key);
  }

  private @Nullable LongRange rangeOf(Spot range) {
    return range.isPresent() ? rangeOf(range.key(), endOf(range)) : null;
  }

  private void insert(long low, long high) {
    trie.put(low, high - low, null);
    keyCount += high - low + 1;
    edits++;
  }

  private void setEnd(Spot range, long high) {
    long gained = high - endOf(range);
    range.put(high - range.key(), null);
    keyCount += gained;
    edits++;
  }

  private void delete(Spot range) {
    long lost = endOf(range) - range.key() + 1;
    range.remove();
    keyCount -= lost;
    edits++;
  }

  /** Adds a key, and tells whether it was absent. */
  public boolean add(long key) {
    return add(key, key);
  }

  /** Adds the keys from {@code first} through {@code last}, and tells whether any was absent. */
  public boolean add(long first, long last) {
    beginEdit(first, last);
    long low = trie.encode(first);
    long high = trie.encode(last);
    // From the last range that it touches downwards, those that start within it become part of it.
    for (long probe = high == -1 ? high : high + 1; ; ) {
      Spot range = floor(probe);
      if (!reaches(range, low == 0 ? low : low - 1)) {
        insert(low, high);
        return true;
      }
      long end = endOf(range);
      if (Unsigned.less(low, range.key())) {
        high = Unsigned.max(high, end);
        delete(range);
      } else if (Unsigned.less(end, high)) {
        setEnd(range, high);
        return true;
      } else {
        return false;
      }
    }
  }

  /** Removes a key, and tells whether it was present. */
  public boolean remove(long key) {
    return remove(key, key);
  }

  /**
   * Removes the keys from {@code first} through {@code last}, and tells whether any was present.
   */
  public boolean remove(long first, long last) {
    beginEdit(first, last);
    long low = trie.encode(first);
    long high = trie.encode(last);
    for (boolean changed = false; ; changed = true) {
      Spot range = floor(high);
      if (!reaches(range, low)) {
        return changed;
      }
      long end = endOf(range);
      if (Unsigned.less(range.key(), low)) {
        setEnd(range, low - 1);
      } else {
        delete(range);
      }
      if (Unsigned.less(high, end)) {
        insert(high + 1, end);
      }
    }
  }

  /** Removes all keys. */
  public void clear() {
    trie.clear();
    keyCount = 0;
    edits++;
  }

  /** Whether the key is present. */
  public boolean contains(long key) {
    return encloses(key, key);
  }

  /** Whether every key from {@code first} through {@code last} is present. */
  public boolean encloses(long first, long last) {
    checkBounds(first, last);
    return floorReaches(trie.encode(first), trie.encode(last));
  }

  /** Whether any key from {@code first} through {@code last} is present. */
  public boolean intersects(long first, long last) {
    checkBounds(first, last);
    return floorReaches(trie.encode(last), trie.encode(first));
  }

  /** As {@code reaches(floor(probe), key)}, and sure not to allocate. */
  private boolean floorReaches(long probe, long key) {
    Leaf leaf = trie.leafNear(probe, false);
    if (leaf == null) {
      return false;
    }
    int slot = leaf.slotNear(probe, false);
    return !Unsigned.less(leaf.keyNear(probe, slot, false) + leaf.number(slot), key);
  }

  /** The range that holds the key, or null if the key is absent. */
  public @Nullable LongRange rangeAround(long key) {
    Spot range = floor(trie.encode(key));
    return reaches(range, trie.encode(key)) ? rangeOf(range) : null;
  }

  /** The first key at or after {@code from} that is present, if there is one. */
  public OptionalLong nextPresent(long from) {
    if (contains(from)) {
      return OptionalLong.of(from);
    }
    Spot next = trie.near(trie.encode(from), Side.HIGHER);
    return next.isPresent() ? OptionalLong.of(next.decodedKey()) : OptionalLong.empty();
  }

  /** The first key at or after {@code from} that is absent, if there is one. */
  public OptionalLong nextAbsent(long from) {
    Spot range = floor(trie.encode(from));
    if (!reaches(range, trie.encode(from))) {
      return OptionalLong.of(from);
    }
    long end = endOf(range);
    return end == -1 ? OptionalLong.empty() : OptionalLong.of(trie.decode(end + 1));
  }

  /** The first range, or null if the set is empty. */
  public @Nullable LongRange firstRange() {
    return rangeOf(trie.first());
  }

  /** The last range, or null if the set is empty. */
  public @Nullable LongRange lastRange() {
    return rangeOf(trie.last());
  }

  /** Removes and returns the first range, or returns null if the set is empty. */
  public @Nullable LongRange pollFirstRange() {
    trie.checkWritable();
    Spot first = trie.first();
    LongRange range = rangeOf(first);
    if (range != null) {
      delete(first);
    }
    return range;
  }

  /**
   * Visits the ranges that have keys from {@code first} through {@code last}, each cut to those
   * bounds, in ascending order and without allocating.
   *
   * @return false if the visitor stopped it
   */
  public boolean forEachRange(long first, long last, Visitor visitor) {
    return visit(first, last, true, false, visitor);
  }

  /** As {@link #forEachRange}, from the last range to the first. */
  public boolean forEachRangeDescending(long first, long last, Visitor visitor) {
    return visit(first, last, false, false, visitor);
  }

  /** As {@link #forEachRange}, for the ranges of absent keys. */
  public boolean forEachGap(long first, long last, Visitor visitor) {
    return visit(first, last, true, true, visitor);
  }

  /** As {@link #forEachGap}, from the last gap to the first. */
  public boolean forEachGapDescending(long first, long last, Visitor visitor) {
    return visit(first, last, false, true, visitor);
  }

  /** Cuts each range that it meets off the window, together with the gap before it. */
  private boolean visit(long first, long last, boolean upwards, boolean gaps, Visitor visitor) {
    checkBounds(first, last);
    requireNonNull(visitor, "visitor");
    long low = trie.encode(first);
    long high = trie.encode(last);
    long probe = upwards ? low : high;
    boolean searchesUp = upwards && !floorReaches(low, low);
    Leaf leaf = trie.leafNear(probe, searchesUp);
    int slot = leaf == null ? 0 : leaf.slotNear(probe, searchesUp);
    while (leaf != null) {
      long start = leaf.keyNear(probe, slot, searchesUp);
      long from = Unsigned.max(start, low);
      long through = Unsigned.min(start + leaf.number(slot), high);
      if (Unsigned.less(through, from)) {
        break;
      }
      boolean goesOn =
          !gaps
              ? offer(from, through, visitor)
              : upwards
                  ? from == low || offer(low, from - 1, visitor)
                  : through == high || offer(through + 1, high, visitor);
      if (!goesOn || (upwards ? through == high : from == low)) {
        return goesOn;
      }
      low = upwards ? through + 1 : low;
      high = upwards ? high : from - 1;
      probe = upwards ? low : high;
      searchesUp = upwards;
      slot += upwards ? 1 : -1;
      if (!leaf.has(slot)) {
        leaf = trie.leafBeside(leaf, upwards);
        slot = leaf == null ? 0 : leaf.endSlot(!upwards);
      }
    }
    return !gaps || offer(low, high, visitor);
  }

  private boolean offer(long low, long high, Visitor visitor) {
    int expected = edits;
    boolean goesOn = visitor.visit(trie.decode(low), trie.decode(high));
    if (goesOn) {
      checkUneditedSince(expected);
    }
    return goesOn;
  }

  /** An iterator over the ranges in ascending order. It cannot remove. */
  @Override
  public Iterator<LongRange> iterator() {
    return newIterator();
  }

  @Override
  @Nullable LongRange firstFrom(long low) {
    return rangeOf(trie.near(low, Side.CEILING));
  }

  @Override
  LongRange rangeIn(LongRange range) {
    return range;
  }

  /** The number of ranges, in constant time. */
  public int rangeCount() {
    return trie.size();
  }

  /**
   * The number of keys, in constant time.
   *
   * @throws ArithmeticException if it is above {@link Long#MAX_VALUE}; see {@link #exactKeyCount}
   */
  public long keyCount() {
    if (keyCount <= 0 && !isEmpty()) {
      throw new ArithmeticException(
          "The set has "
              + exactKeyCount()
              + " keys, more than a long can count: call exactKeyCount()");
    }
    return keyCount;
  }

  /** The number of keys, which can be as high as 2<sup>64</sup>. */
  public BigInteger exactKeyCount() {
    BigInteger count = BigInteger.valueOf(keyCount);
    return keyCount > 0 || isEmpty() ? count : count.add(BigInteger.ONE.shiftLeft(Long.SIZE));
  }

  /** A new set, in this one's order, of the keys that are in either set. */
  public LongRangeSet union(LongRangeSet other) {
    LongRangeSet union = clone();
    other.forEach(
        range -> piecesOf(range).forEach(piece -> union.add(piece.first(), piece.last())));
    return union;
  }

  /** A new set, in this one's order, of the keys that are in both sets. */
  public LongRangeSet intersection(LongRangeSet other) {
    LongRangeSet common = new LongRangeSet(keyOrder());
    LongRangeSet fewer = other.rangeCount() < rangeCount() ? other : this;
    LongRangeSet more = other.rangeCount() < rangeCount() ? this : other;
    for (LongRange range : fewer) {
      for (LongRange piece : more.piecesOf(range)) {
        more.forEachRange(piece.first(), piece.last(), common::add); // which is always true
      }
    }
    return common;
  }

  /** A new set, in this one's order, of its keys that are not in the other. */
  public LongRangeSet difference(LongRangeSet other) {
    if (rangeCount() < other.rangeCount()) {
      LongRangeSet rest = new LongRangeSet(keyOrder());
      for (LongRange range : this) {
        other
            .piecesOf(range)
            .forEach(piece -> other.forEachGap(piece.first(), piece.last(), rest::add));
      }
      return rest;
    }
    LongRangeSet rest = clone();
    other.forEach(
        range -> piecesOf(range).forEach(piece -> rest.remove(piece.first(), piece.last())));
    return rest;
  }

  /** A new set, in this one's order, of all the {@code long} keys that it lacks. */
  public LongRangeSet complement() {
    LongRangeSet gaps = new LongRangeSet(keyOrder());
    forEachGap(trie.decode(0), trie.decode(-1), gaps::add);
    return gaps;
  }

  /**
   * A read-only set of the present keys, in constant time. Any thread may read it without locks
   * while this set is being changed. Taking a snapshot counts as a write to this set.
   */
  public LongRangeSet snapshot() {
    return new LongRangeSet(trie.snapshot(), keyCount);
  }

  /** An independent, writable copy. That of a snapshot takes constant time. */
  @Override
  public LongRangeSet clone() {
    return new LongRangeSet(trie.copy(ValueKind.NUMBERS), keyCount);
  }

  /** The order of the keys: {@code SIGNED} or {@code UNSIGNED}. */
  @JsonProperty("order")
  public KeyOrder keyOrder() {
    return KeyType.LONG.orderOf(trie);
  }

  /** Whether there is no range. */
  public boolean isEmpty() {
    return trie.isEmpty();
  }

  /** Repacks the ranges to save memory, in linear time. It counts as a change. */
  public void trim() {
    trie.trim();
    edits++;
  }

  /** The heap bytes of this set. */
  public long memoryUsage() {
    return HeapSize.of(this) + trie.bytes();
  }

  /** Whether the other object is a range set with the same keys, in either order. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof LongRangeSet set)
        || set.keyCount != keyCount
        || set.isEmpty() != isEmpty()) {
      return false;
    }
    for (LongRange range : set) {
      if (!piecesOf(range).stream().allMatch(piece -> encloses(piece.first(), piece.last()))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (LongRange range : this) {
      hash += hashOf(range);
    }
    return hash;
  }

  /**
   * The ranges, as in {@code {[0..4], [9..9]}}. A set in unsigned order prints unsigned numbers.
   */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    forEach(range -> text.add(textOf(range)));
    return text.toString();
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  @Override
  void writeForm(ObjectOutput out) throws IOException {
    new SerialForm(trie, 0, null).write(out, KeyType.LONG.mask(), SerialForm.Values.LONG);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  @Override
  void readForm(ObjectInput in) throws IOException, ClassNotFoundException {
    readTrie(in, SerialForm.Values.LONG);
    long previous = 0;
    boolean first = true;
    for (TrieIterator each = TrieIterator.withKeys(trie); each.hasNext(); first = false) {
      each.advance();
      long low = each.key();
      long high = low + each.leaf().number(each.slot());
      check(!Unsigned.less(high, low), "one runs past the last key");
      check(first || Unsigned.less(previous, low - 1), "two of them touch");
      keyCount += high - low + 1;
      previous = high;
    }
  }
}
