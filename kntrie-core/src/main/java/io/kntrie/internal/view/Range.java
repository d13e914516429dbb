package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;

/**
 * The internal keys that a view admits, in ascending terms. The bounds are kept as they were given,
 * because a nested view may repeat an exclusive one.
 */
public record Range(long from, boolean fromInclusive, long to, boolean toInclusive) {
  static final Range ALL = new Range(0, true, -1, true);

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

  private boolean isVoid() {
    return from == to && !(fromInclusive && toInclusive);
  }

  boolean contains(long key) {
    return spans(key) && (fromInclusive || key != from) && (toInclusive || key != to);
  }

  /** Whether a nested range may have this bound. */
  boolean admitsBound(long key, boolean inclusive) {
    return inclusive ? contains(key) : spans(key);
  }

  private boolean spans(long key) {
    return !Unsigned.less(key, from) && !Unsigned.less(to, key);
  }

  Range withFrom(long key, boolean inclusive) {
    return new Range(key, inclusive, to, toInclusive);
  }

  Range withTo(long key, boolean inclusive) {
    return new Range(from, fromInclusive, key, inclusive);
  }
}
