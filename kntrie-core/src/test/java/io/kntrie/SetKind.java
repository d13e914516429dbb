package io.kntrie;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/** One of the two set classes, with the means to make its keys from numbers. */
record SetKind<K extends Number & Comparable<K>>(
    Function<KeyOrder, AbstractTrieSet<K, ?>> factory, LongFunction<K> keys) {

  static List<SetKind<?>> all() {
    return List.of(
        new SetKind<Long>(LongTrieSet::new, n -> n),
        new SetKind<Integer>(IntTrieSet::new, n -> (int) n));
  }

  AbstractTrieSet<K, ?> create(KeyOrder order) {
    return factory.apply(order);
  }

  K key(long number) {
    return keys.apply(number);
  }

  @Override
  public String toString() {
    return create(KeyOrder.SIGNED).getClass().getSimpleName();
  }
}
