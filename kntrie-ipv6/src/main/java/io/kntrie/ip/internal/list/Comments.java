package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Takes the comments out of a configuration, whichever way its language writes them. */
final class Comments {
  private final Sink sink;

  /** What ends the comment that is open; null outside one. */
  private @Nullable String end;

  private long openedAt;

  Comments(Sink sink) {
    this.sink = sink;
  }

  /** What is left of a line. */
  TextLine strip(TextLine line) {
    String raw = line.raw();
    if (end == null && (!line.isContent() || line.is(Shape.REMARK_LINE))) {
      sink.comment(raw, line.number());
      return new TextLine(line.number(), "");
    } else if (end == null && !raw.contains("/*") && !raw.contains("<!--")) {
      return line;
    }
    StringBuilder kept = new StringBuilder();
    Matcher start = Shape.COMMENT_START.in(raw);
    int at = 0;
    while (at < raw.length() && (end != null || start.find(at))) {
      if (end == null) {
        kept.append(raw, at, start.start()).append(' ');
        end = start.group().equals("<!--") ? "-->" : "*/";
        at = raw.indexOf(end.equals("*/") ? '*' : '!', start.start()) + 1;
        openedAt = line.number();
      }
      int found = raw.indexOf(end, at);
      sink.comment(raw.substring(at, found < 0 ? raw.length() : found), line.number());
      at = found < 0 ? raw.length() : found + end.length();
      end = found < 0 ? end : null;
    }
    return new TextLine(line.number(), kept + raw.substring(at));
  }

  /** Refuses a comment that has swallowed the rest of the text. */
  void finish() throws IpListException {
    if (end != null) {
      throw sink.error(openedAt, "a comment is not closed by " + end);
    }
  }
}
