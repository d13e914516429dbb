package io.kntrie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.Frame;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.View;
import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.longs.LongComparators;
import java.util.Comparator;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Translates boxed keys and comparators for maps and sets, with the exceptions that {@code TreeMap}
 * throws. It is a record because the JIT folds the fields of a constant record.
 *
 * @param mask a set bit for each bit of the primitive type
 */
record KeyType<K extends Number & Comparable<K>>(
    Class<K> type,
    long mask,
    LongFunction<K> boxing,
    Comparator<K> natural,
    Comparator<K> unsigned) {
  static final KeyType<Long> LONG =
      new KeyType<>(
          Long.class,
          -1L,
          bits -> bits,
          LongComparators.NATURAL_COMPARATOR,
          UnsignedLongOrder.ASCENDING);

  static final KeyType<Integer> INT =
      new KeyType<>(
          Integer.class,
          0xFFFF_FFFFL,
          bits -> (int) bits,
          IntComparators.NATURAL_COMPARATOR,
          UnsignedIntOrder.ASCENDING);

  View emptyView(ValueKind kind, KeyOrder order) {
    return View.of(new Trie(kind), flipOf(order));
  }

  long flipOf(KeyOrder order) {
    requireNonNull(order, "order");
    return View.flipOf(mask, order.isSigned(), order.isDescending());
  }

  KeyOrder orderOf(Frame view) {
    KeyOrder ascending =
        view.flip() == 0 || view.flip() == mask ? KeyOrder.UNSIGNED : KeyOrder.SIGNED;
    KeyOrder stored = view.flip() == flipOf(ascending) ? ascending : ascending.reversed();
    return view.isDescending() ? stored.reversed() : stored;
  }

  KeyOrder orderOf(@Nullable Comparator<? super K> comparator) {
    if (comparator == null) {
      return KeyOrder.SIGNED;
    }
    KeyOrder order = knownOrderOf(comparator);
    if (order != null) {
      return order;
    }
    order = knownOrderOf(comparator.reversed());
    if (order != null) {
      return order.reversed();
    }
    throw new IllegalArgumentException(
        "A trie cannot sort by "
            + comparator
            + ". Supported: null, Comparator.naturalOrder(), Comparator.reverseOrder(), fastutil's"
            + " NATURAL_COMPARATOR and OPPOSITE_COMPARATOR, the comparator() of another trie, or a"
            + " KeyOrder: SIGNED, UNSIGNED, SIGNED_DESCENDING, UNSIGNED_DESCENDING");
  }

  boolean isKnownOrder(@Nullable Comparator<?> comparator) {
    return comparator == null
        || knownOrderOf(comparator) != null
        || knownOrderOf(comparator.reversed()) != null;
  }

  private @Nullable KeyOrder knownOrderOf(Object comparator) {
    for (KeyOrder order : KeyOrder.values()) {
      if (comparator.equals(comparatorOf(order))) {
        return order;
      }
    }
    return comparator.equals(Comparator.naturalOrder()) ? KeyOrder.SIGNED : null;
  }

  /** A fastutil comparator, or null for the natural order. */
  @Nullable Comparator<K> comparatorOf(Frame view) {
    KeyOrder order = orderOf(view);
    return order == KeyOrder.SIGNED ? null : comparatorOf(order);
  }

  private Comparator<K> comparatorOf(KeyOrder order) {
    Comparator<K> ascending = order.isSigned() ? natural : unsigned;
    return order.isDescending() ? ascending.reversed() : ascending;
  }

  K box(Frame view, long key) {
    return boxing.apply(view.decode(key));
  }

  @Nullable K box(@Nullable Spot spot) {
    return spot == null ? null : boxing.apply(spot.decodedKey());
  }

  /** The internal key. Fails on null, and on a key of another type. */
  long encode(Frame view, Object key) {
    return view.encode(type.cast(requireNonNull(key, "key")).longValue() & mask);
  }

  /** Whether a key of another type counts as absent, because there is none to compare it to. */
  boolean isForgiven(Frame view, Object key) {
    return !type.isInstance(key)
        && key instanceof Comparable<?>
        && !view.isBounded()
        && view.isEmpty();
  }

  /** Where a key is or would be; null if it {@link #isForgiven}. */
  @Nullable Spot find(View view, Object key) {
    return isForgiven(view, key) ? null : view.find(encode(view, key));
  }

  boolean contains(View view, Object key) {
    return !isForgiven(view, key) && view.contains(encode(view, key));
  }

  @Nullable Spot near(View view, K key, Side side) {
    return !type.isInstance(key) && view.trie().size() == 0 && !view.hasBoundBehind(side)
        ? null
        : view.near(encode(view, key), side);
  }

  /** The part of a view between boxed bounds, for maps and sets alike. */
  View between(View view, K from, boolean fromInclusive, K to, boolean toInclusive) {
    return view.between(encode(view, from), fromInclusive, encode(view, to), toInclusive);
  }

  View head(View view, K to, boolean inclusive) {
    return view.head(encode(view, to), inclusive);
  }

  View tail(View view, K from, boolean inclusive) {
    return view.tail(encode(view, from), inclusive);
  }
}
