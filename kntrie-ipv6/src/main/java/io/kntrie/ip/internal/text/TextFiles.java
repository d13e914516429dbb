package io.kntrie.ip.internal.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes text as people save it: gzipped or not, with or without a byte-order mark. */
public final class TextFiles {
  /** Stands for bytes that the charset cannot decode. Unlike U+FFFD, no real text contains it. */
  public static final char UNDECODABLE = '\uFFFF';

  private static final int BUFFER_SIZE = 1 << 16;

  /** Log rotation can gzip a file again, but gzip data can also inflate to itself for ever. */
  private static final int MAX_GZIP_LAYERS = 8;

  private TextFiles() {}

  /**
   * Has nothing available, so that a buffer reads it once at a time. A buffer that reads on loses
   * what it has when the next read fails, and on JDK 17 asking a pipe that was opened as a file
   * fails.
   */
  private static final class Source extends FilterInputStream {
    Source(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 0;
    }
  }

  /**
   * The bytes of a stream, inflated if they are gzipped. The result supports marks, and gives all
   * the bytes before a cut.
   *
   * @throws IOException if they are compressed in another way
   */
  public static InputStream unpacked(InputStream source) throws IOException {
    InputStream in = buffered(source);
    for (int layer = 0; layer < MAX_GZIP_LAYERS && Packing.GZIP.starts(in); layer++) {
      in = buffered(WholeGzip.of(in, BUFFER_SIZE));
    }
    Packing.refuseAny(in);
    return in;
  }

  private static InputStream buffered(InputStream source) {
    return new BufferedInputStream(new Source(source), BUFFER_SIZE);
  }

  /** Opens the text, in {@code fallback} unless its first bytes show a Unicode encoding. */
  public static BufferedReader open(InputStream source, Charset fallback) throws IOException {
    InputStream in = unpacked(source);
    var decoder =
        charsetOf(in, fallback)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE));
    BufferedReader text = new BufferedReader(new InputStreamReader(in, decoder), BUFFER_SIZE);
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  /** A failure to open or read a text, under its name. A cut gzip header gives no message. */
  public static IOException failure(String name, IOException cause) {
    String reason = cause.getMessage() == null ? "it ends too soon" : cause.getMessage();
    return new IOException(name + ": " + reason, cause);
  }

  private static Charset charsetOf(InputStream in, Charset fallback) throws IOException {
    byte[] start = peek(in, 2);
    if (startsWith(in, 0xFF, 0xFE) || (start.length == 2 && start[0] != 0 && start[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(in, 0xFE, 0xFF) || (start.length == 2 && start[0] == 0 && start[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return startsWith(in, 0xEF) && startsWith(in, 0xEF, 0xBB, 0xBF)
        ? StandardCharsets.UTF_8
        : fallback;
  }

  private static boolean startsWith(InputStream in, int... magic) throws IOException {
    byte[] start = peek(in, magic.length);
    int[] values = new int[start.length];
    Arrays.setAll(values, index -> Byte.toUnsignedInt(start[index]));
    return Arrays.equals(values, magic);
  }

  /** Up to {@code count} bytes, which are left to be read again. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  /** Up to {@code count} characters, which are left to be read again. */
  public static String peek(BufferedReader text, int count) throws IOException {
    char[] start = new char[count];
    int filled = 0;
    text.mark(count + 1);
    for (int read = 0;
        read >= 0 && filled < count;
        read = text.read(start, filled, count - filled)) {
      filled += read;
    }
    text.reset();
    return new String(start, 0, filled);
  }

  /** The text without the spaces around it, no-break spaces and stray byte-order marks included. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  public static boolean isUndecodable(String text) {
    return text.indexOf(UNDECODABLE) >= 0;
  }

  public static boolean isBlank(char c) {
    return c == '\u00A0' || c == '\uFEFF' || Character.isWhitespace(c);
  }

  /** Whether bytes that support marks start as UTF-16 does, with or without a byte-order mark. */
  public static boolean isUtf16(InputStream in) throws IOException {
    if (charsetOf(in, StandardCharsets.UTF_8).equals(StandardCharsets.UTF_8)) {
      return false;
    }
    String start = new String(peek(in, 4), StandardCharsets.ISO_8859_1);
    return start.matches("(?s)(\u00FF\u00FE|\u00FE\u00FF).*|([^\0]\0){2}|(\0[^\0]){2}");
  }
}
