package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.bits.Fixed;
import io.kntrie.internal.view.SharedView;
import io.kntrie.internal.view.Side;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe ordered map from {@code long} keys to objects that replaces {@code
 * ConcurrentSkipListMap<Long,V>}. Neither keys nor values can be null. Views and snapshots are of
 * this class too.
 *
 * <pre>{@code
 * var segments = new ConcurrentLong2ObjectTrieMap<String>();
 * segments.put(4096, "second.log");
 * System.out.println(segments.putIfAbsent(4096, "other.log")); // second.log
 * System.out.println(segments.floorValue(5000)); // second.log
 * System.out.println(segments.floorKey(100, -1)); // -1
 * }</pre>
 *
 * <p>Every operation on one key, every navigation method and both polls are linearizable. Iterators
 * and spliterators are weakly consistent: they go in order, never throw {@link
 * java.util.ConcurrentModificationException}, and see every key that is there throughout. Functions
 * run under no lock, may use the map, and may be applied more than once.
 *
 * <p>As in the skip list, a null key or value is a {@link NullPointerException}. Adding a key
 * outside a view's range is an {@link IllegalArgumentException}, and changing a snapshot an {@link
 * UnsupportedOperationException}.
 *
 * <p>The keys are cut into segments where threads collide, each an ordinary trie with a lock and a
 * version. An edit takes effect when it makes the version odd, under the lock. A read takes effect
 * when it notes an even version, and writes nothing unless it meets an edit. Its race with edits is
 * safe because a search only loads, always ends, and counts only if the version is the same
 * afterwards; one that crosses segments checks each after those beyond it. Polls and snapshots take
 * effect under all the locks that they need. The internal class {@code SharedTrie} has the whole
 * argument.
 *
 * @param <V> the type of the values
 */
@DefaultSerializer(KryoSerializers.OfConcurrentMap.class)
public final class ConcurrentLong2ObjectTrieMap<V>
    extends AbstractConcurrentNavigableTrieMap<Long, V, ConcurrentLong2ObjectTrieMap<V>>
    implements ConcurrentNavigableMap<Long, V>, Cloneable, Serializable {
  private static final @Fixed long serialVersionUID = 1L;

  /** An empty map in natural order. */
  public ConcurrentLong2ObjectTrieMap() {
    this(KeyOrder.SIGNED);
  }

  /** An empty map in the given order. */
  public ConcurrentLong2ObjectTrieMap(KeyOrder order) {
    super(emptyView(KeyType.LONG, order));
  }

  /**
   * An empty map in the order of a comparator.
   *
   * @throws IllegalArgumentException unless it is null, a natural or reverse order of the JDK,
   *     Guava or fastutil, or the comparator of a trie
   */
  public ConcurrentLong2ObjectTrieMap(@Nullable Comparator<? super Long> comparator) {
    this(KeyType.LONG.orderOf(comparator));
  }

  /** A copy of a map, in natural order. */
  public ConcurrentLong2ObjectTrieMap(Map<? extends Long, ? extends V> source) {
    this();
    putAll(source);
  }

  /**
   * A copy of a sorted map, in its order.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public ConcurrentLong2ObjectTrieMap(SortedMap<Long, ? extends V> source) {
    this(source.comparator());
    putAll(source);
  }

  ConcurrentLong2ObjectTrieMap(SharedView view) {
    super(view);
  }

  /**
   * An empty map in natural order, for a field that is declared as the skip list. It stands for
   * {@code new ConcurrentSkipListMap<>()}.
   *
   * @see #asSkipListMap
   */
  public static <V> ConcurrentSkipListMap<Long, V> newSkipListMap() {
    return new ConcurrentLong2ObjectTrieMap<V>().asSkipListMap();
  }

  /** As {@link #newSkipListMap()}, in the given order. */
  public static <V> ConcurrentSkipListMap<Long, V> newSkipListMap(KeyOrder order) {
    return new ConcurrentLong2ObjectTrieMap<V>(order).asSkipListMap();
  }

  /**
   * As {@link #newSkipListMap()}, in the order of a comparator.
   *
   * @throws IllegalArgumentException if a trie cannot sort by it
   */
  public static <V> ConcurrentSkipListMap<Long, V> newSkipListMap(
      @Nullable Comparator<? super Long> comparator) {
    return new ConcurrentLong2ObjectTrieMap<V>(comparator).asSkipListMap();
  }

  /** As {@link #newSkipListMap()}, with a copy of a map's entries, in natural order. */
  public static <V> ConcurrentSkipListMap<Long, V> newSkipListMap(
      Map<? extends Long, ? extends V> source) {
    return new ConcurrentLong2ObjectTrieMap<V>(source).asSkipListMap();
  }

  /**
   * As {@link #newSkipListMap()}, with a copy of a sorted map's entries, in its order.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public static <V> ConcurrentSkipListMap<Long, V> newSkipListMap(
      SortedMap<Long, ? extends V> source) {
    return new ConcurrentLong2ObjectTrieMap<V>(source).asSkipListMap();
  }

  @Override
  KeyType<Long> keyType() {
    return KeyType.LONG;
  }

  @Override
  ConcurrentLong2ObjectTrieMap<V> over(SharedView other) {
    return new ConcurrentLong2ObjectTrieMap<>(other);
  }

  @Override
  SkipListMapView<Long, V> skipListMap() {
    return new AsSkipListMap<>(this);
  }

  @Override
  ConcurrentLong2ObjectTrieMap<V> copy() {
    return over(SharedView.of(view.copy(true)));
  }

  /** The value of the key, or null. */
  public @Nullable V get(long key) {
    return asValue(view.get(view.encode(key)));
  }

  /** The value of the key, or {@code fallback}. */
  public V getOrDefault(long key, V fallback) {
    V value = get(key);
    return value == null ? fallback : value;
  }

  /** Whether the key is present. */
  public boolean containsKey(long key) {
    return get(key) != null;
  }

  /** Stores a value, and returns the old one or null. */
  public @Nullable V put(long key, V value) {
    return asValue(view.put(view.encode(key), requireNonNull(value, "value")));
  }

  /** Stores a value unless the key has one, and returns that one or null. */
  public @Nullable V putIfAbsent(long key, V value) {
    return putIfAbsentAt(view.encode(key), value);
  }

  /**
   * The value of the key, computed and stored if it has none. A null result stores nothing, and is
   * returned. If threads race, each may run its function, and the first result to be stored wins.
   */
  public @Nullable V computeIfAbsent(long key, LongFunction<? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return computeIfAbsentAt(view.encode(key), none -> function.apply(key));
  }

  /** Stores a value if the key has one, and returns that one or null. */
  public @Nullable V replace(long key, V value) {
    return replaceAt(view.encode(key), value);
  }

  /** Stores a value if the key's equals {@code oldValue}, and tells whether it did. */
  public boolean replace(long key, V oldValue, V newValue) {
    return replaceAt(view.encode(key), oldValue, newValue);
  }

  /** Removes the key, and returns its value or null. */
  public @Nullable V remove(long key) {
    return asValue(view.remove(view.encode(key)));
  }

  /** The first key. Throws {@link java.util.NoSuchElementException} if the map is empty. */
  public long firstLongKey() {
    return Bits.toLong(view.decodedEndKey(false));
  }

  /** The last key. Throws {@link java.util.NoSuchElementException} if the map is empty. */
  public long lastLongKey() {
    return Bits.toLong(view.decodedEndKey(true));
  }

  /** The last key before {@code key}, or {@code ifNone}. */
  public long lowerKey(long key, long ifNone) {
    return keyNear(key, Side.LOWER, ifNone);
  }

  /** The last key at or before {@code key}, or {@code ifNone}. */
  public long floorKey(long key, long ifNone) {
    return keyNear(key, Side.FLOOR, ifNone);
  }

  /** The first key at or after {@code key}, or {@code ifNone}. */
  public long ceilingKey(long key, long ifNone) {
    return keyNear(key, Side.CEILING, ifNone);
  }

  /** The first key after {@code key}, or {@code ifNone}. */
  public long higherKey(long key, long ifNone) {
    return keyNear(key, Side.HIGHER, ifNone);
  }

  private long keyNear(long key, Side side, long ifNone) {
    return Bits.toLong(view.decodedKeyNear(view.encode(key), side, ifNone));
  }

  /** The value of the last key before {@code key}, or null. */
  public @Nullable V lowerValue(long key) {
    return asValue(view.near(view.encode(key), Side.LOWER, null));
  }

  /** The value of the last key at or before {@code key}, or null. */
  public @Nullable V floorValue(long key) {
    return asValue(view.near(view.encode(key), Side.FLOOR, null));
  }

  /** The value of the first key at or after {@code key}, or null. */
  public @Nullable V ceilingValue(long key) {
    return asValue(view.near(view.encode(key), Side.CEILING, null));
  }

  /** The value of the first key after {@code key}, or null. */
  public @Nullable V higherValue(long key) {
    return asValue(view.near(view.encode(key), Side.HIGHER, null));
  }

  /**
   * An independent, writable copy of the entries at one instant. That of a view keeps its bounds.
   */
  @Override
  public ConcurrentLong2ObjectTrieMap<V> clone() {
    return copy();
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  /**
   * The class of {@link #asSkipListMap}. It is public so that reflection can call its methods, and
   * so that it can be registered with a framework.
   *
   * <pre>{@code
   * import com.esotericsoftware.kryo.Kryo;
   *
   * ConcurrentSkipListMap<Long, String> names = ConcurrentLong2ObjectTrieMap.newSkipListMap();
   * new Kryo().register(ConcurrentLong2ObjectTrieMap.AsSkipListMap.class);
   * }</pre>
   *
   * @param <V> the type of the values
   */
  @DefaultSerializer(KryoSerializers.OfSkipListMap.class)
  public static final class AsSkipListMap<V> extends SkipListMapView<Long, V> {
    private static final @Fixed long serialVersionUID = 1L;

    /** A view of a new, empty map in natural order, for frameworks. */
    public AsSkipListMap() {
      this(new ConcurrentLong2ObjectTrieMap<>());
    }

    private AsSkipListMap(ConcurrentLong2ObjectTrieMap<V> map) {
      super(map);
    }
  }
}
