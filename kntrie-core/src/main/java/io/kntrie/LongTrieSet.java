package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.bits.Fixed;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.trie.SetAlgebra;
import io.kntrie.internal.view.BulkCalls;
import io.kntrie.internal.view.LongSlice;
import io.kntrie.internal.view.LongTrieIterator;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Slice;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import io.kntrie.serial.StreamGuard;
import it.unimi.dsi.fastutil.longs.LongBidirectionalIterator;
import it.unimi.dsi.fastutil.longs.LongCollection;
import it.unimi.dsi.fastutil.longs.LongComparator;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import it.unimi.dsi.fastutil.longs.LongSpliterator;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An ordered set of {@code long} keys that replaces {@code TreeSet<Long>}. Boxed methods follow
 * {@code TreeSet}, and primitive ones follow fastutil.
 *
 * <pre>{@code
 * var ids = new LongTrieSet(new long[] {40, 7});
 * ids.addRange(10, 12);
 * System.out.println(ids); // [7, 10, 11, 12, 40]
 * System.out.println(ids.ceiling(13, -1)); // 40
 * System.out.println(ids.rank(11)); // 2
 * System.out.println(ids.difference(ids.subSet(10, 20))); // [7, 40]
 * }</pre>
 *
 * <p>Views, snapshots and the key sets of trie maps are of this class too. It is not thread-safe,
 * but reads never write, and a {@link #snapshot} can be read while the set changes.
 *
 * <p>As in {@code TreeSet}, a null key is a {@link NullPointerException}. Adding a key outside a
 * view's range is an {@link IllegalArgumentException}, and changing a snapshot an {@link
 * UnsupportedOperationException}. Iterators throw {@link java.util.ConcurrentModificationException}
 * if keys are added or removed meanwhile. The key set of a map refuses every addition.
 */
// fastutil deprecates the boxed methods that we inherit, and overloads forEach and removeIf.
@SuppressWarnings({"deprecation", "overloads"})
@DefaultSerializer(KryoSerializers.OfSet.class)
public final class LongTrieSet extends AbstractTrieSet<Long, LongTrieSet>
    implements NavigableSet<Long>, LongSortedSet, Cloneable, Serializable {
  private static final @Fixed long serialVersionUID = 1L;

  /** An empty set in natural order. */
  public LongTrieSet() {
    this(KeyOrder.SIGNED);
  }

  /** An empty set in the given order. */
  public LongTrieSet(KeyOrder order) {
    this(KeyType.LONG.emptyView(ValueKind.NONE, order));
  }

  /**
   * An empty set in the order of a comparator.
   *
   * @throws IllegalArgumentException unless it is null, a natural or reverse order of the JDK,
   *     Guava or fastutil, or the comparator of a trie
   */
  public LongTrieSet(@Nullable Comparator<? super Long> comparator) {
    this(KeyType.LONG.orderOf(comparator));
  }

  /** A set of the given keys, in natural order. */
  public LongTrieSet(Collection<? extends Long> keys) {
    this();
    addAll(keys);
  }

  /**
   * A copy of a sorted set, in its order, in linear time.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public LongTrieSet(SortedSet<Long> keys) {
    this(keys.comparator());
    addAll(keys);
  }

  /** A set of the given keys, in natural order. */
  public LongTrieSet(LongCollection keys) {
    this();
    addAll(keys);
  }

  /**
   * A copy of a sorted fastutil set, in its order, in linear time.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public LongTrieSet(LongSortedSet keys) {
    this(keys.comparator());
    addAll(keys);
  }

  /** A set of the remaining keys, in natural order. */
  public LongTrieSet(LongIterator keys) {
    this();
    load(keys);
  }

  /** A set of the remaining keys, which must be of class {@link Long}, in natural order. */
  public LongTrieSet(Iterator<?> keys) {
    this(LongIterators.asLongIterator(keys));
  }

  /** A set of {@code length} keys from {@code offset} on, in natural order. */
  public LongTrieSet(long[] keys, int offset, int length) {
    this(keys, offset, length, null);
  }

  /**
   * A set of {@code length} keys from {@code offset} on, in the order of a comparator.
   *
   * @throws IllegalArgumentException if a trie cannot sort by it
   */
  public LongTrieSet(
      long[] keys, int offset, int length, @Nullable Comparator<? super Long> comparator) {
    this(comparator);
    load(LongIterators.wrap(keys, offset, length));
  }

  /**
   * A set of the given keys, in the order of a comparator.
   *
   * @throws IllegalArgumentException if a trie cannot sort by it
   */
  public LongTrieSet(long[] keys, @Nullable Comparator<? super Long> comparator) {
    this(keys, KeyType.LONG.orderOf(comparator));
  }

  /** A set of the given keys, in natural order. */
  public LongTrieSet(long[] keys) {
    this(keys, KeyOrder.SIGNED);
  }

  /** A set of the given keys. It is built fastest if they are sorted; the array is not changed. */
  public LongTrieSet(long[] keys, KeyOrder order) {
    this(order);
    load(LongIterators.wrap(keys));
  }

  LongTrieSet(View view) {
    super(view);
  }

  private void load(LongIterator keys) {
    Loader loader = new Loader(ValueKind.NONE);
    while (keys.hasNext()) {
      loader.add(view.encode(keys.nextLong()), 0, null);
    }
    view.trie().replaceWith(loader.finish());
  }

  /** Collects a stream into a set in natural order. */
  public static Collector<Long, ?, LongTrieSet> toTrieSet() {
    return toTrieSet(KeyOrder.SIGNED);
  }

  /** Collects a stream into a set in the given order. */
  public static Collector<Long, ?, LongTrieSet> toTrieSet(KeyOrder order) {
    return Collectors.toCollection(() -> new LongTrieSet(order));
  }

  @Override
  KeyType<Long> keyType() {
    return KeyType.LONG;
  }

  @Override
  LongTrieSet over(View other) {
    return new LongTrieSet(other);
  }

  @Override
  TreeSetView<Long> treeSet() {
    return new AsTreeSet(this);
  }

  /** The comparator of the key order; null for the natural order. */
  @Override
  public @Nullable LongComparator comparator() {
    return (LongComparator) KeyType.LONG.comparatorOf(view);
  }

  @Override
  public boolean contains(long key) {
    return view.contains(view.encode(key));
  }

  @Override
  public boolean add(long key) {
    checkAddable();
    return addInternal(view.encode(key));
  }

  @Override
  public boolean remove(long key) {
    return view.spot(view.encode(key)).remove();
  }

  /**
   * Adds the keys from {@code first} through {@code last}, and tells whether any was absent. It
   * takes time and memory for each leaf of up to 4,096 keys, not for each key.
   *
   * @throws IllegalArgumentException if {@code first} comes after {@code last} in this set's order,
   *     or if either is out of a view's range
   * @throws IllegalStateException if the set has no room for all of them; it adds none then
   */
  public boolean addRange(long first, long last) {
    return addRun(view.encode(first), view.encode(last));
  }

  /**
   * Removes the keys from {@code first} through {@code last}, and tells whether any was present. It
   * drops the subtrees in the range whole.
   *
   * @throws IllegalArgumentException if {@code first} comes after {@code last} in this set's order
   */
  public boolean removeRange(long first, long last) {
    return removeRun(view.encode(first), view.encode(last));
  }

  /**
   * The first key at or after {@code from}, in this set's order and within a view's range, that the
   * set lacks, if there is one. It passes a leaf of consecutive keys in one step.
   */
  public OptionalLong nextAbsent(long from) {
    Long absent = firstAbsent(view.encode(from));
    return absent == null ? OptionalLong.empty() : OptionalLong.of(absent);
  }

  @Override
  public boolean containsAll(LongCollection keys) {
    return viewOf(keys) != null
        ? super.containsAll(keys)
        : keys.longStream().allMatch(this::contains);
  }

  /** As {@link #addAll(Collection)}, without boxing. */
  @Override
  public boolean addAll(LongCollection keys) {
    return addInternal(keys, sink -> keys.forEach((long key) -> sink.accept(view.encode(key))));
  }

  /** As {@link #removeAll(Collection)}. It may box the keys. */
  @Override
  public boolean removeAll(LongCollection keys) {
    return super.removeAll(keys);
  }

  /** As {@link #retainAll(Collection)}. It boxes the keys, unless they are a set of this class. */
  @Override
  public boolean retainAll(LongCollection keys) {
    return super.retainAll(keys);
  }

  @Override
  public boolean removeIf(LongPredicate filter) {
    view.trie().checkWritable();
    return LongSortedSet.super.removeIf(requireNonNull(filter, "filter"));
  }

  /** A new set, in this one's order, of the keys that are in either set. */
  public LongTrieSet union(LongTrieSet other) {
    return over(BulkCalls.combine(SetAlgebra.UNION, view, other.view));
  }

  /** A new set, in this one's order, of the keys that are in both sets. */
  public LongTrieSet intersection(LongTrieSet other) {
    return over(BulkCalls.combine(SetAlgebra.INTERSECTION, view, other.view));
  }

  /** A new set, in this one's order, of its keys that are not in the other. */
  public LongTrieSet difference(LongTrieSet other) {
    return over(BulkCalls.combine(SetAlgebra.DIFFERENCE, view, other.view));
  }

  /** The first key. Throws {@link java.util.NoSuchElementException} if the set is empty. */
  @Override
  public long firstLong() {
    return Bits.toLong(view.decodedEndKey(false));
  }

  /** The last key. Throws {@link java.util.NoSuchElementException} if the set is empty. */
  @Override
  public long lastLong() {
    return Bits.toLong(view.decodedEndKey(true));
  }

  /** The last key before {@code key}, or {@code ifNone}. */
  public long lower(long key, long ifNone) {
    return keyNear(key, Side.LOWER, ifNone);
  }

  /** The last key at or before {@code key}, or {@code ifNone}. */
  public long floor(long key, long ifNone) {
    return keyNear(key, Side.FLOOR, ifNone);
  }

  /** The first key at or after {@code key}, or {@code ifNone}. */
  public long ceiling(long key, long ifNone) {
    return keyNear(key, Side.CEILING, ifNone);
  }

  /** The first key after {@code key}, or {@code ifNone}. */
  public long higher(long key, long ifNone) {
    return keyNear(key, Side.HIGHER, ifNone);
  }

  private long keyNear(long key, Side side, long ifNone) {
    return Bits.toLong(view.decodedKeyNear(view.encode(key), side, ifNone));
  }

  /** How many keys come before {@code key}, which need not be present. It does not walk them. */
  public int rank(long key) {
    return view.rank(view.encode(key));
  }

  /**
   * The key that has {@code index} keys before it. It does not walk them.
   *
   * @throws IndexOutOfBoundsException unless the index is at least 0 and below the size
   */
  public long keyAt(int index) {
    return Bits.toLong(view.decode(view.keyAt(index)));
  }

  @Override
  public LongTrieSet subSet(long from, long to) {
    return over(view.between(view.encode(from), true, view.encode(to), false));
  }

  @Override
  public LongTrieSet headSet(long to) {
    return over(view.head(view.encode(to), false));
  }

  @Override
  public LongTrieSet tailSet(long from) {
    return over(view.tail(view.encode(from), true));
  }

  @Override
  public void forEach(LongConsumer action) {
    requireNonNull(action, "action");
    for (TrieIterator each = TrieIterator.withKeys(view); each.hasNext(); ) {
      each.advance();
      do {
        action.accept(Bits.toLong(each.decodedKey()));
      } while (each.tryStep());
    }
  }

  /** A new cursor over the keys. It is on no key until it is moved. */
  public LongTrieCursor cursor() {
    return new LongTrieCursor(view);
  }

  @Override
  public LongBidirectionalIterator iterator() {
    return LongTrieIterator.overKeys(view);
  }

  /** An iterator whose next key is the first after {@code from}, which need not be present. */
  @Override
  public LongBidirectionalIterator iterator(long from) {
    LongTrieIterator rest = LongTrieIterator.overKeys(view);
    rest.jumpPast(view.encode(from));
    return rest;
  }

  @Override
  public LongBidirectionalIterator descendingIterator() {
    return LongTrieIterator.overKeys(view.reversed());
  }

  @Override
  public LongSpliterator spliterator() {
    return new LongSlice(view, LongTrieIterator::overKeys, Slice.KEYS, comparator());
  }

  @Override
  public long[] toLongArray() {
    return toArray(new long[0]);
  }

  @Override
  public long[] toArray(long @Nullable [] array) {
    long[] filled = array == null || array.length < size() ? new long[size()] : array;
    LongIterators.unwrap(iterator(), filled);
    return filled;
  }

  /**
   * An independent, writable copy. The copy of a view keeps the view's bounds, and that of a whole
   * snapshot takes constant time.
   */
  @Override
  public LongTrieSet clone() {
    return over(view.copy(ValueKind.NONE));
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  /** The class of {@link #asTreeSet()}. It is public only for reflection. */
  @DefaultSerializer(KryoSerializers.OfTreeSet.class)
  public static final class AsTreeSet extends TreeSetView<Long> {
    private static final @Fixed long serialVersionUID = 1L;

    /** The view of a new, empty set, for frameworks that copy by class. */
    public AsTreeSet() {
      this(new LongTrieSet());
    }

    AsTreeSet(LongTrieSet set) {
      super(set);
    }
  }
}
