package io.kntrie.ip.internal.mmdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Recognises the archives in which databases are downloaded. Streams must support marks. */
final class Archives {
  /** A tar archive has a header of one block before each file, which starts with its name. */
  private static final int BLOCK_BYTES = 512;

  /** Where a tar header has the word {@code ustar}. */
  private static final int MAGIC_OFFSET = 257;

  /** Only a licence and a few notes come before the database. */
  private static final int SEARCHED_BYTES = 1 << 16;

  private Archives() {}

  static void refuse(InputStream in) throws IOException {
    String start = peek(in, BLOCK_BYTES);
    if (isTarHeader(start, 0)) {
      throw new IOException(
          "it is a tar archive; unpack it with 'tar -xf', and name "
              + databaseIn(in).map(Quoting::quote).orElse("the .mmdb file in it")
              + " instead");
    } else if (isZip(start)) {
      throw new IOException(
          "it is a ZIP archive; unpack it, and name the .mmdb file in it instead");
    }
  }

  /** The name of a database near the start, if the stream is a tar archive. */
  static Optional<String> databaseIn(InputStream in) throws IOException {
    String start = isTarHeader(peek(in, BLOCK_BYTES), 0) ? peek(in, SEARCHED_BYTES) : "";
    for (int at = 0; at < start.length(); at += BLOCK_BYTES) {
      int end = isTarHeader(start, at) ? start.indexOf('\0', at) : -1;
      if (end > at && Format.hasItsName(start.substring(at, end))) {
        return Optional.of(start.substring(at, end));
      }
    }
    return Optional.empty();
  }

  /** Whether a file is gzipped or an archive. */
  static boolean isPacked(ByteBuffer file) {
    String start = ISO_8859_1.decode(file.slice(0, Math.min(BLOCK_BYTES, file.limit()))).toString();
    return start.startsWith("\u001F\u008B") || isZip(start) || isTarHeader(start, 0);
  }

  private static boolean isTarHeader(String bytes, int at) {
    return bytes.startsWith("ustar\0", at + MAGIC_OFFSET)
        || bytes.startsWith("ustar  \0", at + MAGIC_OFFSET);
  }

  private static boolean isZip(String start) {
    return start.startsWith("PK\3\4");
  }

  private static String peek(InputStream in, int count) throws IOException {
    return new String(TextFiles.peek(in, count), ISO_8859_1);
  }
}
