package io.kntrie.ip.internal.prefix;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.bits.Bits128;

/** Prefixes in the terms of {@link Bits128}. */
final class Depths {
  private Depths() {}

  static int of(IpPrefix prefix) {
    return prefix.length() + (prefix.isV4() ? Bits128.V4_DEPTH : 0);
  }

  static IpPrefix prefix(long high, long low, int depth) {
    IpAddress address =
        IpAddress.ofV6(high & Bits128.highMask(depth), low & Bits128.lowMask(depth));
    return IpPrefix.of(address, depth - (address.isV4() ? Bits128.V4_DEPTH : 0));
  }
}
