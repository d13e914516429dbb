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
import it.unimi.dsi.fastutil.doubles.DoubleCollection;
import it.unimi.dsi.fastutil.longs.AbstractLong2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleFunction;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleSortedMap;
import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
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
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from {@code long} keys to {@code double} values that replaces {@code
 * TreeMap<Long,Double>}. Boxed methods follow {@code TreeMap}, but refuse null values. Primitive
 * ones follow fastutil: for an absent key they return the {@linkplain #defaultReturnValue() default
 * return value}. Values keep their exact bits, and primitive methods compare them by those.
 *
 * <pre>{@code
 * var totals = new Long2DoubleTrieMap();
 * totals.put(10, 5);
 * totals.addTo(10, 2);
 * totals.addTo(30, 1);
 * System.out.println(totals.get(10) == 7); // true
 * System.out.println(totals.get(20) == totals.defaultReturnValue()); // true
 * System.out.println(totals.floorKey(25, -1)); // 10
 * System.out.println(totals.tailMap(20).keySet()); // [30]
 * }</pre>
 *
 * <p>Views and snapshots are of this class too. It is not thread-safe, but reads never write, and a
 * {@link #snapshot} can be read while the map changes.
 *
 * <p>As in {@code TreeMap}, a null key is a {@link NullPointerException}. Adding a key outside a
 * view's range is an {@link IllegalArgumentException}, and changing a snapshot an {@link
 * UnsupportedOperationException}. Iterators, and the {@code compute} and {@code merge} methods,
 * throw {@link java.util.ConcurrentModificationException} if keys are added or removed meanwhile.
 */
@SuppressWarnings("deprecation") // fastutil deprecates the boxed methods, which we inherit.
@DefaultSerializer(KryoSerializers.OfMap.class)
public final class Long2DoubleTrieMap extends LongKeyedMap<Double, Long2DoubleTrieMap>
    implements NavigableMap<Long, Double>, Long2DoubleSortedMap, Cloneable, Serializable {
  private static final @Fixed long serialVersionUID = 1L;

  private transient double defaultValue;

  /** An empty map in natural order. */
  public Long2DoubleTrieMap() {
    this(KeyOrder.SIGNED);
  }

  /** An empty map in the given order. */
  public Long2DoubleTrieMap(KeyOrder order) {
    super(ValueKind.NUMBERS, order);
  }

  /**
   * An empty map in the order of a comparator.
   *
   * @throws IllegalArgumentException unless it is null, a natural or reverse order of the JDK,
   *     Guava or fastutil, or the comparator of a trie
   */
  public Long2DoubleTrieMap(@Nullable Comparator<? super Long> comparator) {
    this(KeyType.LONG.orderOf(comparator));
  }

  /** A copy of a map, in natural order. */
  public Long2DoubleTrieMap(Map<? extends Long, ? extends Double> source) {
    this();
    putAll(source);
  }

  /**
   * A copy of a sorted map, in its order, in linear time.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public Long2DoubleTrieMap(SortedMap<Long, ? extends Double> source) {
    this(source.comparator());
    putAll(source);
  }

  /** A copy of a fastutil map, in natural order. */
  public Long2DoubleTrieMap(Long2DoubleMap source) {
    this();
    putAll(source);
  }

  /**
   * A copy of a sorted fastutil map, in its order, in linear time.
   *
   * @throws IllegalArgumentException if a trie cannot sort by its comparator
   */
  public Long2DoubleTrieMap(Long2DoubleSortedMap source) {
    this(source.comparator());
    putAll(source);
  }

  /**
   * A map of each key to the value at the same index, in the order of a comparator.
   *
   * @throws IllegalArgumentException if a trie cannot sort by it, or the arrays differ in length
   */
  public Long2DoubleTrieMap(
      long[] keys, double[] values, @Nullable Comparator<? super Long> comparator) {
    this(keys, values, KeyType.LONG.orderOf(comparator));
  }

  /**
   * A map of each key to the value at the same index, in natural order.
   *
   * @throws IllegalArgumentException if the arrays differ in length
   */
  public Long2DoubleTrieMap(long[] keys, double[] values) {
    this(keys, values, KeyOrder.SIGNED);
  }

  /**
   * A map of each key to the value at the same index; the last one, if a key is repeated. It is
   * built fastest if the keys are sorted. The arrays are not changed.
   *
   * @throws IllegalArgumentException if the arrays differ in length
   */
  public Long2DoubleTrieMap(long[] keys, double[] values, KeyOrder order) {
    this(order);
    checkSameLength(keys.length, values.length);
    Loader loader = new Loader(ValueKind.NUMBERS);
    for (int i = 0; i < keys.length; i++) {
      loader.add(view.encode(keys[i]), Bits.of(values[i]), null);
    }
    view.trie().replaceWith(loader.finish());
  }

  private Long2DoubleTrieMap(View view, double defaultValue) {
    super(view);
    this.defaultValue = defaultValue;
  }

  /**
   * Collects a stream into a map in natural order. A repeated key is an {@link
   * IllegalStateException}.
   */
  public static <T> Collector<T, ?, Long2DoubleTrieMap> toTrieMap(
      ToLongFunction<? super T> key, ToDoubleFunction<? super T> value) {
    return toTrieMap(
        key,
        value,
        (first, second) -> {
          throw duplicateKey(first, second);
        });
  }

  /** Collects a stream into a map in natural order, merging the values of a repeated key. */
  public static <T> Collector<T, ?, Long2DoubleTrieMap> toTrieMap(
      ToLongFunction<? super T> key,
      ToDoubleFunction<? super T> value,
      DoubleBinaryOperator merger) {
    return toTrieMap(key, value, merger, KeyOrder.SIGNED);
  }

  /** Collects a stream into a map in the given order, merging the values of a repeated key. */
  public static <T> Collector<T, ?, Long2DoubleTrieMap> toTrieMap(
      ToLongFunction<? super T> key,
      ToDoubleFunction<? super T> value,
      DoubleBinaryOperator merger,
      KeyOrder order) {
    return Collector.of(
        () -> new Long2DoubleTrieMap(order),
        (map, item) -> map.mergeDouble(key.applyAsLong(item), value.applyAsDouble(item), merger),
        (map, later) -> {
          for (Long2DoubleMap.Entry entry : later.long2DoubleEntrySet()) {
            map.mergeDouble(entry.getLongKey(), entry.getDoubleValue(), merger);
          }
          return map;
        });
  }

  @Override
  Long2DoubleTrieMap over(View other) {
    return new Long2DoubleTrieMap(other, defaultValue);
  }

  @Override
  TreeMapView<Long, Double> treeMap() {
    return new AsTreeMap(this);
  }

  @Override
  final @Fixed long numberOf(@Nullable Object value) {
    double number = (Double) requireNonNull(value, "A map of primitives cannot hold null");
    return Bits.of(number);
  }

  @Override
  Double valueAt(Leaf leaf, int slot) {
    return read(leaf, slot);
  }

  @Override
  ObjectTrieIterator<Long2DoubleMap.Entry> entryIterator(View over) {
    return new Long2DoubleTrieEntry.Iterator(over);
  }

  static double read(Leaf leaf, int slot) {
    return Bits.toDouble(leaf.number(slot));
  }

  private static double write(Spot spot, double value) {
    spot.put(Bits.of(value), null);
    return value;
  }

  private static boolean holds(Spot spot, double value) {
    return spot.isPresent() && spot.leaf().number(spot.slot()) == Bits.of(value);
  }

  private double valueOrDefault(Spot spot) {
    return spot.isPresent() ? read(spot.leaf(), spot.slot()) : defaultValue;
  }

  private double orDefault(@Nullable Double value) {
    return value == null ? defaultValue : value;
  }

  /**
   * What the primitive methods return for an absent key; at first zero. Boxed methods never return
   * it.
   */
  @Override
  public double defaultReturnValue() {
    return defaultValue;
  }

  /**
   * Sets what the primitive methods return for an absent key. Views and snapshots that were made
   * earlier keep theirs.
   */
  @Override
  public void defaultReturnValue(double value) {
    view.trie().checkWritable();
    defaultValue = value;
  }

  /** Whether any key has this value. It takes linear time. */
  @Override
  public boolean containsValue(double value) {
    return values().contains(value);
  }

  /** The value of the key, or the default return value if the key is absent. */
  @Override
  public double get(long key) {
    return getOrDefault(key, defaultValue);
  }

  /** The value of the key, or {@code fallback} if the key is absent. */
  @Override
  public double getOrDefault(long key, double fallback) {
    @Fixed long internal = view.encode(key);
    Leaf leaf = view.leafFor(internal);
    int slot = leaf.find(internal);
    return slot < 0 ? fallback : read(leaf, slot);
  }

  /** The value of the last key before {@code key}, or the default return value. */
  public double lowerValue(long key) {
    return valueNear(key, Side.LOWER);
  }

  /** The value of the last key at or before {@code key}, or the default return value. */
  public double floorValue(long key) {
    return valueNear(key, Side.FLOOR);
  }

  /** The value of the first key at or after {@code key}, or the default return value. */
  public double ceilingValue(long key) {
    return valueNear(key, Side.CEILING);
  }

  /** The value of the first key after {@code key}, or the default return value. */
  public double higherValue(long key) {
    return valueNear(key, Side.HIGHER);
  }

  private double valueNear(long key, Side side) {
    @Fixed long probe = view.encode(key);
    Leaf leaf = view.leafNear(probe, side);
    return leaf == null
        ? defaultValue
        : read(leaf, leaf.slotNear(view.probe(probe, side), view.isUpwards(side)));
  }

  /** Stores a value, and returns the old one, or the default return value if there was none. */
  @Override
  public double put(long key, double value) {
    @Fixed long internal = view.encode(key);
    int slot = view.add(internal, Bits.of(value), null);
    if (slot < 0) {
      return defaultValue;
    }
    Leaf leaf = view.leafFor(internal);
    double old = read(leaf, slot);
    view.trie().set(leaf, slot, internal, Bits.of(value), null);
    return old;
  }

  /**
   * Adds to the value of a key, or to the default return value if the key is absent, and returns
   * the value it added to.
   */
  public double addTo(long key, double increment) {
    Spot spot = spot(key);
    double old = valueOrDefault(spot);
    write(spot, old + increment);
    return old;
  }

  /**
   * Stores a value if the key is absent, and then returns the default return value. Otherwise it
   * returns the key's value.
   */
  @Override
  public double putIfAbsent(long key, double value) {
    Spot spot = spot(key);
    if (!spot.isPresent()) {
      write(spot, value);
    }
    return valueOrDefault(spot);
  }

  /** Removes the key, and returns its value, or the default return value if it was absent. */
  @Override
  public double remove(long key) {
    Spot spot = spot(key);
    double old = valueOrDefault(spot);
    spot.remove();
    return old;
  }

  @Override
  public boolean remove(long key, double value) {
    Spot spot = spot(key);
    return holds(spot, value) && spot.remove();
  }

  /** Stores a value if the key is present, and returns the old one or the default return value. */
  @Override
  public double replace(long key, double value) {
    Spot spot = spot(key);
    double old = valueOrDefault(spot);
    if (spot.isPresent()) {
      write(spot, value);
    }
    return old;
  }

  @Override
  public boolean replace(long key, double oldValue, double newValue) {
    Spot spot = spot(key);
    boolean matches = holds(spot, oldValue);
    if (matches) {
      write(spot, newValue);
    }
    return matches;
  }

  /** The value of the key, which is computed and stored if the key is absent. */
  @Override
  public double computeIfAbsent(long key, LongToDoubleFunction function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent() ? valueOrDefault(spot) : fill(spot, function.applyAsDouble(key));
  }

  @Override
  public double computeIfAbsent(long key, Long2DoubleFunction function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent() || !function.containsKey(key)
        ? valueOrDefault(spot)
        : fill(spot, function.get(key));
  }

  private static double fill(Spot spot, double computed) {
    return write(spot, computed);
  }

  /**
   * The value of the key, which is computed as a boxed number and stored if the key is absent. A
   * null result stores nothing, and gives the default return value.
   */
  @Override
  public double computeIfAbsentNullable(
      long key, LongFunction<? extends @Nullable Double> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent() ? valueOrDefault(spot) : orDefault(remap(spot, function.apply(key)));
  }

  /**
   * Replaces a present key's value by a function of it, and returns the new one. A null result
   * removes the key. If the key is then absent, it returns the default return value. The function's
   * arguments are boxed.
   */
  @Override
  public double computeIfPresent(
      long key, BiFunction<? super Long, ? super Double, ? extends @Nullable Double> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent()
        ? orDefault(remap(spot, function.apply(key, valueAt(spot))))
        : defaultValue;
  }

  /**
   * Stores a function of the key's value, or of null if the key is absent, and returns it. A null
   * result removes the key, and gives the default return value. The function's arguments are boxed.
   */
  @Override
  public double compute(
      long key,
      BiFunction<? super Long, ? super @Nullable Double, ? extends @Nullable Double> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return orDefault(remap(spot, function.apply(key, valueOrNull(spot))));
  }

  /**
   * As {@link #mergeDouble(long, double, DoubleBinaryOperator)}, with boxed values. A null result
   * removes the key, and gives the default return value.
   */
  @Override
  public double merge(
      long key,
      double value,
      BiFunction<? super Double, ? super Double, ? extends @Nullable Double> function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent()
        ? orDefault(remap(spot, function.apply(valueAt(spot), value)))
        : write(spot, value);
  }

  /**
   * Stores {@code value} if the key is absent, and otherwise the function of the key's value and
   * {@code value}. It returns what it stored.
   */
  @Override
  public double mergeDouble(long key, double value, DoubleBinaryOperator function) {
    requireNonNull(function, "function");
    Spot spot = spot(key);
    return spot.isPresent()
        ? fill(spot, function.applyAsDouble(valueOrDefault(spot), value))
        : write(spot, value);
  }

  @Override
  public ObjectSortedSet<Long2DoubleMap.Entry> long2DoubleEntrySet() {
    return new FastEntries();
  }

  @Override
  public DoubleCollection values() {
    return new DoubleValues(this);
  }

  /**
   * Passes each entry to an action, in order. It boxes each key and value; a {@link #cursor} does
   * not.
   */
  @Override
  public void forEach(BiConsumer<? super Long, ? super Double> action) {
    requireNonNull(action, "action");
    TrieIterator each = TrieIterator.withKeys(view);
    while (each.hasNext()) {
      each.advance();
      do {
        action.accept(Bits.toLong(each.decodedKey()), read(each.leaf(), each.slot()));
      } while (each.tryStep());
    }
    checkLastCall(each);
  }

  /** A new cursor over the entries. It is on no key until it is moved. */
  public Cursor cursor() {
    return new Cursor(view);
  }

  /**
   * An independent, writable copy. The copy of a view keeps the view's bounds, and that of a whole
   * snapshot takes constant time.
   */
  @Override
  public Long2DoubleTrieMap clone() {
    return over(view.copy(ValueKind.NUMBERS));
  }

  private void writeObject(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    writeForm(stream);
  }

  @Override
  void writeForm(ObjectOutput stream) throws IOException {
    new SerialForm(view, Bits.of(defaultValue), null)
        .write(stream, keyType().mask(), SerialForm.Values.DOUBLE);
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, this::readForm);
  }

  @Override
  void readForm(ObjectInput stream) throws IOException, ClassNotFoundException {
    SerialForm form = SerialForm.read(stream, keyType().mask(), SerialForm.Values.DOUBLE);
    view = form.view();
    defaultValue = Bits.toDouble(form.defaultNumber());
  }

  /** A cursor that also reads and writes values. */
  @DefaultSerializer(RefusingSerializer.class)
  public static final class Cursor extends LongTrieCursor {
    private Cursor(View view) {
      super(view);
    }

    /**
     * The value of the key. Throws {@link java.util.NoSuchElementException} if there is no key, or
     * it has been removed.
     */
    public double value() {
      return read(leaf(), slot());
    }

    /** Replaces the value of the key, and returns the old one. It fails as {@link #value} does. */
    public double setValue(double value) {
      double old = value();
      store(Bits.of(value), null);
      return old;
    }
  }

  /** The class of {@link #asTreeMap()}. It is public only for reflection. */
  @DefaultSerializer(KryoSerializers.OfTreeMap.class)
  public static final class AsTreeMap extends TreeMapView<Long, Double> {
    private static final @Fixed long serialVersionUID = 1L;

    /** The view of a new, empty map, for frameworks that copy by class. */
    public AsTreeMap() {
      this(new Long2DoubleTrieMap());
    }

    AsTreeMap(Long2DoubleTrieMap map) {
      super(map);
    }
  }

  /**
   * Makes fastutil's {@code forEach} for primitives fast. The map cannot override that method: its
   * parameter's type is missing before fastutil 8.5.18, and reflection on the map would fail.
   */
  @DefaultSerializer(RefusingSerializer.class)
  private final class FastEntries extends EntrySet<Long, Double, Long2DoubleMap.Entry>
      implements Long2DoubleSortedMap.FastSortedEntrySet {
    FastEntries() {
      super(Long2DoubleTrieMap.this, view);
    }

    @Override
    public ObjectBidirectionalIterator<Long2DoubleMap.Entry> fastIterator() {
      return iterator();
    }

    @Override
    public ObjectBidirectionalIterator<Long2DoubleMap.Entry> fastIterator(
        Long2DoubleMap.Entry from) {
      return iterator(from);
    }

    @Override
    public void fastForEach(Consumer<? super Long2DoubleMap.Entry> action) {
      requireNonNull(action, "action");
      TrieIterator each = TrieIterator.withKeys(view);
      while (each.hasNext()) {
        each.advance();
        do {
          action.accept(
              new PassingEntry(Bits.toLong(each.decodedKey()), read(each.leaf(), each.slot())));
        } while (each.tryStep());
      }
      checkLastCall(each);
    }
  }

  /** An entry for the length of one call, which the JIT need not allocate. */
  @DefaultSerializer(RefusingSerializer.class)
  private final class PassingEntry extends AbstractLong2DoubleMap.BasicEntry {
    PassingEntry(long key, double value) {
      super(key, value);
    }

    @Override
    public double setValue(double newValue) {
      double old = value;
      replace(key, newValue);
      value = newValue;
      return old;
    }
  }
}
