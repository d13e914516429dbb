package io.kntrie.ip.internal.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the bits of an {@link InetAddress}, allocating as little as the JDK allows. */
public final class InetBits {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** It is so in every known JDK, and saves a copy of the bytes, but nothing promises it. */
  private static final boolean HASH_IS_ADDRESS = isHashOf(0x7F00_0001) && isHashOf(0xC000_02C9);

  private InetBits() {}

  private static boolean isHashOf(int bits) {
    try {
      return InetAddress.getByAddress(ByteBuffer.allocate(Integer.BYTES).putInt(bits).array())
              .hashCode()
          == bits;
    } catch (UnknownHostException e) {
      throw new AssertionError("Only a wrong number of bytes is refused", e);
    }
  }

  public static int of(Inet4Address address) {
    return HASH_IS_ADDRESS ? address.hashCode() : ByteBuffer.wrap(address.getAddress()).getInt();
  }

  public static long high(byte[] v6) {
    return (long) WORDS.get(v6, 0);
  }

  public static long low(byte[] v6) {
    return (long) WORDS.get(v6, Long.BYTES);
  }
}
