package io.kntrie.bench.hprof;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * Bytes outside the heap, which are first appended, and then mapped to be read and changed. The
 * system removes the file however the process ends: on Unix it has no name once it is open.
 */
final class ScratchFile implements Closeable {
  /** The most that {@link #append} has room for. */
  static final int MAX_APPEND = 1 << 20;

  /** One mapping holds under 2 GB. */
  private static final int SEGMENT_BITS = 30;

  private static final int SEGMENT_BYTES = 1 << SEGMENT_BITS;

  private final FileChannel channel;
  private final ByteBuffer pending = ByteBuffer.allocate(MAX_APPEND);
  private long written;
  private ByteBuffer[] segments = {};

  ScratchFile() {
    try {
      channel =
          FileChannel.open(Files.createTempFile("kntrie", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  long size() {
    return written + pending.position();
  }

  /** A buffer at the end of the file, with room for this many bytes. */
  ByteBuffer append(int bytes) {
    if (pending.remaining() < bytes) {
      flush();
    }
    return pending;
  }

  /** Writing through the channel makes a full disk an exception, where a mapping would crash. */
  private void flush() {
    try {
      for (pending.flip(); pending.hasRemaining(); ) {
        written += channel.write(pending);
      }
      pending.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Ends the appending. The mappings overlap, so that no number lies across two of them. */
  void map() {
    flush();
    segments = new ByteBuffer[(int) (written >>> SEGMENT_BITS) + 1];
    try {
      for (int index = 0; index < segments.length; index++) {
        long start = (long) index << SEGMENT_BITS;
        long length = Math.min(written - start, SEGMENT_BYTES + Long.BYTES);
        segments[index] = channel.map(FileChannel.MapMode.READ_WRITE, start, length);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  byte getByte(long position) {
    return segment(position).get(offset(position));
  }

  int getInt(long position) {
    return segment(position).getInt(offset(position));
  }

  long getLong(long position) {
    return segment(position).getLong(offset(position));
  }

  void putInt(long position, int value) {
    segment(position).putInt(offset(position), value);
  }

  void putLong(long position, long value) {
    segment(position).putLong(offset(position), value);
  }

  private ByteBuffer segment(long position) {
    return segments[(int) (position >>> SEGMENT_BITS)];
  }

  private static int offset(long position) {
    return (int) position & (SEGMENT_BYTES - 1);
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        new IOException(
            "a temporary file could not be written in "
                + System.getProperty("java.io.tmpdir")
                + " ("
                + cause.getMessage()
                + "); name another folder, as in java -Djava.io.tmpdir=FOLDER -jar ...",
            cause));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
