package io.kntrie.ip.internal.mmdb;

import java.math.BigInteger;

/**
 * A number of one of the format's unsigned types, which Java's classes do not tell apart.
 *
 * @param bits 16, 32, 64 or 128
 * @param value one that fits them
 */
public record UnsignedNumber(int bits, BigInteger value) {
  static UnsignedNumber of(int bits, long value) {
    return new UnsignedNumber(bits, BigInteger.valueOf(value));
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
