package io.kntrie.ip;

import java.io.Serializable;
import java.util.List;

/**
 * The addresses of one family from {@code first} through {@code last}.
 *
 * @param first the lowest address
 * @param last the highest address
 */
public record IpRange(IpAddress first, IpAddress last) implements Serializable {
  /** Refuses a range that runs backwards or from one family to the other. */
  public IpRange {
    if (first.isV4() != last.isV4()) {
      throw new IllegalArgumentException(
          "The range " + first + "-" + last + " mixes IPv4 and IPv6");
    }
    if (first.compareTo(last) > 0) {
      throw new IllegalArgumentException("The range " + first + "-" + last + " runs backwards");
    }
  }

  /** Whether the address lies in this range. */
  public boolean contains(IpAddress address) {
    return first.compareTo(address) <= 0 && address.compareTo(last) <= 0;
  }

  /** The fewest prefixes that hold exactly these addresses, in order. */
  public List<IpPrefix> prefixes() {
    return IpPrefix.cover(this);
  }

  /** Both addresses, with a hyphen between them. */
  @Override
  public String toString() {
    return first + "-" + last;
  }
}
