package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.regex.Pattern;

/** A line of a list, or the lines that a quoted field runs over. */
record TextLine(long number, String raw, String text) {
  /** A first cell that starts with a percent sign. */
  private static final Pattern ROW = Pattern.compile("%[^\\s%,;|]++[,;|\\t]\\S");

  private static final Pattern RULER = Pattern.compile("[-=_*+|:~` \t]{3,}+|[]\\[{}();,\\s]++");

  /** As a spreadsheet writes a row without values. */
  private static final Pattern EMPTY_ROW = Pattern.compile("(?:[ \t|;,]|\" *+\")*+");

  /** Its {@code text} is without the spaces around it. */
  TextLine(long number, String raw) {
    this(number, raw, TextFiles.strip(raw));
  }

  /** A leading semicolon is left to the caller, since it may end an empty cell. */
  boolean isBlankOrComment() {
    return !startsWithWord()
        && (text.startsWith("#")
            || text.startsWith("//")
            || (text.startsWith("%") && !ROW.matcher(text).lookingAt())
            || matches(EMPTY_ROW));
  }

  boolean startsWithSemicolon() {
    return text.startsWith(";");
  }

  boolean isContent() {
    return !isBlankOrComment() && !startsWithSemicolon();
  }

  /** Whether it is only a ruler or brackets. */
  boolean isDecoration() {
    return !startsWithWord() && !text.startsWith("::") && matches(RULER);
  }

  private boolean startsWithWord() {
    return !text.isEmpty() && Character.isLetterOrDigit(text.charAt(0));
  }

  boolean matches(Pattern pattern) {
    return pattern.matcher(text).matches();
  }

  int indent() {
    return raw.indexOf(text);
  }

  /** The cause for refusing it. */
  String isNoNetwork() {
    String kind =
        text.startsWith("<")
            ? " looks like HTML or XML, as a failed download does, and is not"
            : " is not";
    return Quoting.quote(text) + kind + " an address, a prefix or a range";
  }
}
