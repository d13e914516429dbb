package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** The least and the greatest of some numbers. */
record Spread(long least, long greatest) {
  private static final Spread NONE = new Spread(0, 0);

  /** That of a part of a scratch column, which holds any numbers at full width. */
  static Spread of(@Nullable Object column, int from, int count) {
    if (!(column instanceof long[] numbers)) {
      return NONE;
    }
    long least = numbers[from];
    long greatest = least;
    for (int i = from; i < from + count; i++) {
      least = Math.min(least, numbers[i]);
      greatest = Math.max(greatest, numbers[i]);
    }
    return new Spread(least, greatest);
  }

  Spread with(Spread other) {
    return new Spread(Math.min(least, other.least), Math.max(greatest, other.greatest));
  }

  /** The origin of offsets, which have a sign. */
  long middle() {
    return greatest - ((greatest - least) >>> 1);
  }

  int offsetWidth() {
    return widthOf(greatest - middle());
  }

  int plainWidth() {
    return Math.max(widthOf(least), widthOf(greatest));
  }

  /** The bytes of the narrowest signed integer that holds a number. */
  static int widthOf(long number) {
    if (number == (short) number) {
      return number == (byte) number ? Byte.BYTES : Short.BYTES;
    }
    return number == (int) number ? Integer.BYTES : Long.BYTES;
  }
}
