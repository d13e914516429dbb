package io.kntrie.ip.internal.mmdb;

import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the MaxMind DB File Format Specification, version 2.0, fixes for readers and writers. */
public final class Format {
  static final int SEPARATOR_BYTES = 16;

  /** IPv4 lies at the start of an IPv6 tree, under so many zeros. */
  static final int V4_DEPTH = 96;

  /** The lower word of {@code ::ffff:0:0}. */
  static final long MAPPED = 0xFFFF_0000_0000L;

  /** It starts the metadata. Each character stands for a byte. */
  static final String MARKER = "\u00AB\u00CD\u00EFMaxMind.com";

  private static final int MAX_METADATA_BYTES = 128 * 1024;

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
   * Whether a stream's first nodes have a small number, whose two zero bytes no text starts with.
   */
  public static boolean startsLikeOne(InputStream in) throws IOException {
    String start = new String(TextFiles.peek(in, 16), StandardCharsets.ISO_8859_1);
    return start.matches("(?s).*\0\0[\1\2].*") && !TextFiles.isUtf16(in);
  }

  /** Comes before the first use of {@link Database}, which cannot be loaded without the library. */
  public static void requireLibrary() throws IOException {
    try {
      Class.forName("com.maxmind.db.Reader");
    } catch (ClassNotFoundException e) {
      throw new IOException(
          "reading a MaxMind DB file needs com.maxmind.db:maxmind-db 4 on the class path", e);
    }
  }

  static boolean bitAt(long high, long low, int depth) {
    return (depth < Long.SIZE ? high << depth : low << (depth - Long.SIZE)) < 0;
  }
}
