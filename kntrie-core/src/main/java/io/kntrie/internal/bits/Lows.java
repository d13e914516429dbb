package io.kntrie.internal.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Unsigned numbers of 8 to 63 bits in one byte array: first the top byte of each, its head, and
 * then the other bits of each, its tail, side by side. One load compares eight heads, or reads a
 * tail.
 *
 * <p>For example, 0x12A, 0x3B4 and 0xC05, with tails of 4 bits:
 *
 * <pre>
 * index   0   1   2   3   4   5 to 18
 * byte   12  3B  C0  4A  05   00
 *        heads       tails    padding for the last load
 * </pre>
 *
 * <p>Tails fill each byte from its lowest bit, so 0x4A holds A and then 4. Number 1 has its head in
 * byte 1, and its tail at bit 3 * 8 + 1 * 4, which gives {@code 0x3B << 4 | 4}.
 */
public final class Lows {
  /** The heads that {@link #headsBelow} compares, in two loads of eight. */
  public static final int SCAN = 16;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long SIGNS = ONES << 7;

  private Lows() {}

  /** The length of the array, in which a scan and a read can start just after the last number. */
  public static int bytes(int count, int tailBits) {
    return count + Math.max(count * tailBits / Byte.SIZE + Long.BYTES, SCAN);
  }

  /** The low bits of the offsets from {@code base} of the numbers {@code [from, to)}. */
  public static byte[] pack(long[] numbers, int from, int to, long base, int tailBits) {
    int count = to - from;
    byte[] lows = new byte[bytes(count, tailBits)];
    for (int i = 0; i < count; i++) {
      lows[i] = (byte) ((numbers[from + i] - base) >>> tailBits);
    }
    long mask = ~(-1L << tailBits);
    long pending = 0;
    int filled = 0;
    int at = count;
    for (int i = from; i < to; i++) {
      long tail = (numbers[i] - base) & mask;
      pending |= tail << filled;
      filled += tailBits;
      if (filled >= Long.SIZE) {
        LONGS.set(lows, at, pending);
        at += Long.BYTES;
        filled -= Long.SIZE;
        pending = tail >>> (tailBits - filled);
      }
    }
    LONGS.set(lows, at, pending);
    return lows;
  }

  public static int head(byte[] lows, int index) {
    return Byte.toUnsignedInt(lows[index]);
  }

  public static long get(byte[] lows, int count, int tailBits, int index) {
    long tail = bitsFrom(lows, count * Byte.SIZE + index * tailBits) & ~(-1L << tailBits);
    return (long) head(lows, index) << tailBits | tail;
  }

  private static long bitsFrom(byte[] lows, int bit) {
    return (long) LONGS.get(lows, bit >>> 3) >>> (bit & 7);
  }

  /**
   * Replaces each of some steps by their sum so far, plus one of the numbers from {@code from} on.
   */
  public static void addToSums(
      byte[] lows, int count, int tailBits, int from, long[] steps, int start, int end) {
    long unit = 1L << tailBits;
    long sum = 0;
    int bit = count * Byte.SIZE + from * tailBits;
    for (int i = start; i < end; i++, bit += tailBits) {
      sum += steps[i];
      steps[i] = sum + head(lows, from - start + i) * unit + (bitsFrom(lows, bit) & (unit - 1));
    }
  }

  /** Of 16 heads, the number that are below {@code head} before one is not. */
  public static int headsBelow(byte[] lows, int from, int head) {
    int first = leadingBelow((long) LONGS.get(lows, from), head * ONES);
    int second = leadingBelow((long) LONGS.get(lows, from + Long.BYTES), head * ONES);
    return first + (second & -(first >>> 3)); // the second counts if the first is 8
  }

  private static int leadingBelow(long bytes, long bounds) {
    // In each byte, the carry of ~byte + bound, as the top bit of their mean, which cannot
    // overflow.
    long below = (~bytes & bounds) + (((bytes ^ ~bounds) >>> 1) & ~SIGNS);
    return Long.numberOfTrailingZeros(~below & SIGNS) >>> 3;
  }
}
