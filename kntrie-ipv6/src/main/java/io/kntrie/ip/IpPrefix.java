package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import io.kntrie.ip.internal.bits.Bits128;
import io.kntrie.ip.internal.text.IpParser;
import io.kntrie.kryo.CheckedSerializer;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable IPv4 or IPv6 network, such as {@code 192.0.2.0/24}. Its host bits are always zero.
 *
 * <pre>{@code
 * IpPrefix network = IpPrefix.parse("192.0.2.77/24");
 * System.out.println(network); // 192.0.2.0/24
 * System.out.println(network.lastAddress()); // 192.0.2.255
 * System.out.println(network.contains(IpAddress.parse("192.0.2.1"))); // true
 * }</pre>
 *
 * <p>An IPv4-mapped prefix is its IPv4 prefix. Otherwise the families never match each other:
 * {@code ::/0} holds no IPv4 address. Prefixes sort by address and then by length, so each comes
 * just before those that it covers.
 */
@DefaultSerializer(CheckedSerializer.class)
public final class IpPrefix implements Comparable<IpPrefix>, Serializable {
  private static final long serialVersionUID = 1L;

  static final IpPrefix ALL_V4 = atDepth(0, Bits128.mapped(0), Bits128.V4_DEPTH);
  static final IpPrefix ALL_V6 = atDepth(0, 0, 0);

  // Both Java and Kryo store the fields by name or by tag, so they must stay as they are.

  /** The upper 64 bits; of the mapped form for IPv4. */
  @Tag(1)
  private final long high;

  /** The lower 64 bits; of the mapped form for IPv4. */
  @Tag(2)
  private final long low;

  /** The length; 96 more for IPv4. */
  @Tag(3)
  private final int depth;

  @JsonIgnore // Jackson 3 would read any JSON object as zero.
  @SuppressWarnings("UnusedMethod") // Kryo calls it.
  private IpPrefix() {
    this(0, 0, 0);
  }

  private IpPrefix(long high, long low, int depth) {
    this.high = high & Bits128.highMask(depth);
    this.low = low & Bits128.lowMask(depth);
    this.depth = depth;
  }

  static IpPrefix atDepth(long high, long low, int depth) {
    return new IpPrefix(high, low, depth);
  }

  /** The prefix that holds this address alone. */
  public static IpPrefix of(IpAddress address) {
    return atDepth(address.high(), address.low(), Bits128.SIZE);
  }

  /**
   * The network of this length around an address.
   *
   * @throws IllegalArgumentException unless the length is from 0 to 32 for IPv4, or to 128 for IPv6
   */
  public static IpPrefix of(IpAddress address, int length) {
    if (length < 0 || length > address.bitLength()) {
      throw new IllegalArgumentException(
          "The length of a prefix of "
              + address
              + " is from 0 to "
              + address.bitLength()
              + ", not "
              + length);
    }
    return atDepth(address.high(), address.low(), Bits128.SIZE - address.bitLength() + length);
  }

  /**
   * Parses {@code address/length}, {@code address/netmask} for IPv4, or a bare address as a host
   * prefix. Host bits are cleared.
   *
   * @throws IllegalArgumentException with the text and the cause, for a bad address, a zone, a
   *     padded or signed length, or a netmask with holes
   */
  public static IpPrefix parse(CharSequence text) {
    return parse(text, false);
  }

  /**
   * As {@link #parse}, but refuses host bits.
   *
   * @throws IllegalArgumentException also if a bit beyond the length is set
   */
  public static IpPrefix parseStrict(CharSequence text) {
    return parse(text, true);
  }

  private static IpPrefix parse(CharSequence text, boolean strict) {
    IpParser parser = new IpParser(text);
    int depth = parser.parsePrefix();
    if (depth < 0) {
      throw parser.failure("prefix");
    }
    IpPrefix prefix = atDepth(parser.high(), parser.low(), depth);
    if (strict && (prefix.high != parser.high() || prefix.low != parser.low())) {
      throw parser.failure("prefix", "host bits are set; the network is " + prefix);
    }
    return prefix;
  }

  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it; for a map key it must take a String.
  private static IpPrefix fromJson(String text) {
    return parse(text);
  }

  /** As {@link #parse}, but empty for null or bad text, at the cost of no exception. */
  public static Optional<IpPrefix> tryParse(@Nullable CharSequence text) {
    IpParser parser = new IpParser(text == null ? "" : text);
    int depth = parser.parsePrefix();
    return depth < 0 ? Optional.empty() : Optional.of(atDepth(parser.high(), parser.low(), depth));
  }

  static List<IpPrefix> cover(IpRange range) {
    IpAddress first = range.first();
    IpAddress last = range.last();
    List<IpPrefix> prefixes = new ArrayList<>();
    long high = first.high();
    long low = first.low();
    while (true) {
      IpPrefix block = largestBlock(high, low, last);
      if (block.isV4() == first.isV4()) { // An IPv6 range passes over the mapped addresses.
        prefixes.add(block);
      }
      IpAddress end = block.last();
      if (end.equals(last)) {
        return List.copyOf(prefixes);
      }
      low = end.low() + 1;
      high = end.high() + (low == 0 ? 1 : 0);
    }
  }

  /** The largest prefix that starts at an address and does not reach beyond {@code last}. */
  private static IpPrefix largestBlock(long high, long low, IpAddress last) {
    int aligned =
        low != 0
            ? Bits128.SIZE - Long.numberOfTrailingZeros(low)
            : Long.SIZE - Long.numberOfTrailingZeros(high);
    int shared = Bits128.shared(high, low, last.high(), last.low());
    if (aligned > shared) {
      return atDepth(high, low, aligned);
    }
    IpPrefix both = atDepth(high, low, shared);
    return both.last().equals(last) ? both : atDepth(high, low, shared + 1);
  }

  long high() {
    return high;
  }

  long low() {
    return low;
  }

  int depth() {
    return depth;
  }

  /** The prefix that is one bit shorter, of one that is longer than /0. */
  IpPrefix parent() {
    return atDepth(high, low, depth - 1);
  }

  /** The other half of the parent. */
  IpPrefix sibling() {
    long highBit = Bits128.highMask(depth) ^ Bits128.highMask(depth - 1);
    long lowBit = Bits128.lowMask(depth) ^ Bits128.lowMask(depth - 1);
    return atDepth(high ^ highBit, low ^ lowBit, depth);
  }

  /** The network address, which is the first address. */
  public IpAddress address() {
    return IpAddress.ofV6(high, low);
  }

  /** The address with all host bits set, which for IPv6 may be a mapped one. */
  private IpAddress last() {
    return IpAddress.ofV6(high | ~Bits128.highMask(depth), low | ~Bits128.lowMask(depth));
  }

  /** The last address. An IPv6 prefix that ends in the mapped addresses ends just before them. */
  public IpAddress lastAddress() {
    IpAddress last = last();
    return last.isV4() == isV4() ? last : IpAddress.ofV6(0, Bits128.mapped(0) - 1);
  }

  /** The number of network bits: up to 32 for IPv4, and up to 128 for IPv6. */
  public int length() {
    return isV4() ? depth - Bits128.V4_DEPTH : depth;
  }

  /** Whether this is an IPv4 prefix. */
  public boolean isV4() {
    return Bits128.isV4(high, low);
  }

  /** The number of addresses. Mapped addresses count for IPv4 alone. */
  public BigInteger addressCount() {
    BigInteger count = BigInteger.ONE.shiftLeft(Bits128.SIZE - depth);
    return !isV4() && spans(ALL_V4.high, ALL_V4.low)
        ? count.subtract(ALL_V4.addressCount())
        : count;
  }

  /** Whether the address lies in this prefix. */
  public boolean contains(IpAddress address) {
    return isV4() == address.isV4() && spans(address.high(), address.low());
  }

  /** Whether the other prefix is this one or lies within it. */
  public boolean contains(IpPrefix other) {
    return isV4() == other.isV4() && depth <= other.depth && spans(other.high, other.low);
  }

  /** Whether one of the two prefixes contains the other. */
  public boolean overlaps(IpPrefix other) {
    return contains(other) || other.contains(this);
  }

  private boolean spans(long otherHigh, long otherLow) {
    return Bits128.shared(high, low, otherHigh, otherLow) >= depth;
  }

  /** Orders by network address, IPv4 first, and then puts the shorter prefix first. */
  @Override
  public int compareTo(IpPrefix other) {
    int byAddress = Bits128.compare(high, low, other.high, other.low);
    return byAddress != 0 ? byAddress : Integer.compare(depth, other.depth);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpPrefix prefix
        && high == prefix.high
        && low == prefix.low
        && depth == prefix.depth;
  }

  @Override
  public int hashCode() {
    return Bits128.hash(high, low) + depth;
  }

  /** The canonical address, a slash and the length. */
  @JsonValue
  @Override
  public String toString() {
    return address() + "/" + length();
  }

  private Object readResolve() throws InvalidObjectException {
    if (depth < 0 || depth > Bits128.SIZE || !equals(atDepth(high, low, depth))) {
      throw new InvalidObjectException("The serialized prefix has a bad length or host bits");
    }
    return this;
  }
}
