package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;

/**
 * The internal keys that a view admits, in ascending terms. The bounds are kept as they were given,
 * because a nested view may repeat an exclusive one.
 */
public record Range(long from, boolean fromInclusive, long to, boolean toInclusive) {
  static final Range ALL = new Range(0, true, -1, true);

  static Range of(long from, boolean fromInclusive, long to, boolean toInclusive) {
    if (Unsigned.less(to, from)) {
      throw new IllegalArgumentException("fromKey > toKey");
    }
    return new Range(from, fromInclusive, to, toInclusive);
  }

  /** The least key in the range. It is above {@link #high} if there is none. */
  long low() {
    if (isVoid()) {
      return 1;
    }
    return fromInclusive ? from : from + 1;
  }

  /** The greatest key in the range. */
  long high() {
    if (isVoid()) {
      return 0;
    }
    return toInclusive ? to : to - 1;
  }

  /** Where a search from {@code probe} starts: there, or at the bound if that comes later. */
  long clamp(long probe, boolean upwards) {
    return upwards ? Unsigned.max(probe, low()) : Unsigned.min(probe, high());
  }

  private boolean isVoid() {
    return from == to && !(fromInclusive && toInclusive);
  }

  boolean contains(long key) {
    return spans(key) && (fromInclusive || key != from) && (toInclusive || key != to);
  }

  /** Fails unless a view of a {@code TreeMap} would let a nested one have this bound. */
  void checkBound(String name, long key, boolean inclusive) {
    if (!(inclusive ? contains(key) : spans(key))) {
      throw new IllegalArgumentException(name + " out of range");
    }
  }

  /**
   * Moves the lower bound or the upper one inwards. As in the skip list, it may reach the other
   * bound even if that is exclusive.
   */
  Range cut(long key, boolean inclusive, boolean lower) {
    Range open = lower ? of(from, fromInclusive, -1, true) : of(0, true, to, toInclusive);
    open.checkBound("key", key, inclusive);
    return lower ? of(key, inclusive, to, toInclusive) : of(from, fromInclusive, key, inclusive);
  }

  private boolean spans(long key) {
    return !Unsigned.less(key, from) && !Unsigned.less(to, key);
  }
}
