package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.TextFiles;
import java.util.regex.Pattern;

/** A line of a list, or the lines that a quoted field runs over. */
record Line(long number, String raw) {
  private static final Pattern RULER = Pattern.compile("[-=_*+|:~ \t]{3,}+|[]\\[{}();,\\s]++");

  String text() {
    return TextFiles.strip(raw);
  }

  /** A leading semicolon is left to the caller, since it may end an empty cell. */
  boolean isBlankOrComment() {
    String text = text();
    return text.startsWith("#")
        || text.startsWith("//")
        || text.startsWith("%")
        || Cells.isEmptyRow(text);
  }

  boolean startsWithSemicolon() {
    return text().startsWith(";");
  }

  /** Whether it is only a ruler or brackets. */
  boolean isDecoration() {
    return !text().startsWith("::") && RULER.matcher(text()).matches();
  }

  boolean isIndented() {
    return !raw.isEmpty() && TextFiles.isBlank(raw.charAt(0));
  }
}
