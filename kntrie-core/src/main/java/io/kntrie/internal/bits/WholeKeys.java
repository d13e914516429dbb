package io.kntrie.internal.bits;

/** The searches of a sorted array of whole keys. */
public final class WholeKeys {
  private WholeKeys() {}

  /**
   * Of {@code count} keys, the index of the last at or below {@code key}, or else of the first.
   *
   * <p>The JIT makes the choice a conditional move, which takes a quarter less time than
   * arithmetic. It goes by the odds at this very comparison, which therefore must not be a shared
   * method.
   */
  public static int search(long[] keys, int from, int count, long key) {
    int index = from;
    for (int rest = count; rest > 1; rest -= rest >>> 1) {
      int upper = index + (rest >>> 1);
      index = keys[upper] + Long.MIN_VALUE <= key + Long.MIN_VALUE ? upper : index;
    }
    return index;
  }

  /** The first index in {@code [from, to)} whose key is at or above {@code key}, or {@code to}. */
  public static int lowerBound(long[] keys, int from, int to, long key) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Unsigned.less(keys[middle], key)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
