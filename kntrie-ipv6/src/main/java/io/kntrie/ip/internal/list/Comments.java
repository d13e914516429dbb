package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the comments out of a configuration, whichever way its language writes them. */
final class Comments {
  /** A "/*" at the end of a setting is a pattern of paths. */
  private static final Pattern START =
      Pattern.compile("(?<=^|[;{}])\\s*+/\\*|(?<!\\S)/\\*+\\s+\\S|<!--");

  /** A "!" before an address makes an exception instead. */
  private static final Pattern WHOLE_LINE = Pattern.compile("!(?!\\s*+\\p{XDigit}*[.:]).*|-- .*");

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
    if (end == null) {
      if (!line.isContent() || WHOLE_LINE.matcher(line.text()).matches()) {
        sink.comment(raw, line.number());
        return new TextLine(line.number(), "");
      } else if (!raw.contains("/*") && !raw.contains("<!--")) {
        return line;
      }
    }
    StringBuilder kept = new StringBuilder();
    Matcher start = START.matcher(raw);
    for (int at = 0; at < raw.length(); ) {
      if (end != null) {
        int found = raw.indexOf(end, at);
        sink.comment(raw.substring(at, found < 0 ? raw.length() : found), line.number());
        at = found < 0 ? raw.length() : found + end.length();
        end = found < 0 ? end : null;
      } else if (start.find(at)) {
        kept.append(raw, at, start.start()).append(' ');
        end = start.group().equals("<!--") ? "-->" : "*/";
        at = raw.indexOf(end.equals("*/") ? '*' : '!', start.start()) + 1;
        openedAt = line.number();
      } else {
        kept.append(raw, at, raw.length());
        break;
      }
    }
    return new TextLine(line.number(), kept.toString());
  }

  /** Refuses a comment that has swallowed the rest of the text. */
  void finish() throws IpListException {
    if (end != null) {
      throw sink.error(openedAt, "a comment is not closed by " + end);
    }
  }
}
