package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.kntrie.ip.internal.text.Quoting;
import java.io.Serializable;
import java.util.List;

/**
 * The addresses of one family from {@code first} through {@code last}.
 *
 * <pre>{@code
 * IpRange range = IpRange.parse("192.0.2.0-192.0.2.5");
 * System.out.println(range.contains(IpAddress.parse("192.0.2.5"))); // true
 * System.out.println(range.prefixes()); // [192.0.2.0/30, 192.0.2.4/31]
 * }</pre>
 *
 * @param first the lowest address
 * @param last the highest address
 */
@DefaultSerializer(RangeSerializers.OfRange.class)
public record IpRange(IpAddress first, IpAddress last) implements Serializable {
  /**
   * A range of at least one address.
   *
   * @throws IllegalArgumentException if the range runs backwards or from one family to the other
   */
  public IpRange {
    if (first.isV4() != last.isV4()) {
      throw new IllegalArgumentException(
          "The range " + first + "-" + last + " mixes IPv4 and IPv6");
    }
    if (first.compareTo(last) > 0) {
      throw new IllegalArgumentException("The range " + first + "-" + last + " runs backwards");
    }
  }

  /**
   * Parses two addresses with a hyphen between them, as {@link #toString} writes them.
   *
   * @throws IllegalArgumentException with the text and the cause, for anything else
   */
  public static IpRange parse(CharSequence text) {
    String[] ends = text.toString().split("-", 3);
    if (ends.length != 2) {
      throw new IllegalArgumentException(
          Quoting.quote(text) + " is not an IP range: it needs one hyphen between two addresses");
    }
    return new IpRange(IpAddress.parse(ends[0]), IpAddress.parse(ends[1]));
  }

  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it; for a map key it must take a String.
  private static IpRange fromJson(String text) {
    return parse(text);
  }

  /** Whether the address lies in this range. */
  public boolean contains(IpAddress address) {
    return first.compareTo(address) <= 0 && address.compareTo(last) <= 0;
  }

  /** An immutable list of the fewest prefixes that hold exactly these addresses, in order. */
  public List<IpPrefix> prefixes() {
    return IpPrefix.cover(this);
  }

  /** Both addresses, with a hyphen between them. */
  @JsonValue
  @Override
  public String toString() {
    return first + "-" + last;
  }
}
