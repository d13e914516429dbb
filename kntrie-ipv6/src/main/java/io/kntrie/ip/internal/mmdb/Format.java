package io.kntrie.ip.internal.mmdb;

import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the MaxMind DB File Format Specification, version 2.0, fixes for readers and writers. */
public final class Format {
  /** The specification puts so many zeros between the tree and the data. */
  static final int SEPARATOR_BYTES = 16;

  /** IPv4 lies at the start of an IPv6 tree, under so many zeros. */
  static final int V4_DEPTH = 96;

  /** The lower word of {@code ::ffff:0:0}. */
  static final long MAPPED = 0xFFFF_0000_0000L;

  /** It starts the metadata. Each character stands for a byte. */
  static final String MARKER = "\u00AB\u00CD\u00EFMaxMind.com";

  /** The specification's limit on the metadata, with its marker. */
  static final int MAX_METADATA_BYTES = 128 * 1024;

  private Format() {}

  /** Whether a file is named as a database is, or ends as one does. */
  public static boolean isDatabase(Path file) throws IOException {
    if (hasItsName(file.toString())) {
      return true;
    } else if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - MAX_METADATA_BYTES));
      return new String(in.readNBytes(MAX_METADATA_BYTES), StandardCharsets.ISO_8859_1)
          .contains(MARKER);
    }
  }

  public static boolean hasItsName(String name) {
    return name.matches("(?is).*\\.mmdb(\\.gz)?");
  }

  /**
   * Whether a stream's first nodes have a small number, whose two zero bytes no text starts with. A
   * tar archive of a database counts too, so that reading it says what to do.
   */
  public static boolean startsLikeOne(InputStream in) throws IOException {
    String start = new String(TextFiles.peek(in, 16), StandardCharsets.ISO_8859_1);
    return (start.matches("(?s).*\0\0[\1\2].*") && !TextFiles.isUtf16(in))
        || Archives.databaseIn(in).isPresent();
  }

  /** Comes before the first use of {@link Database}, which cannot be loaded without the library. */
  public static void requireLibrary() throws IOException {
    requireLibrary(Format.class.getClassLoader());
  }

  static void requireLibrary(@Nullable ClassLoader loader) throws IOException {
    String need = "reading a MaxMind DB file needs com.maxmind.db:maxmind-db 4 on the class path";
    requireClass("com.maxmind.db.Reader", loader, need);
    requireClass(
        "com.maxmind.db.MaxMindDbNetwork",
        loader,
        need
            + ", which has an older version; depend on version 4, and if geoip2 brought the old one, on geoip2 5");
  }

  private static void requireClass(String name, @Nullable ClassLoader loader, String advice)
      throws IOException {
    try {
      Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw new IOException(advice, e);
    }
  }

  /** Where the last marker starts, or -1. */
  static int markerIn(ByteBuffer file) {
    int start = Math.max(0, file.limit() - MAX_METADATA_BYTES);
    byte[] end = bytesOf(file.slice(start, file.limit() - start));
    int at = new String(end, StandardCharsets.ISO_8859_1).lastIndexOf(MARKER);
    return at < 0 ? -1 : start + at;
  }

  /** A copy of those that remain, which still do. */
  static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }

  static void check(boolean condition, String cause) throws IOException {
    if (!condition) {
      throw damaged(cause, null);
    }
  }

  static IOException damaged(String cause, @Nullable Exception failure) {
    return new IOException(
        "it is not a whole MaxMind DB file: " + cause.replaceAll("\\p{Cc}", " "), failure);
  }

  static boolean bitAt(long high, long low, int depth) {
    return (depth < Long.SIZE ? high << depth : low << (depth - Long.SIZE)) < 0;
  }
}
