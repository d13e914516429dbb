package io.kntrie.ip;

import java.math.BigInteger;
import java.util.SplittableRandom;

/**
 * Draws addresses and prefixes around a few centres, so that they nest deeply and sit side by side.
 */
final class Prefixes {
  private static final int[] TIER_EDGES = {0, 57, 58, 59, 64, 95, 96, 115, 116, 117, 127, 128};

  final SplittableRandom random;
  private final IpAddress[] centres;

  Prefixes(long seed) {
    random = new SplittableRandom(seed);
    centres =
        new IpAddress[] {
          IpAddress.ofV4(random.nextInt()),
          IpAddress.ofV4(random.nextBoolean() ? 0 : -1),
          IpAddress.ofV6(random.nextLong(), random.nextLong()),
          IpAddress.ofV6(random.nextLong(), random.nextLong()),
          random.nextBoolean() ? IpAddress.ofV6(-1, -1) : IpAddress.ofV6(0, 0),
          IpAddress.parse("::fffe:ffff:ffff")
        };
  }

  IpAddress address() {
    IpAddress centre = centres[random.nextInt(centres.length)];
    long high = centre.high();
    long low = centre.low();
    for (int flips = random.nextInt(3); flips > 0; flips--) {
      int bit = random.nextInt(centre.bitLength());
      high ^= bit >= 64 ? 1L << bit : 0;
      low ^= bit < 64 ? 1L << bit : 0;
    }
    return IpAddress.ofV6(high, low);
  }

  IpPrefix prefix() {
    IpAddress address = address();
    int length =
        random.nextInt(4) == 0
            ? TIER_EDGES[random.nextInt(TIER_EDGES.length)]
            : random.nextInt(address.bitLength() + 1);
    return IpPrefix.of(address, Math.min(length, address.bitLength()));
  }

  IpRange range() {
    IpAddress a = address();
    IpAddress b = address();
    if (a.isV4() != b.isV4()) {
      return range();
    }
    return a.compareTo(b) <= 0 ? new IpRange(a, b) : new IpRange(b, a);
  }

  /** Containment, worked out without the library's bit arithmetic. */
  static boolean covers(IpPrefix outer, IpPrefix inner) {
    int hostBits = outer.address().bitLength() - outer.length();
    BigInteger network = outer.address().toBigInteger().shiftRight(hostBits);
    return outer.isV4() == inner.isV4()
        && outer.length() <= inner.length()
        && network.equals(inner.address().toBigInteger().shiftRight(hostBits));
  }
}
