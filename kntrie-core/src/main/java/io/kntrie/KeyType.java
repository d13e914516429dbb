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
import org.jspecify.annotations.Nullable;

/** Translates boxed keys for maps and sets, with the exceptions that {@code TreeMap} throws. */
abstract class KeyType<K extends Number & Comparable<K>> {
  // Classes and no lambdas, the first of which would take a JVM longer than all else in a first
  // use.
  static final KeyType<Long> LONG = new OfLong();
  static final KeyType<Integer> INT = new OfInt();

  /** A set bit for each bit of the primitive type. */
  abstract long mask();

  abstract boolean isKey(@Nullable Object object);

  /** The key that has these bits. */
  abstract K box(long bits);

  /** The bits of a key. Fails on a key of another type. */
  abstract long unbox(Object key);

  /** The fastutil comparator of an ascending order. */
  abstract Comparator<K> ascending(boolean signed);

  final View emptyView(ValueKind kind, KeyOrder order) {
    return View.of(new Trie(kind), flipOf(order));
  }

  final long flipOf(KeyOrder order) {
    requireNonNull(order, "order");
    return View.flipOf(mask(), order.isSigned(), order.isDescending());
  }

  final KeyOrder orderOf(Frame view) {
    KeyOrder ascending =
        view.flip() == 0 || view.flip() == mask() ? KeyOrder.UNSIGNED : KeyOrder.SIGNED;
    KeyOrder stored = view.flip() == flipOf(ascending) ? ascending : ascending.reversed();
    return view.isDescending() ? stored.reversed() : stored;
  }

  final KeyOrder orderOf(@Nullable Comparator<? super K> comparator) {
    return comparator == null ? KeyOrder.SIGNED : KnownOrders.require(this, comparator);
  }

  /** A fastutil comparator, or null for the natural order. */
  final @Nullable Comparator<K> comparatorOf(Frame view) {
    KeyOrder order = orderOf(view);
    return order == KeyOrder.SIGNED ? null : comparatorOf(order);
  }

  final Comparator<K> comparatorOf(KeyOrder order) {
    Comparator<K> ascending = ascending(order.isSigned());
    return order.isDescending() ? ascending.reversed() : ascending;
  }

  final K box(Frame view, long key) {
    return box(view.decode(key));
  }

  final @Nullable K box(Spot spot) {
    return spot.isPresent() ? box(spot.decodedKey()) : null;
  }

  /** The internal key. Fails on null, and on a key of another type. */
  final long encode(Frame view, Object key) {
    return view.encode(unbox(requireNonNull(key, "key")));
  }

  /** Whether a key of another type counts as absent, because there is none to compare it to. */
  final boolean isForgiven(Frame view, Object key) {
    return !isKey(key) && key instanceof Comparable<?> && !view.isBounded() && view.isEmpty();
  }

  /** The internal key to look up. For one that {@link #isForgiven}, any will do. */
  final long probe(View view, Object key) {
    return isForgiven(view, key) ? 0 : encode(view, key);
  }

  /** The neighbour of a key. Even null has none if there is nothing to compare it to. */
  final Spot near(View view, K key, Side side) {
    boolean forgiven = !isKey(key) && view.trie().isEmpty() && !view.hasBoundBehind(side);
    return view.near(forgiven ? 0 : encode(view, key), side);
  }

  /** The part of a view between boxed bounds, for maps and sets alike. */
  final View between(View view, K from, boolean fromInclusive, K to, boolean toInclusive) {
    return view.between(encode(view, from), fromInclusive, encode(view, to), toInclusive);
  }

  private static final class OfLong extends KeyType<Long> {
    @Override
    long mask() {
      return -1L;
    }

    @Override
    boolean isKey(@Nullable Object object) {
      return object instanceof Long;
    }

    @Override
    Long box(long bits) {
      return bits;
    }

    @Override
    long unbox(Object key) {
      return (Long) key;
    }

    @Override
    Comparator<Long> ascending(boolean signed) {
      return signed ? LongComparators.NATURAL_COMPARATOR : UnsignedLongOrder.ASCENDING;
    }
  }

  private static final class OfInt extends KeyType<Integer> {
    @Override
    long mask() {
      return 0xFFFF_FFFFL;
    }

    @Override
    boolean isKey(@Nullable Object object) {
      return object instanceof Integer;
    }

    @Override
    Integer box(long bits) {
      return (int) bits;
    }

    @Override
    long unbox(Object key) {
      return Integer.toUnsignedLong((Integer) key);
    }

    @Override
    Comparator<Integer> ascending(boolean signed) {
      return signed ? IntComparators.NATURAL_COMPARATOR : UnsignedIntOrder.ASCENDING;
    }
  }
}
