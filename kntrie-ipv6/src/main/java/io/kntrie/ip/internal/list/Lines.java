package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpPrefix;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Numbered lines that end in LF, CRLF or CR. An endless one is refused before it is buffered. */
final class Lines {
  static final int MAX_LENGTH = 65_536;

  /** So many lines, comments aside, show a list's dialect. */
  static final int SAMPLE_LINES = 1000;

  /** Keeps a sample of long lines small. */
  static final int SAMPLE_CHARACTERS = 1 << 20;

  private final Deque<TextLine> ahead = new ArrayDeque<>();
  private final Reader text;
  private final Sink sink;
  private final char[] buffer = new char[8192];
  private final CharBuffer view = CharBuffer.wrap(buffer);
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;

  Lines(Reader text, Sink sink) {
    this.text = text;
    this.sink = sink;
  }

  static Lines of(List<TextLine> sample, Sink sink) {
    Lines lines = new Lines(Reader.nullReader(), sink);
    lines.unread(sample);
    return lines;
  }

  /** The first lines, which {@link #next} is still to return. Leading comments are consumed. */
  List<TextLine> sample(int times) throws IOException {
    List<TextLine> sample = new ArrayList<>();
    for (int count = 0, characters = 0;
        count < times * SAMPLE_LINES && characters < SAMPLE_CHARACTERS; ) {
      TextLine next = next();
      if (next == null) {
        break;
      } else if (next.isBlankOrComment() && sample.isEmpty()) {
        sink.comment(next.text(), next.number());
      } else {
        sample.add(next);
        count += next.isContent() ? 1 : 0;
        characters += next.raw().length() + Long.SIZE;
      }
    }
    unread(sample);
    return sample;
  }

  /** Makes these the next lines. */
  void unread(List<TextLine> lines) {
    for (int index = lines.size() - 1; index >= 0; index--) {
      ahead.push(lines.get(index));
    }
  }

  @Nullable TextLine next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.pop();
  }

  /** Hands over the lines that are a prefix alone, without making strings, and returns the next. */
  @Nullable TextLine nextAfter(Consumer<IpListEntry> action) throws IOException {
    while (!ahead.isEmpty() && offer(ahead.element().raw(), ahead.element().number(), action)) {
      ahead.pop();
    }
    while (ahead.isEmpty() && startLine()) {
      int end = position;
      while (end < limit && buffer[end] >= '.' && buffer[end] <= 'f') {
        end++;
      }
      if (end == limit
          || !endsLine(buffer[end])
          || !offer(view.limit(end).position(position), number + 1, action)) {
        break;
      }
      number++;
      afterReturn = buffer[end] == '\r';
      position = end + 1;
    }
    return next();
  }

  /** A prefix of all addresses may be the mapped block, which needs a closer look. */
  private static boolean offer(CharSequence line, long number, Consumer<IpListEntry> action) {
    IpPrefix prefix = IpPrefix.tryParse(line).orElse(null);
    if (prefix == null || prefix.length() == 0) {
      return false;
    }
    action.accept(new IpListEntry(prefix, List.of(), List.of(), number));
    return true;
  }

  private @Nullable TextLine read() throws IOException {
    if (!startLine()) {
      return null;
    }
    line.setLength(0);
    number++;
    do {
      int start = position;
      while (position < limit && !endsLine(buffer[position])) {
        position++;
      }
      if (line.append(buffer, start, position - start).length() > MAX_LENGTH) {
        throw sink.error(number, "it is longer than the limit of " + MAX_LENGTH + " characters");
      } else if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        break;
      }
    } while (fill());
    return new TextLine(number, line.toString());
  }

  private static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }

  /** Moves to the start of the next line, and tells whether there is one. */
  private boolean startLine() throws IOException {
    if (afterReturn && fill() && buffer[position] == '\n') {
      position++;
    }
    afterReturn = false;
    return fill();
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, text.read(buffer));
    }
    return position < limit;
  }
}
