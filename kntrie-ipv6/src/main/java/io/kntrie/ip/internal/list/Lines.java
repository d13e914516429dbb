package io.kntrie.ip.internal.list;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Numbered lines that end in LF, CRLF or CR. An endless one is refused before it is buffered. */
final class Lines {
  private final Reader text;
  private final Sink sink;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;

  Lines(Reader text, Sink sink) {
    this.text = text;
    this.sink = sink;
  }

  /** The number of the line that was returned last. */
  long number() {
    return number;
  }

  @Nullable String next() throws IOException {
    line.setLength(0);
    if (afterReturn && fill() && buffer[position] == '\n') {
      position++;
    }
    afterReturn = false;
    if (!fill()) {
      return null;
    }
    number++;
    do {
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (line.length() > Lists.MAX_LINE_LENGTH) {
        throw sink.error(
            number, "it is longer than the limit of " + Lists.MAX_LINE_LENGTH + " characters");
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        break;
      }
    } while (fill());
    return line.toString();
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, text.read(buffer));
    }
    return position < limit;
  }
}
