package io.kntrie.ip.internal.list;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Numbered lines that end in LF, CRLF or CR. An endless one is refused before it is buffered. */
final class Lines {
  /** So many lines, comments aside, show a list's layout. */
  static final int SAMPLE_LINES = 1000;

  private static final int SAMPLE_CHARACTERS = 1 << 20;

  private final Deque<Line> ahead = new ArrayDeque<>();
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

  /** The first lines, which {@link #next} is still to return. Leading comments are dropped. */
  List<Line> sample() throws IOException {
    int count = 0;
    int characters = 0;
    while (count < SAMPLE_LINES && characters < SAMPLE_CHARACTERS) {
      Line next = read();
      if (next == null) {
        break;
      } else if (!next.isBlankOrComment() || !ahead.isEmpty()) {
        ahead.add(next);
        count += next.isBlankOrComment() || next.startsWithSemicolon() ? 0 : 1;
        characters += next.raw().length() + Long.SIZE;
      }
    }
    return List.copyOf(ahead);
  }

  @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  /** The next line that {@code ends} a row is joined to its start, with those between. */
  Line joined(Line start, Predicate<String> ends, String problem) throws IOException {
    StringBuilder row = new StringBuilder(start.raw());
    Line next;
    do {
      next = next();
      if (next == null || row.append('\n').append(next.raw()).length() > Lists.MAX_LINE_LENGTH) {
        throw sink.error(
            start.number(),
            problem + (next == null ? "" : " within " + Lists.MAX_LINE_LENGTH + " characters"));
      }
    } while (!ends.test(next.raw()));
    return new Line(start.number(), row.toString());
  }

  private @Nullable Line read() throws IOException {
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
    return new Line(number, line.toString());
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, text.read(buffer));
    }
    return position < limit;
  }
}
