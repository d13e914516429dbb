package io.kntrie.ip.internal.text;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Inflates all members of a gzip stream. The JDK's class takes a later member whose header is cut
 * or damaged for the end, so this one checks that nothing but padding follows the last it has read.
 */
final class WholeGzip extends GZIPInputStream {
  /** A gzip member ends in its checksum and its length, of four bytes each. */
  private static final int TRAILER_BYTES = 8;

  private final Source source;

  /** The source's position after the last bytes that the inflater was given. */
  private long fed;

  private WholeGzip(Source source, int bufferSize) throws IOException {
    super(source, bufferSize);
    this.source = source;
  }

  /** {@code in} must support marks. */
  static InputStream of(InputStream in, int bufferSize) throws IOException {
    return new WholeGzip(new Source(in), bufferSize);
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    fed = source.position;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    boolean hadEnded = eos;
    int count = inflate(bytes, offset, length);
    if (count < 0 && !hadEnded) {
      long end = fed - inf.getRemaining() + TRAILER_BYTES;
      byte[] padding = new byte[512];
      while (source.endOfData <= end && source.read(padding) >= 0) {
        // It notes where the data ends.
      }
      if (source.endOfData > end) {
        throw new IOException("its gzip data is cut or damaged after byte " + end);
      }
    }
    return count;
  }

  private int inflate(byte[] bytes, int offset, int length) throws IOException {
    try {
      return super.read(bytes, offset, length);
    } catch (EOFException e) {
      throw new IOException("its gzip data is cut: it ends too soon", e);
    } catch (ZipException e) {
      throw new IOException("its gzip data is damaged: " + e.getMessage(), e);
    }
  }

  private static final class Source extends FilterInputStream {
    long position;

    /** The position after the last byte that was not a zero or a line break. */
    long endOfData;

    Source(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      for (int index = count - 1; index >= 0; index--) {
        byte value = bytes[offset + index];
        if (value != 0 && value != '\n' && value != '\r') {
          endOfData = position + index + 1;
          break;
        }
      }
      position += Math.max(0, count);
      return count;
    }

    /** Gzip looks for a further member only if bytes are available, so this waits for one. */
    @Override
    public int available() throws IOException {
      return TextFiles.peek(in, 1).length;
    }
  }
}
