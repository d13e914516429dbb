package io.kntrie.internal.bits;

/**
 * Converts keys and primitive values to and from the {@code long} that the engine carries. The
 * overloads let one template serve every primitive type.
 */
public final class Bits {
  private Bits() {}

  public static long of(long value) {
    return value;
  }

  /** Extends the sign, so that small negative values fit a narrow column. */
  public static long of(int value) {
    return value;
  }

  public static long of(double value) {
    return Double.doubleToRawLongBits(value);
  }

  public static long toLong(long bits) {
    return bits;
  }

  public static int toInt(long bits) {
    return (int) bits;
  }

  public static double toDouble(long bits) {
    return Double.longBitsToDouble(bits);
  }
}
