package io.kntrie.ip.internal.list;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Reports the comments in the JSON that passes through, which Jackson skips without a word. */
final class JsonComments extends FilterReader {
  private final Sink sink;
  private final StringBuilder comment = new StringBuilder();
  private long line = 1;
  private boolean inString;
  private boolean isEscaped;

  JsonComments(Reader text, Sink sink) {
    super(text);
    this.sink = sink;
  }

  @Override
  public int read(char[] into, int offset, int most) throws IOException {
    int count = super.read(into, offset, most);
    for (int index = 0; index < Math.abs(count); index++) {
      char c = count < 0 ? '\n' : into[offset + index];
      int length = comment.length();
      if (inString || (length == 0 && c != '/' && c != '#')) {
        inString ^= c == '"' && !isEscaped;
        isEscaped = !isEscaped && c == '\\';
      } else {
        boolean isBlock = length > 1 && comment.charAt(0) == '/' && comment.charAt(1) == '*';
        boolean endsBlock = c == '/' && length > 2 && comment.charAt(length - 1) == '*';
        if (comment.append(c).length() > Lines.MAX_LENGTH
            || c == '\n'
            || c == '\r'
            || (isBlock && endsBlock)) {
          sink.comment(comment.toString(), line);
          comment.setLength((isBlock ? endsBlock : c < ' ') ? 0 : 2);
        }
      }
      line += c == '\n' ? 1 : 0;
    }
    return count;
  }
}
