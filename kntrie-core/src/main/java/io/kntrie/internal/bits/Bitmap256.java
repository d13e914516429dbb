package io.kntrie.internal.bits;

/** A set of byte values in four words, with the rank of a value in one popcount. */
public final class Bitmap256 {
  private Bitmap256() {}

  public static long[] create() {
    return new long[4];
  }

  public static void set(long[] words, int bit) {
    words[bit >>> 6] |= 1L << bit;
  }

  public static long[] union(long[] a, long[] b) {
    return new long[] {a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]};
  }

  /** The low bits that are zero in every value of the set. */
  public static int commonTrailingZeros(long[] words) {
    int values = 0;
    for (int word = 0; word < words.length; word++) {
      for (long rest = words[word]; rest != 0 && (values & 1) == 0; rest &= rest - 1) {
        values |= word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }
    return Integer.numberOfTrailingZeros(values);
  }

  /** Packs the number of bits set before each word, one byte a word, for {@link #rank}. */
  public static int wordRanks(long[] words) {
    int packed = 0;
    int count = 0;
    for (int word = 1; word < words.length; word++) {
      count += Long.bitCount(words[word - 1]);
      packed |= count << (word * Byte.SIZE);
    }
    return packed;
  }

  /** Counts the bits set at or below {@code bit}. */
  public static int rank(long[] words, int wordRanks, int bit) {
    int word = bit >>> 6;
    // Shifting left by 63 - bit % 64 drops the bits above ours.
    return (wordRanks >>> (word * Byte.SIZE) & 0xFF) + Long.bitCount(words[word] << ~bit);
  }
}
