package io.kntrie.ip.internal.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Byte strings, each after its 32-bit length. */
public final class Chunks {
  private Chunks() {}

  public static byte[] join(List<byte[]> chunks) {
    byte[] bytes =
        new byte
            [checkSize(
                chunks.stream().mapToLong(chunk -> Integer.BYTES + (long) chunk.length).sum())];
    ByteBuffer joined = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    chunks.forEach(chunk -> joined.putInt(chunk.length).put(chunk));
    return bytes;
  }

  public static byte[] next(ByteBuffer rest) throws IOException {
    byte[] bytes = new byte[nextLength(rest)];
    rest.get(bytes);
    return bytes;
  }

  /** The next chunk, without copying it. */
  public static ByteBuffer slice(ByteBuffer rest) throws IOException {
    int length = nextLength(rest);
    rest.position(rest.position() + length);
    return rest.slice(rest.position() - length, length).order(LITTLE_ENDIAN);
  }

  private static int nextLength(ByteBuffer rest) throws IOException {
    int length = rest.remaining() < Integer.BYTES ? -1 : rest.getInt();
    if (length < 0 || length > rest.remaining()) {
      throw new IOException("it is damaged: a length runs past the end");
    }
    return length;
  }

  public static ByteBuffer allocate(long bytes) {
    return ByteBuffer.allocate(checkSize(bytes)).order(LITTLE_ENDIAN);
  }

  public static int checkSize(long bytes) {
    if (bytes > Integer.MAX_VALUE - Long.BYTES) {
      throw new IllegalArgumentException(
          "A table is limited to 2 GiB, and this one needs " + bytes + " bytes");
    }
    return (int) bytes;
  }
}
