package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.TextFiles;
import java.util.regex.Pattern;

/** A line of a list, or the lines that a quoted field runs over. */
record Line(long number, String raw, String text) {
  /** A first cell that starts with a percent sign. */
  private static final Pattern ROW = Pattern.compile("%[^\\s%,;|]++[,;|\\t]\\S");

  private static final Pattern RULER = Pattern.compile("[-=_*+|:~` \t]{3,}+|[]\\[{}();,\\s]++");

  /** Its {@code text} is without the spaces around it. */
  Line(long number, String raw) {
    this(number, raw, TextFiles.strip(raw));
  }

  /** A leading semicolon is left to the caller, since it may end an empty cell. */
  boolean isBlankOrComment() {
    return text.startsWith("#")
        || text.startsWith("//")
        || (text.startsWith("%") && !ROW.matcher(text).lookingAt())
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
