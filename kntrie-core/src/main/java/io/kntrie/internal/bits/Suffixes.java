package io.kntrie.internal.bits;

/**
 * Access to arrays of unsigned suffixes, overloaded by width so that one leaf template serves all.
 *
 * <p>{@code below} returns 1 if the element is less than the suffix and 0 if not. It uses
 * arithmetic because the JIT may compile a comparison to a branch, and searches mispredict those.
 */
public final class Suffixes {
  private Suffixes() {}

  public static long get(char[] array, int index) {
    return array[index];
  }

  public static long get(int[] array, int index) {
    return Integer.toUnsignedLong(array[index]);
  }

  public static long get(long[] array, int index) {
    return array[index];
  }

  public static void set(char[] array, int index, long suffix) {
    array[index] = (char) suffix;
  }

  public static void set(int[] array, int index, long suffix) {
    array[index] = (int) suffix;
  }

  public static void set(long[] array, int index, long suffix) {
    array[index] = suffix;
  }

  public static int below(char[] array, int index, long suffix) {
    return sign(get(array, index) - suffix);
  }

  public static int below(int[] array, int index, long suffix) {
    return sign(get(array, index) - suffix);
  }

  public static int below(long[] array, int index, long suffix) {
    long element = array[index];
    // The carry of ~element + suffix, as the top bit of their mean, which cannot overflow.
    return sign((~element & suffix) + ((element ^ ~suffix) >>> 1));
  }

  public static int wellBelow(char[] array, int index, long suffix) {
    return below(array, index, suffix);
  }

  public static int wellBelow(int[] array, int index, long suffix) {
    return below(array, index, suffix);
  }

  /** As {@code below}, but it may miss the element just below: halved, nothing overflows. */
  public static int wellBelow(long[] array, int index, long suffix) {
    return sign((array[index] >>> 1) - (suffix >>> 1));
  }

  private static int sign(long value) {
    return (int) (value >>> 63);
  }
}
