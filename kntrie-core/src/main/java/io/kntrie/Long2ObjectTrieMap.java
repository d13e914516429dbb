package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.bits.Fixed;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.view.ObjectTrieIterator;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.StreamGuard;
import it.unimi.dsi.fastutil.longs.AbstractLong2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectFunction;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectSortedMap;
import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
import it.unimi.dsi.fastutil.objects.ObjectCollection;
import it.unimi.dsi.fastutil.objects.ObjectSortedSet;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from {@code long} keys to objects that replaces {@code TreeMap<Long,V>}. Boxed
 * methods follow {@code TreeMap}. Primitive ones follow fastutil: for an absent key they return the
 * {@linkplain #defaultReturnValue() default return value}, and a key that maps to null is present.
 *
 * <pre>{@code
 * var segments = new Long2ObjectTrieMap<String>();
 * segments.put(0, "first.log");
 * segments.put(4096, "second.log");
 * System.out.println(segments.get(100)); // null
 * System.out.println(segments.floorValue(100)); // first.log
 * System.out.println(segments.tailMap(100)); // {4096=second.log}
 * }</pre>
 *
 * <p>Views and snapshots are of this class too. It is not thread-safe, but reads never write, and a
 * {@link #snapshot} can be read while the map changes.
 *
 * <p>As in {@code TreeMap}, a null key is a {@link NullPointerException}. Adding a key outside a
 * view's range is an {@link IllegalArgumentException}, and changing a snapshot an {@link
 * UnsupportedOperationException}. Iterators, and the {@code compute} and {@code merge} methods,
 * throw {@link java.util.ConcurrentModificationException} if keys are added or removed meanwhile.
 *
 * @param <V> the type of the values, which may be null
 */
@SuppressWarnings("deprecation") // fastutil deprecates the boxed methods, which we inherit.
@DefaultSerializer(KryoSerializers.OfMap.class)
public final class Long2ObjectTrieMap<V extends @Nullable Object>
    extends LongKeyedMap<V, Long2ObjectTrieMap<V>>
    implements NavigableMap<Long, V>, Long2ObjectSortedMap<V>, Cloneable, Serializable {
  private static final @Fixed long serialVersionUID = 1L;

  private transient @Nullable V defaultValue;

  /** An empty map in natural order. */
  public Long2ObjectTrieMap() {
    this(KeyOrder.SIGNED);
  }

  /** An empty map in the given order. */
  public Long2ObjectTrieMap(KeyOrder order) {
    super(ValueKind.OBJECTS, order);
  }

  /**
   * An empty map in the order of a comparator.
   *
   * @throws IllegalArgumentException unless it is null, a natural or reverse order of the JDK,
   *     Guava or fastutil, or the comparator of a trie
   */
  public Long2ObjectTrieMap(@Nullable Comparator<? super Long> comparator) {
    this(KeyType.LONG.orderOf(comparator));
  }

  /** A copy of a map, in natural order. */
  public Long2ObjectTrieMap(Map<? extends Long, ? extends V> source) {
    this();
    putAll(source);
  }

  /**
   * A copy of a sorted map, in its order, in linear time.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public Long2ObjectTrieMap(SortedMap<Long, ? extends V> source) {
    this(source.comparator());
    putAll(source);
  }

  /** A copy of a fastutil map, in natural order. */
  public Long2ObjectTrieMap(Long2ObjectMap<? extends V> source) {
    this();
    putAll(source);
  }

  /**
   * A copy of a sorted fastutil map, in its order, in linear time.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public Long2ObjectTrieMap(Long2ObjectSortedMap<? extends V> source) {
    this(source.comparator());
    putAll(source);
  }

  /**
   * A map of each key to the value at the same index, in the order of a comparator.
   *
   * @throws IllegalArgumentException if a trie cannot sort by it, or the arrays differ in length
   */
  public Long2ObjectTrieMap(
      long[] keys, V[] values, @Nullable Comparator<? super Long> comparator) {
    this(keys, values, KeyType.LONG.orderOf(comparator));
  }

  /**
   * A map of each key to the value at the same index, in natural order.
   *
   * @throws IllegalArgumentException if the arrays differ in length
   */
  public Long2ObjectTrieMap(long[] keys, V[] values) {
    this(keys, values, KeyOrder.SIGNED);
  }

  /**
   * A map of each key to the value at the same index; the last one, if a key is repeated. It is
   * built fastest if the keys are sorted. The arrays are not changed.
   *
   * @throws IllegalArgumentException if the arrays differ in length
   */
  public Long2ObjectTrieMap(long[] keys, V[] values, KeyOrder order) {
    this(order);
    checkSameLength(keys.length, values.length);
    Loader loader = new Loader(ValueKind.OBJECTS);
    for (int i = 0; i < keys.length; i++) {
      loader.add(view.encode(keys[i]), 0, values[i]);
    }
    view.trie().replaceWith(loader.finish());
  }

  private Long2ObjectTrieMap(View view, @Nullable V defaultValue) {
    super(view);
    this.defaultValue = defaultValue;
  }

  /**
   * An empty map for a field that is declared as {@code TreeMap}: a new map's {@link #asTreeMap()},
   * with the type of the values inferred.
   *
   * <pre>{@code
   * TreeMap<Long, String> names = Long2ObjectTrieMap.newTreeMap(); // was: new TreeMap<>()
   * }</pre>
   */
  @SuppressWarnings("NonApiType") // The class is the point.
  public static <V extends @Nullable Object> TreeMap<Long, V> newTreeMap() {
    return new Long2ObjectTrieMap<V>().asTreeMap();
  }

  /**
   * As {@link #newTreeMap()}, in the order of a comparator.
   *
   * @throws IllegalArgumentException if a trie cannot sort by it
   */
  @SuppressWarnings("NonApiType")
  public static <V extends @Nullable Object> TreeMap<Long, V> newTreeMap(
      @Nullable Comparator<? super Long> comparator) {
    return new Long2ObjectTrieMap<V>(comparator).asTreeMap();
  }

  /** As {@link #newTreeMap()}, with the entries of a map, in natural order. */
  @SuppressWarnings("NonApiType")
  public static <V extends @Nullable Object> TreeMap<Long, V> newTreeMap(
      Map<? extends Long, ? extends V> source) {
    return new Long2ObjectTrieMap<V>(source).asTreeMap();
  }

  /**
   * As {@link #newTreeMap()}, with the entries of a sorted map, in its order.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  @SuppressWarnings("NonApiType")
  public static <V extends @Nullable Object> TreeMap<Long, V> newTreeMap(
      SortedMap<Long, ? extends V> source) {
    return new Long2ObjectTrieMap<V>(source).asTreeMap();
  }

  /**
   * Collects a stream into a map in natural order, failing as {@link Collectors#toMap} does on a
   * repeated key or a null value. Like that collector, it boxes each key.
   */
  public static <T, V> Collector<T, ?, Long2ObjectTrieMap<V>> toTrieMap(
      ToLongFunction<? super T> key, Function<? super T, ? extends V> value) {
    return toTrieMap(
        key,
        value,
        (first, second) -> {
          throw duplicateKey(first, second);
        });
  }

  /** Collects a stream into a map in natural order, merging the values of a repeated key. */
  public static <T, V> Collector<T, ?, Long2ObjectTrieMap<V>> toTrieMap(
      ToLongFunction<? super T> key,
      Function<? super T, ? extends V> value,
      BinaryOperator<V> merger) {
    return toTrieMap(key, value, merger, KeyOrder.SIGNED);
  }

  /** Collects a stream into a map in the given order, merging the values of a repeated key. */
  public static <T, V> Collector<T, ?, Long2ObjectTrieMap<V>> toTrieMap(
      ToLongFunction<? super T> key,
      Function<? super T, ? extends V> value,
      BinaryOperator<V> merger,
      KeyOrder order) {
    return Collectors.toMap(key::applyAsLong, value, merger, () -> new Long2ObjectTrieMap<>(order));
  }

  @Override
  Long2ObjectTrieMap<V> over(View other) {
    return new Long2ObjectTrieMap<>(other, defaultValue);
  }

  @Override
  TreeMapView<Long, V> treeMap() {
    return new AsTreeMap<>(this);
  }

  @Override
  final @Fixed long numberOf(@Nullable Object value) {
    return 0;
  }

  @Override
  V valueAt(Leaf leaf, int slot) {
    return asValue(leaf.object(slot));
  }

  @Override
  ObjectTrieIterator<Long2ObjectMap.Entry<V>> entryIterator(View over) {
    return new Long2ObjectTrieEntry.Iterator<>(over);
  }

  /**
   * What the primitive methods return for an absent key; at first null. Boxed methods never return
   * it.
   */
  @Override
  public @Nullable V defaultReturnValue() {
    return defaultValue;
  }

  /**
   * Sets what the primitive methods return for an absent key. Views and snapshots that were made
   * earlier keep theirs.
   */
  @Override
  public void defaultReturnValue(V value) {
    view.trie().checkWritable();
    defaultValue = value;
  }

  /** The value of the key, or the default return value if the key is absent. */
  @Override
  public @Nullable V get(long key) {
    return valueOr(view.encode(key), defaultValue);
  }

  /** The value of the key, or {@code fallback} if the key is absent. */
  @Override
  public V getOrDefault(long key, V fallback) {
    return asValue(valueOr(view.encode(key), fallback));
  }

  /** The value of the last key before {@code key}, or the default return value. */
  public @Nullable V lowerValue(long key) {
    return valueNear(key, Side.LOWER);
  }

  /** The value of the last key at or before {@code key}, or the default return value. */
  public @Nullable V floorValue(long key) {
    return valueNear(key, Side.FLOOR);
  }

  /** The value of the first key at or after {@code key}, or the default return value. */
  public @Nullable V ceilingValue(long key) {
    return valueNear(key, Side.CEILING);
  }

  /** The value of the first key after {@code key}, or the default return value. */
  public @Nullable V higherValue(long key) {
    return valueNear(key, Side.HIGHER);
  }

  /**
   * Searches backwards from {@code key} for an entry that {@code judge} accepts, without
   * allocating. The judge is given a probe, at first {@code key}, and the probe's floor. It returns
   * that floor to accept it, or an earlier key as the next probe. Longest-prefix and interval
   * look-ups are built so.
   *
   * @return the value of the accepted key, or the default return value if a probe has no floor
   * @throws IllegalArgumentException if the judge returns a key that comes after the floor
   */
  public @Nullable V searchFloor(long key, LongBinaryOperator judge) {
    for (long probe = key; ; ) {
      @Fixed long internal = view.encode(probe);
      Leaf leaf = view.leafNear(internal, Side.FLOOR);
      if (leaf == null) {
        return defaultValue;
      }
      @Fixed long from = view.probe(internal, Side.FLOOR);
      int slot = leaf.slotNear(from, view.isDescending());
      @Fixed long floor = leaf.keyNear(from, slot, view.isDescending());
      @Fixed long version = view.trie().version();
      probe = judge.applyAsLong(probe, Bits.toLong(view.decode(floor)));
      if (view.encode(probe) == floor) {
        return version == view.trie().version() ? valueAt(leaf, slot) : get(probe);
      }
      if (!view.isBefore(view.encode(probe), floor)) {
        throw new IllegalArgumentException("The next probe, " + probe + ", comes after the floor");
      }
    }
  }

  private @Nullable V valueNear(long key, Side side) {
    @Fixed long probe = view.encode(key);
    Leaf leaf = view.leafNear(probe, side);
    return leaf == null
        ? defaultValue
        : valueAt(leaf, leaf.slotNear(view.probe(probe, side), view.isUpwards(side)));
  }

  private @Nullable V valueOrDefault(Spot spot) {
    return spot.isPresent() ? valueAt(spot) : defaultValue;
  }

  private @Nullable V orDefault(@Nullable V value) {
    return value == null ? defaultValue : value;
  }

  /** Stores a value, and returns the old one, or the default return value if there was none. */
  @Override
  public @Nullable V put(long key, V value) {
    return putAt(view.encode(key), value, defaultValue);
  }

  /**
   * Stores a value if the key is absent, and then returns the default return value. Otherwise it
   * returns the key's value. Unlike the boxed method, it leaves a key that maps to null alone.
   */
  @Override
  public @Nullable V putIfAbsent(long key, V value) {
    Spot spot = spot(key);
    if (!spot.isPresent()) {
      spot.put(0, value);
    }
    return valueOrDefault(spot);
  }

  /** Removes the key, and returns its value, or the default return value if it was absent. */
  @Override
  public @Nullable V remove(long key) {
    view.trie().checkWritable();
    return removeAt(view.encode(key), defaultValue);
  }

  @Override
  public boolean remove(long key, @Nullable Object value) {
    Spot spot = spot(key);
    return spot.isPresent() && Objects.equals(valueAt(spot), value) && spot.remove();
  }

  /** Stores a value if the key is present, and returns the old one or the default return value. */
  @Override
  public @Nullable V replace(long key, V value) {
    Spot spot = spot(key);
    V old = valueOrDefault(spot);
    if (spot.isPresent()) {
      spot.put(0, value);
    }
    return old;
  }

  @Override
  public boolean replace(long key, V oldValue, V newValue) {
    Spot spot = spot(key);
    boolean matches = spot.isPresent() && Objects.equals(valueAt(spot), oldValue);
    if (matches) {
      spot.put(0, newValue);
    }
    return matches;
  }

  /**
   * The value of the key, which is computed and stored if the key is absent. Unlike the boxed
   * method, it stores a null result, and leaves a key that maps to null alone.
   */
  @Override
  public V computeIfAbsent(long key, LongFunction<? extends V> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent() ? valueAt(spot) : fill(spot, function.apply(key));
  }

  @Override
  public @Nullable V computeIfAbsent(long key, Long2ObjectFunction<? extends V> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent() || !function.containsKey(key)
        ? valueOrDefault(spot)
        : fill(spot, function.get(key));
  }

  private V fill(Spot spot, V computed) {
    spot.put(0, computed);
    return computed;
  }

  /**
   * Replaces a present key's value by a function of it, and returns the new one. A null result
   * removes the key. If the key is then absent, it returns the default return value. It boxes the
   * key.
   */
  @Override
  public @Nullable V computeIfPresent(
      long key, BiFunction<? super Long, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent()
        ? orDefault(remap(spot, function.apply(key, valueAt(spot))))
        : defaultValue;
  }

  /**
   * Stores a function of the key's value, or of null if the key is absent, and returns it. A null
   * result removes the key, and gives the default return value. It boxes the key.
   */
  @Override
  public @Nullable V compute(
      long key, BiFunction<? super Long, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return orDefault(remap(spot, function.apply(key, valueOrNull(spot))));
  }

  /**
   * Stores {@code value} if the key is absent, and otherwise the function of the key's value and
   * {@code value}. It returns what it stored. A null result removes the key, and gives the default
   * return value.
   *
   * @throws NullPointerException if {@code value} is null
   */
  @Override
  public @Nullable V merge(
      long key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return orDefault(remap(spot, spot.isPresent() ? function.apply(valueAt(spot), value) : value));
  }

  @Override
  public ObjectSortedSet<Long2ObjectMap.Entry<V>> long2ObjectEntrySet() {
    return new FastEntries();
  }

  @Override
  public ObjectCollection<V> values() {
    return new ObjectValues<>(this);
  }

  /** Passes each entry to an action, in order. It boxes each key; a {@link #cursor} does not. */
  @Override
  public void forEach(BiConsumer<? super Long, ? super V> action) {
    requireNonNull(action, "action");
    TrieIterator each = TrieIterator.withKeys(view);
    while (each.hasNext()) {
      each.advance();
      do {
        action.accept(Bits.toLong(each.decodedKey()), valueAt(each));
      } while (each.tryStep());
    }
    checkLastCall(each);
  }

  /** A new cursor over the entries. It is on no key until it is moved. */
  public Cursor<V> cursor() {
    return new Cursor<>(view);
  }

  /**
   * An independent, writable copy with the same values. The copy of a view keeps the view's bounds,
   * and that of a whole snapshot takes constant time.
   */
  @Override
  public Long2ObjectTrieMap<V> clone() {
    return over(view.copy(ValueKind.OBJECTS));
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  @Override
  void writeForm(ObjectOutput stream) throws IOException {
    new SerialForm(view, 0, defaultValue).write(stream, keyType().mask(), SerialForm.Values.OBJECT);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  @Override
  void readForm(ObjectInput stream) throws IOException, ClassNotFoundException {
    SerialForm form = SerialForm.read(stream, keyType().mask(), SerialForm.Values.OBJECT);
    view = form.view();
    defaultValue = asValue(form.defaultObject());
  }

  /** Only values of the map's type are stored, null among them if the type allows it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  static <V extends @Nullable Object> V asValue(@Nullable Object stored) {
    return (V) stored;
  }

  /**
   * A cursor that also reads and writes values.
   *
   * @param <V> the type of the values
   */
  @DefaultSerializer(RefusingSerializer.class)
  public static final class Cursor<V extends @Nullable Object> extends LongTrieCursor {
    private Cursor(View view) {
      super(view);
    }

    /**
     * The value of the key. Throws {@link java.util.NoSuchElementException} if there is no key, or
     * it has been removed.
     */
    public V value() {
      return asValue(leaf().object(slot()));
    }

    /** Replaces the value of the key, and returns the old one. It fails as {@link #value} does. */
    public V setValue(V value) {
      V old = value();
      store(0, value);
      return old;
    }
  }

  /**
   * The class of {@link #asTreeMap()}. It is public only for reflection.
   *
   * @param <V> the type of the values
   */
  @DefaultSerializer(KryoSerializers.OfTreeMap.class)
  public static final class AsTreeMap<V extends @Nullable Object> extends TreeMapView<Long, V> {
    private static final @Fixed long serialVersionUID = 1L;

    /** The view of a new, empty map, for frameworks that copy by class. */
    public AsTreeMap() {
      this(new Long2ObjectTrieMap<V>());
    }

    AsTreeMap(Long2ObjectTrieMap<V> map) {
      super(map);
    }
  }

  /**
   * Makes fastutil's {@code forEach} for primitives fast. The map cannot override that method: its
   * parameter's type is missing before fastutil 8.5.18, and reflection on the map would fail.
   */
  @DefaultSerializer(RefusingSerializer.class)
  private final class FastEntries extends EntrySet<Long, V, Long2ObjectMap.Entry<V>>
      implements Long2ObjectSortedMap.FastSortedEntrySet<V> {
    FastEntries() {
      super(Long2ObjectTrieMap.this, view);
    }

    @Override
    public ObjectBidirectionalIterator<Long2ObjectMap.Entry<V>> fastIterator() {
      return iterator();
    }

    @Override
    public ObjectBidirectionalIterator<Long2ObjectMap.Entry<V>> fastIterator(
        Long2ObjectMap.Entry<V> from) {
      return iterator(from);
    }

    @Override
    public void fastForEach(Consumer<? super Long2ObjectMap.Entry<V>> action) {
      requireNonNull(action, "action");
      TrieIterator each = TrieIterator.withKeys(view);
      while (each.hasNext()) {
        each.advance();
        do {
          action.accept(new PassingEntry(Bits.toLong(each.decodedKey()), valueAt(each)));
        } while (each.tryStep());
      }
      checkLastCall(each);
    }
  }

  /** An entry for the length of one call, which the JIT need not allocate. */
  @DefaultSerializer(RefusingSerializer.class)
  private final class PassingEntry extends AbstractLong2ObjectMap.BasicEntry<V> {
    PassingEntry(long key, V value) {
      super(key, value);
    }

    @Override
    public V setValue(V newValue) {
      V old = value;
      replace(key, newValue);
      value = newValue;
      return old;
    }
  }
}
