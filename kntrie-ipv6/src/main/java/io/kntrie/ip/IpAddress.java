package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import io.kntrie.ip.internal.bits.Bits128;
import io.kntrie.ip.internal.text.IpParser;
import io.kntrie.kryo.CheckedSerializer;
import java.io.Serializable;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable IPv4 or IPv6 address. An IPv4-mapped address, such as {@code ::ffff:192.0.2.1}, is
 * its IPv4 address. IPv4 addresses sort first. No method touches DNS.
 *
 * <pre>{@code
 * System.out.println(IpAddress.parse("2001:DB8:0:0:0:0:0:1")); // 2001:db8::1
 * System.out.println(IpAddress.parse("::ffff:192.0.2.1").isV4()); // true
 * System.out.println(IpAddress.tryParse("127.1").isPresent()); // false
 * }</pre>
 */
@DefaultSerializer(CheckedSerializer.class)
public final class IpAddress implements Comparable<IpAddress>, Serializable {
  private static final long serialVersionUID = 1L;

  // Both Java and Kryo store the fields by name or by tag, so they must stay as they are.

  /** The upper 64 bits; of the mapped form for IPv4. */
  @Tag(1)
  private final long high;

  /** The lower 64 bits; of the mapped form for IPv4. */
  @Tag(2)
  private final long low;

  @JsonIgnore // Jackson 3 would read any JSON object as zero.
  @SuppressWarnings("UnusedMethod") // Kryo calls it.
  private IpAddress() {
    this(0, 0);
  }

  private IpAddress(long high, long low) {
    this.high = high;
    this.low = low;
  }

  /** The IPv4 address with these bits. */
  public static IpAddress ofV4(int address) {
    return new IpAddress(0, Bits128.mapped(address));
  }

  /** The IPv6 address with these bits, or the IPv4 address that they map. */
  public static IpAddress ofV6(long high, long low) {
    return new IpAddress(high, low);
  }

  /** The same address, without its host name or zone. */
  public static IpAddress of(InetAddress address) {
    return of(address.getAddress());
  }

  /**
   * The address with these 4 or 16 bytes, in network order.
   *
   * @throws IllegalArgumentException for any other number of bytes
   */
  public static IpAddress of(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return switch (bytes.length) {
      case 4 -> ofV4(buffer.getInt());
      case 16 -> ofV6(buffer.getLong(), buffer.getLong());
      default ->
          throw new IllegalArgumentException(
              "An IP address has 4 or 16 bytes, not " + bytes.length);
    };
  }

  /**
   * Parses four decimal numbers with dots, or IPv6 text as in RFC 4291. A zone is dropped.
   *
   * @throws IllegalArgumentException with the text and the cause, for anything else: leading zeros
   *     in IPv4, short forms such as {@code 127.1}, signs, spaces, and digits that are not ASCII
   */
  public static IpAddress parse(CharSequence text) {
    IpParser parser = new IpParser(text);
    if (!parser.parseAddress()) {
      throw parser.failure("address");
    }
    return ofV6(parser.high(), parser.low());
  }

  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it; for a map key it must take a String.
  private static IpAddress fromJson(String text) {
    return parse(text);
  }

  /** As {@link #parse}, but empty for null or bad text, at the cost of no exception. */
  public static Optional<IpAddress> tryParse(@Nullable CharSequence text) {
    IpParser parser = new IpParser(text == null ? "" : text);
    return parser.parseAddress()
        ? Optional.of(ofV6(parser.high(), parser.low()))
        : Optional.empty();
  }

  /** Whether this is an IPv4 address. */
  public boolean isV4() {
    return Bits128.isV4(high, low);
  }

  /** The number of bits: 32 for IPv4, and 128 for IPv6. */
  public int bitLength() {
    return isV4() ? Integer.SIZE : Bits128.SIZE;
  }

  /** The bits of an IPv4 address. Throws {@link IllegalStateException} for an IPv6 one. */
  public int toV4() {
    if (!isV4()) {
      throw new IllegalStateException(this + " is not an IPv4 address");
    }
    return (int) low;
  }

  /** The upper 64 bits; of the mapped form for IPv4. */
  public long high() {
    return high;
  }

  /** The lower 64 bits; of the mapped form for IPv4. */
  public long low() {
    return low;
  }

  /** A new array of 4 or 16 bytes, in network order. */
  public byte[] toBytes() {
    return isV4()
        ? ByteBuffer.allocate(4).putInt((int) low).array()
        : ByteBuffer.allocate(16).putLong(high).putLong(low).array();
  }

  /** The unsigned number of 32 or 128 bits. */
  public BigInteger toBigInteger() {
    return new BigInteger(1, toBytes());
  }

  /** The same address, without a host name. */
  public InetAddress toInetAddress() {
    try {
      return InetAddress.getByAddress(toBytes());
    } catch (UnknownHostException e) {
      throw new AssertionError("Only a wrong number of bytes is refused", e);
    }
  }

  /** Puts IPv4 before IPv6, and the addresses of a family in the order of their numbers. */
  @Override
  public int compareTo(IpAddress other) {
    return Bits128.compare(high, low, other.high, other.low);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpAddress address && high == address.high && low == address.low;
  }

  @Override
  public int hashCode() {
    return Bits128.hash(high, low);
  }

  /** Dotted decimal, or the canonical IPv6 text of RFC 5952. */
  @JsonValue
  @Override
  public String toString() {
    if (isV4()) {
      return (low >>> 24 & 0xFF)
          + "."
          + (low >>> 16 & 0xFF)
          + "."
          + (low >>> 8 & 0xFF)
          + "."
          + (low & 0xFF);
    }
    int gapStart = -1;
    int gapLength = 1; // A single zero group is written out.
    for (int index = 0, zeros = 0; index < 8; index++) {
      zeros = group(index) == 0 ? zeros + 1 : 0;
      if (zeros > gapLength) {
        gapLength = zeros;
        gapStart = index + 1 - zeros;
      }
    }
    return gapStart < 0
        ? groups(0, 8)
        : groups(0, gapStart) + "::" + groups(gapStart + gapLength, 8);
  }

  private String groups(int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int index = from; index < to; index++) {
      text.append(index == from ? "" : ":").append(Integer.toHexString(group(index)));
    }
    return text.toString();
  }

  private int group(int index) {
    return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index % 4))) & 0xFFFF;
  }
}
