package io.kntrie;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.objects.ObjectComparators;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Recognises the comparators that stand for a {@link KeyOrder}. It never calls one on keys. */
final class KnownOrders {
  private KnownOrders() {}

  static KeyOrder require(KeyType<?> type, Comparator<?> comparator) {
    KeyOrder order = find(type, comparator);
    if (order == null) {
      throw new IllegalArgumentException(
          "A trie cannot sort by "
              + comparator
              + ". Supported: null, Comparator.naturalOrder(), Comparator.reverseOrder(), fastutil's"
              + " NATURAL_COMPARATOR and OPPOSITE_COMPARATOR, Guava's Ordering.natural() and its"
              + " reverse, the comparator() of another trie, or a KeyOrder: SIGNED, UNSIGNED,"
              + " SIGNED_DESCENDING, UNSIGNED_DESCENDING");
    }
    return order;
  }

  static boolean includes(KeyType<?> type, @Nullable Comparator<?> comparator) {
    return comparator == null || find(type, comparator) != null;
  }

  private static @Nullable KeyOrder find(KeyType<?> type, Comparator<?> comparator) {
    KeyOrder order = findAsIs(type, comparator);
    if (order != null) {
      return order;
    }
    Comparator<?> reversed =
        requireNonNullElse(askGuava(comparator, "reverse"), comparator.reversed());
    KeyOrder opposite = findAsIs(type, reversed);
    if (opposite != null) {
      return opposite.reversed();
    }
    // The JDK may have reversed what Guava had reversed.
    Comparator<?> inner = askGuava(reversed, "reverse");
    return inner == null ? null : findAsIs(type, inner);
  }

  private static @Nullable KeyOrder findAsIs(KeyType<?> type, Comparator<?> comparator) {
    for (KeyOrder order : KeyOrder.values()) {
      if (isSame(comparator, type.comparatorOf(order))) {
        return order;
      }
    }
    if (isSame(comparator, Comparator.naturalOrder())
        || isSame(comparator, ObjectComparators.NATURAL_COMPARATOR)
        || comparator == askGuava(comparator, "natural")) {
      return KeyOrder.SIGNED;
    }
    return isSame(comparator, Comparator.reverseOrder())
            || isSame(comparator, ObjectComparators.OPPOSITE_COMPARATOR)
        ? KeyOrder.SIGNED_DESCENDING
        : null;
  }

  /** Whether a comparator is a known one, or that one as an {@code Ordering} of Guava. */
  private static boolean isSame(Comparator<?> comparator, Comparator<?> known) {
    Comparator<?> wrapped = askGuava(comparator, "from", known);
    return comparator.equals(requireNonNullElse(wrapped, known));
  }

  /**
   * Calls a method of Guava's {@code Ordering}; null if the comparator is none. Guava is no
   * dependency, and programs often hold a copy of it under other package names.
   */
  private static @Nullable Comparator<?> askGuava(
      Comparator<?> comparator, String method, Comparator<?>... arguments) {
    Class<?> ordering = comparator.getClass().getSuperclass();
    if (ordering == null || !ordering.getName().endsWith(".collect.Ordering")) {
      return null;
    }
    Class<?>[] parameters = new Class<?>[arguments.length];
    Arrays.fill(parameters, Comparator.class);
    try {
      return (Comparator<?>)
          ordering.getMethod(method, parameters).invoke(comparator, (Object[]) arguments);
    } catch (ReflectiveOperationException notGuava) {
      return null;
    }
  }
}
