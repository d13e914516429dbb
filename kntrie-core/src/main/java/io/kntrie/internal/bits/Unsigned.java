package io.kntrie.internal.bits;

/** Unsigned comparisons, which give internal keys their order. */
public final class Unsigned {
  private Unsigned() {}

  public static boolean less(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  /** Whether a search in this direction passes {@code limit} before it reaches {@code key}. */
  public static boolean isBeyond(long key, boolean upwards, long limit) {
    return upwards ? less(limit, key) : less(key, limit);
  }

  public static long min(long a, long b) {
    return less(a, b) ? a : b;
  }

  public static long max(long a, long b) {
    return less(a, b) ? b : a;
  }

  /**
   * Of the numbers above {@code low} and through {@code high}, the one with the most trailing
   * zeros.
   */
  public static long roundest(long low, long high) {
    return high & -Long.highestOneBit(low ^ high);
  }
}
