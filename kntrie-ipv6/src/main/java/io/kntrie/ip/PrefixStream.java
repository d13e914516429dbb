package io.kntrie.ip;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * The prefixes of a serialized map or set, in the format that docs/ip.md describes. Released
 * versions must keep opening: to change the format, add a version.
 */
record PrefixStream(boolean frozen, List<IpPrefix> prefixes) {
  private static final int VERSION = 1;

  /** A prefix starts with its IPv6 length, or with its IPv4 length plus this. */
  private static final int V4_TAG = 129;

  void write(ObjectOutputStream stream) throws IOException {
    CRC32 checksum = new CRC32();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
    out.writeByte(VERSION);
    out.writeBoolean(frozen);
    out.writeInt(prefixes.size());
    for (IpPrefix prefix : prefixes) {
      out.writeByte(prefix.length() + (prefix.isV4() ? V4_TAG : 0));
      out.write(prefix.address().toBytes(), 0, (prefix.length() + 7) / 8);
    }
    stream.writeInt((int) checksum.getValue());
  }

  static PrefixStream read(ObjectInputStream stream) throws IOException {
    CRC32 checksum = new CRC32();
    DataInputStream in = new DataInputStream(new CheckedInputStream(stream, checksum));
    int version = in.readUnsignedByte();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "Serial form version " + version + " is unknown; this release reads version " + VERSION);
    }
    boolean frozen = in.readBoolean();
    List<IpPrefix> prefixes = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      prefixes.add(readPrefix(in));
    }
    if ((int) checksum.getValue() != stream.readInt()) {
      throw corrupt("wrong checksum");
    }
    return new PrefixStream(frozen, prefixes);
  }

  private static IpPrefix readPrefix(DataInputStream in) throws IOException {
    int tag = in.readUnsignedByte();
    if (tag > V4_TAG + Integer.SIZE) {
      throw corrupt("impossible prefix length");
    }
    int length = tag >= V4_TAG ? tag - V4_TAG : tag;
    byte[] bytes = new byte[16];
    in.readFully(bytes, 0, (length + 7) / 8);
    ByteBuffer bits = ByteBuffer.wrap(bytes);
    return tag >= V4_TAG
        ? IpPrefix.of(IpAddress.ofV4(bits.getInt()), length)
        : IpPrefix.atDepth(bits.getLong(), bits.getLong(), length);
  }

  static InvalidObjectException corrupt(String cause) {
    return new InvalidObjectException("The serialized prefixes are corrupt: " + cause);
  }
}
