package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a map or a set sees internal keys: through an encoding, within a range, in one direction. */
public interface Frame {
  long flip();

  /** Null if there are none. */
  @Nullable Range bounds();

  boolean isDescending();

  /** As {@code bounds() != null}, which the JIT would not inline before any range has been made. */
  boolean isBounded();

  default Range range() {
    return Objects.requireNonNullElse(bounds(), Range.ALL);
  }

  default long low() {
    return !isBounded() ? 0 : range().low();
  }

  default long high() {
    return !isBounded() ? -1 : range().high();
  }

  default long encode(long key) {
    return key ^ flip();
  }

  /** Extends with zeros, so that all {@code int} keys share their upper two levels. */
  default long encode(int key) {
    return Integer.toUnsignedLong(key) ^ flip();
  }

  default long decode(long key) {
    return key ^ flip();
  }

  default void checkInRange(long key) {
    if (!admits(key)) {
      throw new IllegalArgumentException("key out of range");
    }
  }

  /** No key comes before this one. */
  default long start() {
    return isDescending() ? -1 : 0;
  }

  /** No key comes after this one. */
  default long end() {
    return ~start();
  }

  default boolean isUpwards(Side side) {
    return side.isForwards() != isDescending();
  }

  /** The nearest key that a search may return. */
  default long probe(long key, Side side) {
    int step = side.isInclusive() ? 0 : 1;
    long next = isUpwards(side) ? key + step : key - step;
    return isBounded() ? range().clamp(next, isUpwards(side)) : next;
  }

  /** Whether no key can lie to this side of {@code key}, so that there is no {@link #probe}. */
  default boolean isLast(long key, Side side) {
    return !side.isInclusive() && key == (isUpwards(side) ? -1 : 0);
  }

  /** Whether a bound cuts off keys at the end that a search to this side comes from. */
  default boolean hasBoundBehind(Side side) {
    return isUpwards(side) ? low() != 0 : high() != -1;
  }

  default boolean isBefore(long key, long other) {
    return isDescending() ? Unsigned.less(other, key) : Unsigned.less(key, other);
  }

  /** The range of the keys before {@code to}. */
  default Range headRange(long to, boolean inclusive) {
    return range().cut(to, inclusive, isDescending());
  }

  /** The range of the keys after {@code from}. */
  default Range tailRange(long from, boolean inclusive) {
    return range().cut(from, inclusive, !isDescending());
  }

  /** Whether {@code key} is in the range. */
  default boolean admits(long key) {
    return !isBounded() || range().contains(key);
  }

  boolean isEmpty();
}
