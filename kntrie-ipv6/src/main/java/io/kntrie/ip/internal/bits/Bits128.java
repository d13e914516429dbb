package io.kntrie.ip.internal.bits;

/**
 * Arithmetic on addresses as two words. An IPv4 address takes its mapped form, {@code
 * ::ffff:a.b.c.d}, so that one kind of arithmetic serves both families, and a depth counts bits of
 * that form: an IPv4 /24 has depth 120.
 */
public final class Bits128 {
  public static final int SIZE = 128;

  /** The depth of {@code 0.0.0.0/0}. */
  public static final int V4_DEPTH = 96;

  private Bits128() {}

  public static boolean isV4(long high, long low) {
    return high == 0 && low >>> Integer.SIZE == 0xFFFF;
  }

  public static long mapped(int address) {
    return 0xFFFF_0000_0000L | Integer.toUnsignedLong(address);
  }

  /** The bits of the upper word that lie above a depth. */
  public static long highMask(int depth) {
    return depth >= Long.SIZE ? -1 : ~(-1L >>> depth);
  }

  public static long lowMask(int depth) {
    return depth <= Long.SIZE ? 0 : -1L << (SIZE - depth);
  }

  /** How many leading bits two addresses share. */
  public static int shared(long highA, long lowA, long highB, long lowB) {
    return highA == highB
        ? Long.SIZE + Long.numberOfLeadingZeros(lowA ^ lowB)
        : Long.numberOfLeadingZeros(highA ^ highB);
  }

  /** The order of addresses: IPv4 first, then by unsigned value. */
  public static int compare(long highA, long lowA, long highB, long lowB) {
    int byFamily = Boolean.compare(isV4(highB, lowB), isV4(highA, lowA));
    if (byFamily != 0) {
      return byFamily;
    }
    return highA == highB ? Long.compareUnsigned(lowA, lowB) : Long.compareUnsigned(highA, highB);
  }

  /** Mixes all bits, as addresses differ in few. */
  public static int hash(long high, long low) {
    return Long.hashCode((high * 0x9E37_79B9_7F4A_7C15L + low) * 0xD6E8_FEB8_6659_FD93L);
  }
}
