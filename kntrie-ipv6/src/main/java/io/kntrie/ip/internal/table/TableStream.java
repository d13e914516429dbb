package io.kntrie.ip.internal.table;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.kntrie.ip.internal.file.Chunks;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * The serial form of a table, which docs/ip-table.md describes. Released versions must keep
 * opening: to change the format, add a version.
 */
public final class TableStream {
  private static final int VERSION = 1;

  /** The bytes of each family's ranges, and the number of values. */
  private static final int SIZES_BYTES = 3 * Integer.BYTES;

  /** A mapped table passes through a buffer of this size, and never lies on the heap whole. */
  private static final int PIECE_BYTES = 1 << 16;

  private TableStream() {}

  public static void write(ObjectOutput out, TableFile.Contents<?> contents) throws IOException {
    ByteBuffer v4 = contents.v4().bytes();
    ByteBuffer v6 = contents.v6().bytes();
    out.writeByte(VERSION);
    writePart(
        out,
        Chunks.allocate(SIZES_BYTES)
            .putInt(v4.remaining())
            .putInt(v6.remaining())
            .putInt(contents.values().size())
            .rewind());
    writePart(out, v4);
    writePart(out, v6);
    for (Object value : contents.values()) {
      out.writeObject(value);
    }
  }

  private static void writePart(ObjectOutput out, ByteBuffer part) throws IOException {
    int checksum = checksumOf(part);
    byte[] piece = new byte[Math.min(part.remaining(), PIECE_BYTES)];
    while (part.hasRemaining()) {
      int length = Math.min(part.remaining(), piece.length);
      part.get(piece, 0, length);
      out.write(piece, 0, length);
    }
    out.writeInt(checksum);
  }

  public static TableFile.Contents<Object> read(ObjectInput in)
      throws IOException, ClassNotFoundException {
    int version = in.readUnsignedByte();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "Serial form version " + version + " is unknown; this release reads version " + VERSION);
    }
    ByteBuffer sizes = readPart(in, SIZES_BYTES);
    Ranges v4 = readRanges(in, true, sizes.getInt());
    Ranges v6 = readRanges(in, false, sizes.getInt());
    List<Object> values = new ArrayList<>();
    for (int count = sizes.getInt(); count > 0; count--) {
      Object value = in.readObject();
      check(value != null, "a value is null");
      values.add(value);
    }
    check(Math.max(highestNumber(v4), highestNumber(v6)) <= values.size(), "a value is missing");
    return new TableFile.Contents<>(v4, v6, values);
  }

  private static int highestNumber(Ranges ranges) {
    return IntStream.range(0, ranges.count()).map(ranges::numberAt).max().orElse(0);
  }

  private static Ranges readRanges(ObjectInput in, boolean v4, int length) throws IOException {
    ByteBuffer bytes = readPart(in, Math.max(0, length));
    check(Ranges.isConsistent(v4, bytes), "its counts do not add up");
    return new Ranges(v4, bytes);
  }

  /** Memory grows only with the bytes that have been read. */
  private static ByteBuffer readPart(ObjectInput in, int length) throws IOException {
    byte[] bytes = {};
    while (bytes.length < length) {
      int filled = bytes.length;
      bytes = Arrays.copyOf(bytes, (int) Math.min(length, 2L * filled + PIECE_BYTES));
      in.readFully(bytes, filled, bytes.length - filled);
    }
    ByteBuffer part = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    check(checksumOf(part) == in.readInt(), "wrong checksum");
    return part;
  }

  private static int checksumOf(ByteBuffer part) {
    CRC32C checksum = new CRC32C();
    checksum.update(part.duplicate());
    return (int) checksum.getValue();
  }

  private static void check(boolean condition, String cause) throws InvalidObjectException {
    if (!condition) {
      throw new InvalidObjectException("The serialized table is corrupt: " + cause);
    }
  }
}
