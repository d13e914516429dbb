package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.bits.Fixed;
import io.kntrie.internal.concurrent.Position;
import io.kntrie.internal.view.SharedView;
import io.kntrie.internal.view.Side;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe ordered set of {@code long} keys that replaces {@code ConcurrentSkipListSet<Long>}.
 * A key cannot be null. Views and snapshots are of this class too.
 *
 * <pre>{@code
 * var pending = new ConcurrentLongTrieSet();
 * pending.add(7);
 * pending.add(42);
 * long next = pending.higher(7, -1);
 * pending.headSet(next).clear();
 * System.out.println(pending); // [42]
 * }</pre>
 *
 * <p>Every operation on one key, every navigation method and both polls are linearizable. Iterators
 * and spliterators are weakly consistent: they go in order, never throw {@link
 * java.util.ConcurrentModificationException}, and see every key that is there throughout. Bulk
 * calls are not atomic. It is built as {@link ConcurrentLong2ObjectTrieMap} is, and stores no
 * values.
 *
 * <p>A null key is a {@link NullPointerException}. Adding a key outside a view's range is an {@link
 * IllegalArgumentException}, and changing a snapshot an {@link UnsupportedOperationException}.
 */
@DefaultSerializer(KryoSerializers.OfConcurrentSet.class)
public final class ConcurrentLongTrieSet
    extends AbstractConcurrentTrieSet<Long, ConcurrentLongTrieSet>
    implements NavigableSet<Long>, Cloneable, Serializable {
  private static final @Fixed long serialVersionUID = 1L;

  /** An empty set in natural order. */
  public ConcurrentLongTrieSet() {
    this(KeyOrder.SIGNED);
  }

  /** An empty set in the given order. */
  public ConcurrentLongTrieSet(KeyOrder order) {
    super(emptyView(KeyType.LONG, order));
  }

  /**
   * An empty set in the order of a comparator.
   *
   * @throws IllegalArgumentException unless it is null, a natural or reverse order of the JDK,
   *     Guava or fastutil, or the comparator of a trie
   */
  public ConcurrentLongTrieSet(@Nullable Comparator<? super Long> comparator) {
    this(KeyType.LONG.orderOf(comparator));
  }

  /** A set of the given keys, in natural order. */
  public ConcurrentLongTrieSet(Collection<? extends Long> keys) {
    this();
    addAll(keys);
  }

  /**
   * A copy of a sorted set, in its order.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public ConcurrentLongTrieSet(SortedSet<Long> keys) {
    this(keys.comparator());
    addAll(keys);
  }

  /** A set of the given keys, in natural order. */
  public ConcurrentLongTrieSet(long[] keys) {
    this(keys, KeyOrder.SIGNED);
  }

  /** A set of the given keys, in the given order. The array is not changed. */
  public ConcurrentLongTrieSet(long[] keys, KeyOrder order) {
    super(SharedView.of(new LongTrieSet(keys, order).view));
  }

  ConcurrentLongTrieSet(SharedView view) {
    super(view);
  }

  @Override
  KeyType<Long> keyType() {
    return KeyType.LONG;
  }

  @Override
  ConcurrentLongTrieSet over(SharedView other) {
    return new ConcurrentLongTrieSet(other);
  }

  /** Whether the key is present. */
  public boolean contains(long key) {
    SharedView view = view();
    return view.get(view.encode(key)) != null;
  }

  /**
   * Adds a key, and tells whether it was absent.
   *
   * @throws IllegalArgumentException if this is a view, and the key is out of its range
   */
  public boolean add(long key) {
    SharedView view = view();
    return view.add(view.encode(key));
  }

  /** Removes a key, and tells whether it was present. */
  public boolean remove(long key) {
    SharedView view = view();
    return view.remove(view.encode(key)) != null;
  }

  /** The first key. Throws {@link java.util.NoSuchElementException} if the set is empty. */
  public long firstLong() {
    return Bits.toLong(view().decodedEndKey(false));
  }

  /** The last key. Throws {@link java.util.NoSuchElementException} if the set is empty. */
  public long lastLong() {
    return Bits.toLong(view().decodedEndKey(true));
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
    SharedView view = view();
    return Bits.toLong(view.decodedKeyNear(view.encode(key), side, ifNone));
  }

  /**
   * Passes each key to an action, in order and unboxed. It is as weakly consistent as an iterator,
   * and the action runs under no lock.
   */
  public void forEachLong(LongConsumer action) {
    requireNonNull(action, "action");
    SharedView view = view();
    Position at = new Position();
    for (Object found = view.near(view.start(), Side.CEILING, at);
        found != null;
        found = view.step(at)) {
      action.accept(Bits.toLong(view.decode(at.key())));
    }
  }

  /** The keys at one instant, in order, as a new array. */
  public long[] toLongArray() {
    return new LongTrieSet(view().copy(true)).toLongArray();
  }

  /** An independent, writable copy of the keys at one instant. That of a view keeps its bounds. */
  @Override
  public ConcurrentLongTrieSet clone() {
    return over(SharedView.of(view().copy(true)));
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }
}
