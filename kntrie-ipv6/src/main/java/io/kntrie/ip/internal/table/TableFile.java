package io.kntrie.ip.internal.table;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kntrie.ip.ValueCodec;
import io.kntrie.ip.internal.file.AtomicFile;
import io.kntrie.ip.internal.file.Chunks;
import io.kntrie.ip.internal.text.Quoting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The file of a table, which docs/ip-table.md describes. Released versions must keep opening: to
 * change the format, add a version.
 */
public final class TableFile {
  /** No text starts so, and a transfer that changes line ends or drops the eighth bit spoils it. */
  private static final byte[] MAGIC = {(byte) 0x89, 'I', 'P', 'T', '\r', '\n', 0x1A, '\n'};

  private static final int VERSION = 1;

  /** The magic bytes, the version, the length and the checksum. */
  private static final int HEADER_BYTES = MAGIC.length + 3 * Integer.BYTES;

  /** What a table holds. The value of number {@code n} is at index {@code n - 1}. */
  public record Contents<V>(Ranges v4, Ranges v6, List<V> values) {}

  private TableFile() {}

  public static boolean hasMagic(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false; // Looking into a pipe would use up its start.
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(4), Arrays.copyOf(MAGIC, 4));
    }
  }

  public static <V> void write(Path file, Contents<V> contents, ValueCodec<? super V> codec)
      throws IOException {
    List<byte[]> values = new ArrayList<>();
    for (V value : contents.values()) {
      values.add(codec.encode(value));
    }
    List<ByteBuffer> parts = new ArrayList<>();
    for (ByteBuffer chunk :
        List.of(
            contents.v4().bytes(),
            contents.v6().bytes(),
            ByteBuffer.wrap(codec.name().getBytes(UTF_8)),
            ByteBuffer.wrap(Chunks.join(values)))) {
      parts.add(Chunks.allocate(Integer.BYTES).putInt(0, chunk.remaining()));
      parts.add(chunk);
    }
    CRC32C checksum = new CRC32C();
    parts.forEach(part -> checksum.update(part.duplicate()));
    int length =
        Chunks.checkSize(HEADER_BYTES + parts.stream().mapToLong(ByteBuffer::remaining).sum());
    parts.add(
        0,
        Chunks.allocate(HEADER_BYTES)
            .put(MAGIC)
            .putInt(VERSION)
            .putInt(length)
            .putInt((int) checksum.getValue())
            .rewind());
    AtomicFile.replace(file, parts);
  }

  public static <V> Contents<V> read(Path file, ValueCodec<V> codec, boolean mapped)
      throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      try {
        int length =
            checkHeader(
                readFully(channel, (int) Math.min(HEADER_BYTES, channel.size())), channel.size());
        return parse(
            mapped
                ? channel.map(FileChannel.MapMode.READ_ONLY, 0, length).order(LITTLE_ENDIAN)
                : readFully(channel, length),
            codec);
      } catch (IOException e) {
        throw new IOException(file + ": " + e.getMessage(), e);
      }
    }
  }

  private static ByteBuffer readFully(FileChannel channel, int length) throws IOException {
    ByteBuffer bytes = Chunks.allocate(length);
    while (bytes.hasRemaining()) {
      check(channel.read(bytes, bytes.position()) >= 0, "it was truncated while it was being read");
    }
    return bytes.rewind();
  }

  /** Returns the length of the file. */
  private static int checkHeader(ByteBuffer header, long size) throws IOException {
    int known = Math.min(MAGIC.length, header.remaining());
    check(size > 0, "it is empty");
    check(
        header.slice(0, known).equals(ByteBuffer.wrap(MAGIC, 0, known)),
        "it is not a compiled IP table");
    check(size >= HEADER_BYTES, "it is truncated, within its header");
    int version = header.getInt(MAGIC.length);
    check(
        version == VERSION,
        "it has format version "
            + Integer.toUnsignedString(version)
            + ", and this release reads version "
            + VERSION
            + (version == 0 ? "" : "; it needs a newer one"));
    int length = header.getInt(MAGIC.length + Integer.BYTES);
    check(
        size == length,
        "it is "
            + (size < length ? "truncated" : "damaged")
            + ": it has "
            + size
            + " bytes, and should have "
            + length);
    return length;
  }

  private static <V> Contents<V> parse(ByteBuffer bytes, ValueCodec<V> codec) throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.position(HEADER_BYTES).duplicate());
    check(
        (int) checksum.getValue() == bytes.getInt(HEADER_BYTES - Integer.BYTES),
        "it is damaged: the checksum is wrong");
    ByteBuffer v4 = Chunks.slice(bytes);
    ByteBuffer v6 = Chunks.slice(bytes);
    check(
        Ranges.isConsistent(true, v4) && Ranges.isConsistent(false, v6),
        "it is damaged: its counts do not add up");
    String name = new String(Chunks.next(bytes), UTF_8);
    check(
        name.equals(codec.name()),
        "its values need the codec "
            + Quoting.quote(name)
            + ", not "
            + Quoting.quote(codec.name()));
    List<V> values = new ArrayList<>();
    for (ByteBuffer dictionary = Chunks.slice(bytes); dictionary.hasRemaining(); ) {
      values.add(requireNonNull(codec.decode(Chunks.next(dictionary)), "The codec returned null"));
    }
    return new Contents<>(new Ranges(true, v4), new Ranges(false, v6), values);
  }

  private static void check(boolean condition, String cause) throws IOException {
    if (!condition) {
      throw new IOException(cause);
    }
  }
}
