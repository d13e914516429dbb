package io.kntrie.ip.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The compressed formats and archives that would pass for text with nothing in it. */
enum Packing {
  GZIP("\\x1F\\x8B", "it is gzipped many times over; unpack it with 'gzip -dc'"),
  XZ("\\xFD7zXZ\\x00", compressed("xz", "xz -dc")),
  LZMA("\\x5D\\x00\\x00", compressed("lzma", "xz -dc")),
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P\\x90)", compressed("bzip2", "bzip2 -dc")),
  /** The second signature is a skippable frame's, with which pzstd starts. */
  ZSTD("\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18", compressed("zstd", "zstd -dc")),
  LZ4("\\x04\\x22\\x4D\\x18|\\x02\\x21\\x4C\\x18", compressed("lz4", "lz4 -dc")),
  LZIP("LZIP\\x01", compressed("lzip", "lzip -dc")),
  LZOP("\\x89LZO\\x00", compressed("lzop", "lzop -dc")),
  COMPRESS("\\x1F\\x9D", compressed("compress (.Z)", "gzip -dc")),
  ZIP(
      "PK(\\x03\\x04|\\x05\\x06|\\x07\\x08)",
      "it is a ZIP archive or a spreadsheet; unpack it, or save it as CSV"),
  SEVEN_ZIP("7z\\xBC\\xAF\\x27\\x1C", "it is a 7z archive; unpack it with '7z x'"),
  RAR("Rar!\\x1A\\x07", "it is a RAR archive; unpack it with 'unrar x'");

  private final Pattern signature;
  private final String refusal;

  Packing(String signature, String refusal) {
    this.signature = Pattern.compile(signature);
    this.refusal = refusal;
  }

  private static String compressed(String format, String command) {
    return "it is compressed with " + format + "; unpack it with '" + command + "'";
  }

  /** Fails if bytes that support marks start as any of the formats does. */
  static void refuseAny(InputStream in) throws IOException {
    for (Packing packing : values()) {
      if (packing.starts(in)) {
        throw new IOException(packing.refusal);
      }
    }
  }

  /** Asks for a further byte only while all so far fit, so that a short typed line gets through. */
  boolean starts(InputStream in) throws IOException {
    for (int length = 1; ; length++) {
      byte[] start = TextFiles.peek(in, length);
      Matcher matcher = signature.matcher(new String(start, ISO_8859_1));
      if (matcher.lookingAt()) {
        return true;
      } else if (start.length < length || !matcher.hitEnd()) {
        return false;
      }
    }
  }
}
