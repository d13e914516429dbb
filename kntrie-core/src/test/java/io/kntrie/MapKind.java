package io.kntrie;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;

/** One of the eight map classes, with the means to make its keys and values from numbers. */
record MapKind<K extends Number & Comparable<K>, V>(
    Function<KeyOrder, AbstractNavigableTrieMap<K, V, ?>> factory,
    LongFunction<K> keys,
    LongFunction<V> values) {

  static final MapKind<Long, String> LONG_TO_OBJECT =
      new MapKind<>(Long2ObjectTrieMap::new, n -> n, n -> "v" + n);

  static List<MapKind<?, ?>> all() {
    return List.of(
        LONG_TO_OBJECT,
        new MapKind<Long, Integer>(Long2IntTrieMap::new, n -> n, n -> (int) n),
        new MapKind<Long, Long>(Long2LongTrieMap::new, n -> n, n -> n),
        new MapKind<Long, Double>(Long2DoubleTrieMap::new, n -> n, n -> n / 4.0),
        new MapKind<Integer, String>(Int2ObjectTrieMap::new, n -> (int) n, n -> "v" + n),
        new MapKind<Integer, Integer>(Int2IntTrieMap::new, n -> (int) n, n -> (int) n),
        new MapKind<Integer, Long>(Int2LongTrieMap::new, n -> (int) n, n -> n),
        new MapKind<Integer, Double>(Int2DoubleTrieMap::new, n -> (int) n, n -> n / 4.0));
  }

  /** The meaning of an order, written without the library. Sign extension keeps unsigned order. */
  static <K extends Number> Comparator<K> comparator(KeyOrder order) {
    Comparator<K> signed = Comparator.comparingLong(Number::longValue);
    Comparator<K> unsigned = (a, b) -> Long.compareUnsigned(a.longValue(), b.longValue());
    return switch (order) {
      case SIGNED -> signed;
      case UNSIGNED -> unsigned;
      case SIGNED_DESCENDING -> signed.reversed();
      case UNSIGNED_DESCENDING -> unsigned.reversed();
    };
  }

  AbstractNavigableTrieMap<K, V, ?> create(KeyOrder order) {
    return factory.apply(order);
  }

  TreeMap<K, V> oracle(KeyOrder order) {
    return new TreeMap<>(MapKind.<K>comparator(order));
  }

  K key(long number) {
    return keys.apply(number);
  }

  V value(long number) {
    return values.apply(number);
  }

  boolean allowsNull() {
    return value(0) instanceof String;
  }

  @Override
  public String toString() {
    return create(KeyOrder.SIGNED).getClass().getSimpleName();
  }
}
