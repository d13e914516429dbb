package io.kntrie.ip.internal.table;

import io.kntrie.ip.IpAddress;

/** Steps through the addresses of one family. IPv6 passes over the mapped addresses. */
final class Neighbours {
  private static final IpAddress BEFORE_MAPPED = IpAddress.parse("::fffe:ffff:ffff");
  private static final IpAddress AFTER_MAPPED = IpAddress.parse("::1:0:0:0");

  private Neighbours() {}

  static IpAddress last(boolean v4) {
    return v4 ? IpAddress.ofV4(-1) : IpAddress.ofV6(-1, -1);
  }

  /** For an address that is not its family's last. */
  static IpAddress after(IpAddress address) {
    return address.equals(BEFORE_MAPPED)
        ? AFTER_MAPPED
        : IpAddress.ofV6(address.high() + (address.low() == -1 ? 1 : 0), address.low() + 1);
  }

  /** For an address that is not its family's first. */
  static IpAddress before(IpAddress address) {
    return address.equals(AFTER_MAPPED)
        ? BEFORE_MAPPED
        : IpAddress.ofV6(address.high() - (address.low() == 0 ? 1 : 0), address.low() - 1);
  }
}
