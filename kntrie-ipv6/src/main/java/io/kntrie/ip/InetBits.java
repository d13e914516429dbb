package io.kntrie.ip;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.net.Inet4Address;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Reads the bits of an {@link InetAddress}, allocating as little as the JDK allows. */
final class InetBits {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** It is so in every known JDK, and saves a copy of the bytes, but nothing promises it. */
  private static final boolean HASH_IS_ADDRESS =
      IntStream.of(0x7F00_0001, 0xC000_02C9, -1)
          .allMatch(bits -> IpAddress.ofV4(bits).toInetAddress().hashCode() == bits);

  private InetBits() {}

  static int of(Inet4Address address) {
    return HASH_IS_ADDRESS ? address.hashCode() : ByteBuffer.wrap(address.getAddress()).getInt();
  }

  static long high(byte[] v6) {
    return (long) WORDS.get(v6, 0);
  }

  static long low(byte[] v6) {
    return (long) WORDS.get(v6, Long.BYTES);
  }
}
