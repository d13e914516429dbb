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
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map from ranges of {@code long} keys to values, which cannot be null. Both bounds are
 * inclusive. A new range cuts what was there, and ranges that touch are joined if their values are
 * equal.
 *
 * <pre>{@code
 * var owners = new LongRangeMap<String>();
 * owners.put(0, 999, "a");
 * owners.put(400, 499, "b");
 * System.out.println(owners.get(450)); // b
 * System.out.println(owners); // {[0..399]=a, [400..499]=b, [500..999]=a}
 * }</pre>
 *
 * <p>Every method that takes {@code first} and {@code last} throws {@link
 * IllegalArgumentException}, and changes nothing, if {@code first} comes after {@code last} in the
 * map's order. Iterators and visits throw {@link java.util.ConcurrentModificationException} if the
 * map changes meanwhile. It is not thread-safe, but reads never write, and a {@link #snapshot} can
 * be read while the map changes. Changing a snapshot is an {@link UnsupportedOperationException}.
 *
 * @param <V> the type of the values
 */
@JsonIncludeProperties({"order", "ranges"})
@JsonPropertyOrder({"order", "ranges"})
@DefaultSerializer(KryoSerializers.OfRanges.class)
public final class LongRangeMap<V> extends AbstractRanges<Map.Entry<LongRange, V>>
    implements Iterable<Map.Entry<LongRange, V>>, Cloneable, Serializable {
  // The trie holds each key at which the value changes, with null for the start of a gap. So a
  // range is no object, and two that touch share a bound.

  private static final long serialVersionUID = 1L;

  private transient int rangeCount;

  /**
   * Takes ranges and their values one at a time, with no object for each.
   *
   * @param <V> the type of the values
   */
  @FunctionalInterface
  public interface Visitor<V> {
    /** Takes the keys from {@code first} through {@code last}, and tells whether to go on. */
    boolean visit(long first, long last, V value);
  }

  /** A range with its value, as JSON has it. Jackson would take a missing primitive for 0. */
  private record Piece<V>(
      @JsonProperty("first") Long first,
      @JsonProperty("last") Long last,
      @JsonProperty("value") @Nullable V value) {
    Piece {
      requireNonNull(first, "first");
      requireNonNull(last, "last");
    }
  }

  /** An empty map in signed order. */
  public LongRangeMap() {
    this(KeyOrder.SIGNED);
  }

  /**
   * An empty map in the given order.
   *
   * @throws IllegalArgumentException if the order is a descending one
   */
  public LongRangeMap(KeyOrder order) {
    super(ValueKind.OBJECTS, order);
  }

  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private LongRangeMap(
      @JsonProperty("order") @Nullable KeyOrder order,
      @JsonProperty(value = "ranges", required = true) Piece<V>[] ranges) {
    this(order == null ? KeyOrder.SIGNED : order);
    for (Piece<V> range : ranges) {
      if (!forEachRange(range.first(), range.last(), (first, last, value) -> false)) {
        throw new IllegalArgumentException(
            "The range from " + textOf(range.first()) + " overlaps an earlier one");
      }
      put(range.first(), range.last(), requireNonNull(range.value(), "value"));
    }
  }

  private LongRangeMap(View view, int rangeCount) {
    super(view.trie());
    this.rangeCount = rangeCount;
  }

  /** An array, because default typing would expect a list to name its class. */
  @JsonProperty("ranges")
  @SuppressWarnings({"UnusedMethod", "unchecked"}) // Jackson calls it, and only reads the array.
  private Piece<V>[] toJson() {
    List<Piece<V>> ranges = new ArrayList<>(rangeCount);
    forEachRange(
        trie.decode(0),
        trie.decode(-1),
        (first, last, value) -> ranges.add(new Piece<>(first, last, value)));
    return (Piece<V>[]) ranges.toArray(new Piece<?>[0]);
  }

  /** The value of the key, or null if no range holds it. */
  public @Nullable V get(long key) {
    return valueAt(trie.encode(key));
  }

  private @Nullable V valueAt(long key) {
    Leaf leaf = trie.leafNear(key, false);
    return leaf == null ? null : valueIn(leaf, leaf.slotNear(key, false));
  }

  @SuppressWarnings("unchecked") // Only values of the map's type are stored.
  private @Nullable V valueIn(Leaf leaf, int slot) {
    return (V) leaf.object(slot);
  }

  /** The range that holds the key, with its value; null if there is none. It is a copy. */
  public Map.@Nullable Entry<LongRange, V> entryAround(long key) {
    return entryFrom(trie.near(trie.encode(key), Side.FLOOR));
  }

  private Map.@Nullable Entry<LongRange, V> entryFrom(Spot start) {
    V value = start.isPresent() ? valueIn(start.leaf(), start.slot()) : null;
    if (value == null) {
      return null;
    }
    Spot next = trie.near(start.key(), Side.HIGHER);
    return Map.entry(rangeOf(start.key(), next.isPresent() ? next.key() - 1 : -1), value);
  }

  /**
   * Gives a value to the keys from {@code first} through {@code last}, in place of any they had.
   *
   * @throws NullPointerException if the value is null
   */
  public void put(long first, long last, V value) {
    beginEdit(first, last);
    assign(trie.encode(first), trie.encode(last), requireNonNull(value, "value"));
  }

  /**
   * Removes the keys from {@code first} through {@code last}, and tells whether any had a value.
   */
  public boolean remove(long first, long last) {
    beginEdit(first, last);
    boolean any = !forEachRange(first, last, (from, through, value) -> false);
    if (any) {
      assign(trie.encode(first), trie.encode(last), null);
    }
    return any;
  }

  /** Replaces the bounds from {@code low} to just after {@code high} by those that are needed. */
  private void assign(long low, long high, @Nullable V value) {
    long after = high == -1 ? high : high + 1;
    V next = valueAt(after);
    boolean starts = !Objects.equals(value, low == 0 ? null : valueAt(low - 1));
    boolean ends = high != -1 && !Objects.equals(value, next);
    edits++;
    if (ends) {
      mark(after, next);
    }
    if (starts) {
      mark(low, value);
    }
    for (long probe = ends ? high : after; ; ) {
      Spot stale = trie.near(probe, Side.FLOOR);
      if (!stale.isPresent() || Unsigned.less(stale.key(), low) || (starts && stale.key() == low)) {
        return;
      }
      int lost = stale.leaf().object(stale.slot()) == null ? 0 : 1;
      stale.remove();
      rangeCount -= lost;
    }
  }

  private void mark(long key, @Nullable V value) {
    Spot spot = trie.spot(key);
    int lost = spot.isPresent() && spot.leaf().object(spot.slot()) != null ? 1 : 0;
    spot.put(0, value);
    rangeCount += (value == null ? 0 : 1) - lost;
  }

  /**
   * Gives {@code value} to those keys from {@code first} through {@code last} that have none. Each
   * range of the others gets the function of its value and {@code value}, or is removed if that is
   * null. If the function throws, nothing changes.
   */
  public void merge(
      long first,
      long last,
      V value,
      BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    beginEdit(first, last);
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    List<Piece<V>> merged = new ArrayList<>();
    forEachRange(
        first,
        last,
        (from, through, old) -> merged.add(new Piece<>(from, through, function.apply(old, value))));
    put(first, last, value);
    for (Piece<V> piece : merged) {
      assign(trie.encode(piece.first()), trie.encode(piece.last()), piece.value());
    }
  }

  /** Removes all ranges. */
  public void clear() {
    trie.clear();
    rangeCount = 0;
    edits++;
  }

  /**
   * Visits the ranges that have keys from {@code first} through {@code last}, each cut to those
   * bounds, in ascending order.
   *
   * @return false if the visitor stopped it
   */
  public boolean forEachRange(long first, long last, Visitor<? super V> visitor) {
    checkBounds(first, last);
    requireNonNull(visitor, "visitor");
    int expected = edits;
    long low = trie.encode(first);
    long high = trie.encode(last);
    V value = valueAt(low);
    for (TrieIterator bounds = TrieIterator.withKeys(trie.between(low, false, high, true)); ; ) {
      boolean more = bounds.hasNext();
      if (more) {
        bounds.advance();
      }
      if (value != null
          && !visitor.visit(trie.decode(low), more ? bounds.decodedKey() - 1 : last, value)) {
        return false;
      }
      checkUneditedSince(expected);
      if (!more) {
        return true;
      }
      low = bounds.key();
      value = valueIn(bounds.leaf(), bounds.slot());
    }
  }

  /** An iterator over copies of the entries, in ascending order. It cannot remove. */
  @Override
  public Iterator<Map.Entry<LongRange, V>> iterator() {
    return newIterator();
  }

  @Override
  LongRange rangeIn(Map.Entry<LongRange, V> entry) {
    return entry.getKey();
  }

  @Override
  Map.@Nullable Entry<LongRange, V> firstFrom(long low) {
    Spot bound = trie.near(low, Side.CEILING);
    boolean gap = bound.isPresent() && bound.leaf().object(bound.slot()) == null;
    return entryFrom(gap ? trie.near(bound.key(), Side.HIGHER) : bound);
  }

  /** The number of ranges, in constant time. */
  public int rangeCount() {
    return rangeCount;
  }

  /**
   * A read-only map of the present ranges, in constant time. Any thread may read it without locks
   * while this map is being changed. Taking a snapshot counts as a write to this map.
   */
  public LongRangeMap<V> snapshot() {
    return new LongRangeMap<>(trie.snapshot(), rangeCount);
  }

  /** An independent, writable copy with the same values. That of a snapshot takes constant time. */
  @Override
  public LongRangeMap<V> clone() {
    return new LongRangeMap<>(trie.copy(ValueKind.OBJECTS), rangeCount);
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

  /** The heap bytes of this map, without its values. */
  public long memoryUsage() {
    return HeapSize.of(this) + trie.bytes();
  }

  /**
   * Whether the other object is a range map that gives every key an equal value, in either order.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LongRangeMap<?> map && covers(map) && map.covers(this);
  }

  private boolean covers(LongRangeMap<?> other) {
    for (Map.Entry<LongRange, ?> entry : other) {
      for (LongRange piece : piecesOf(entry.getKey())) {
        Map.Entry<LongRange, V> own = entryAround(piece.first());
        if (own == null
            || Unsigned.less(trie.encode(own.getKey().last()), trie.encode(piece.last()))
            || !own.getValue().equals(entry.getValue())) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (Map.Entry<LongRange, V> entry : this) {
      hash += hashOf(entry.getKey()) * (2 * entry.getValue().hashCode() + 1);
    }
    return hash;
  }

  /** The entries, as in {@code {[0..4]=a}}. A map in unsigned order prints unsigned numbers. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    forEach(
        entry ->
            text.add(
                textOf(entry.getKey())
                    + "="
                    + (entry.getValue() == this ? "(this map)" : entry.getValue())));
    return text.toString();
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  @Override
  void writeForm(ObjectOutput out) throws IOException {
    new SerialForm(trie, 0, null).write(out, KeyType.LONG.mask(), SerialForm.Values.OBJECT);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  @Override
  void readForm(ObjectInput in) throws IOException, ClassNotFoundException {
    readTrie(in, SerialForm.Values.OBJECT);
    boolean inGap = true;
    for (TrieIterator each = TrieIterator.withoutKeys(trie); each.hasNext(); ) {
      each.advance();
      boolean gap = each.leaf().object(each.slot()) == null;
      check(!(gap && inGap), "a gap follows no range");
      rangeCount += gap ? 0 : 1;
      inGap = gap;
    }
  }
}
