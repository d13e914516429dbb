package io.kntrie.ip.internal.prefix;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.bits.Bits128;

/**
 * How a stretch of address bits, the field, becomes a trie key: {@code field << 6 | code}. The code
 * is the number of the field's bits that the prefix uses, or {@link #LINK} where longer prefixes go
 * on in the next stretch. Keys thus sort as their prefixes do.
 *
 * <p>For example, in 10.0.0.0/8:
 *
 * <pre>
 * prefix or address  field                                code
 * 10.0.0.0/8         00001010 00000000 00000000 00000000  001000
 * 10.1.0.0/16        00001010 00000001 00000000 00000000  010000
 * 10.1.2.0/24        00001010 00000001 00000010 00000000  011000
 * 10.1.3.7           00001010 00000001 00000011 00000111  100000
 * </pre>
 *
 * <p>The floor of that address is the /24, which shares only 23 bits with it. So the address is cut
 * to 10.1.2.0/23, whose floor is the /16: the longest match.
 *
 * <p>IPv4 takes one stretch, whose 38-bit keys leave 32-bit suffixes in the trie. IPv6 takes three,
 * of which the first holds nearly all real routes.
 */
public enum Stretch {
  V4(Bits128.V4_DEPTH, 32),
  V6_TOP(0, 58),
  V6_MIDDLE(58, 58),
  V6_BOTTOM(116, 12);

  /** They hold a length of up to 58 or a link, and leave a key 58 bits for the field. */
  private static final int CODE_BITS = 6;

  private static final int LINK = (1 << CODE_BITS) - 1;

  private final int start;
  private final int width;

  Stretch(int start, int width) {
    this.start = start;
    this.width = width;
  }

  /** The depth of the longest prefix in this stretch. */
  int end() {
    return start + width;
  }

  public int width() {
    return width;
  }

  Stretch next() {
    return this == V6_TOP ? V6_MIDDLE : V6_BOTTOM;
  }

  /** The key of a prefix, or of the link that leads to it. */
  long key(long high, long low, int depth) {
    long field =
        this == V6_TOP
            ? high >>> 6
            : this == V6_MIDDLE ? (high & 63) << 52 | low >>> 12 : low & ~(-1L << width);
    return field << CODE_BITS | (depth > end() ? LINK : depth - start);
  }

  /** The key of the longest prefix in this stretch around an address. */
  public long key(long high, long low) {
    return key(high, low, end());
  }

  public long key(IpPrefix prefix) {
    IpAddress address = prefix.address();
    return key(address.high(), address.low(), prefix.length() + (this == V4 ? start : 0));
  }

  static boolean isLink(long key) {
    return (key & LINK) == LINK;
  }

  /** The last key that the prefix of a key can cover. */
  public long lastKeyUnder(long key) {
    return key | ~(-1L << (width - lengthOf(key)) << CODE_BITS);
  }

  /** The prefix of a key, with the bits above this stretch taken from any prefix near it. */
  IpPrefix prefix(IpPrefix near, long key) {
    long field = fieldOf(key);
    long high = this == V6_TOP ? field << 6 : this == V6_MIDDLE ? field >>> 52 : 0;
    long low = this == V6_TOP ? 0 : this == V6_MIDDLE ? field << 12 : field;
    return Depths.prefix(
        (near.address().high() & Bits128.highMask(start)) | high,
        (near.address().low() & Bits128.lowMask(start)) | low,
        start + lengthOf(key));
  }

  static long fieldOf(long key) {
    return key >>> CODE_BITS;
  }

  /** The bits of the field that a key's prefix uses; all of them for a link. */
  int lengthOf(long key) {
    return Math.min((int) key & LINK, width);
  }

  /** The leading bits on which the fields of two keys agree. */
  public int shared(long key, long other) {
    return width - (Long.SIZE - Long.numberOfLeadingZeros(fieldOf(key ^ other)));
  }

  /** The key of the prefix of this length around a key. */
  public long cut(long key, int length) {
    return (fieldOf(key) & (-1L << (width - length))) << CODE_BITS | length;
  }
}
