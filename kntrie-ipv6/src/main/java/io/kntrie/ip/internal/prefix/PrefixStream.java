package io.kntrie.ip.internal.prefix;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.bits.Bits128;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The prefixes of a serialized map or set, in the format that docs/ip.md describes. Released
 * versions must keep opening: to change the format, add a version.
 */
public record PrefixStream(boolean frozen, List<IpPrefix> prefixes) {
  private static final int VERSION = 1;

  /** The version, whether it is a snapshot, and the number of prefixes. */
  private static final int HEADER_BYTES = 2 + Integer.BYTES;

  /** A prefix starts with its IPv6 length, or with its IPv4 length plus this. */
  private static final int V4_TAG = 129;

  public void write(DataOutput out) throws IOException {
    CRC32 checksum = new CRC32();
    byte[] header =
        ByteBuffer.allocate(HEADER_BYTES)
            .put((byte) VERSION)
            .put((byte) (frozen ? 1 : 0))
            .putInt(prefixes.size())
            .array();
    write(out, checksum, header, header.length);
    for (IpPrefix prefix : prefixes) {
      write(out, checksum, new byte[] {(byte) (prefix.length() + (prefix.isV4() ? V4_TAG : 0))}, 1);
      write(out, checksum, prefix.address().toBytes(), (prefix.length() + 7) / 8);
    }
    out.writeInt((int) checksum.getValue());
  }

  private static void write(DataOutput out, CRC32 checksum, byte[] bytes, int length)
      throws IOException {
    out.write(bytes, 0, length);
    checksum.update(bytes, 0, length);
  }

  public static PrefixStream read(DataInput in) throws IOException {
    CRC32 checksum = new CRC32();
    ByteBuffer header = read(in, checksum, HEADER_BYTES);
    int version = Byte.toUnsignedInt(header.get());
    if (version != VERSION) {
      throw new InvalidObjectException(
          "Serial form version " + version + " is unknown; this release reads version " + VERSION);
    }
    boolean frozen = header.get() != 0;
    List<IpPrefix> prefixes = new ArrayList<>();
    for (int count = header.getInt(); count > 0; count--) {
      IpPrefix prefix = readPrefix(in, checksum);
      if (!prefixes.isEmpty() && prefixes.get(prefixes.size() - 1).compareTo(prefix) >= 0) {
        throw corrupt("they are out of order");
      }
      prefixes.add(prefix);
    }
    if ((int) checksum.getValue() != in.readInt()) {
      throw corrupt("wrong checksum");
    }
    return new PrefixStream(frozen, prefixes);
  }

  /** The next bytes, followed by zeros up to the length of an IPv6 address. */
  private static ByteBuffer read(DataInput in, CRC32 checksum, int length) throws IOException {
    byte[] bytes = new byte[Bits128.SIZE / Byte.SIZE];
    in.readFully(bytes, 0, length);
    checksum.update(bytes, 0, length);
    return ByteBuffer.wrap(bytes);
  }

  private static IpPrefix readPrefix(DataInput in, CRC32 checksum) throws IOException {
    int tag = Byte.toUnsignedInt(read(in, checksum, 1).get());
    if (tag > V4_TAG + Integer.SIZE) {
      throw corrupt("impossible prefix length");
    }
    int length = tag >= V4_TAG ? tag - V4_TAG : tag;
    ByteBuffer bits = read(in, checksum, (length + 7) / 8);
    return tag >= V4_TAG
        ? IpPrefix.of(IpAddress.ofV4(bits.getInt()), length)
        : Depths.prefix(bits.getLong(), bits.getLong(), length);
  }

  public static InvalidObjectException corrupt(String cause) {
    return new InvalidObjectException("The serialized prefixes are corrupt: " + cause);
  }
}
