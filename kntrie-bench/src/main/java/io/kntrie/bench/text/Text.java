package io.kntrie.bench.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Formats in the same way in every locale. */
public final class Text {
  /** A spreadsheet may skip leading spaces, and takes the full-width signs for the plain ones. */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?!-\\d+(\\.\\d+)?\\z)([\\t\\r\\n]|[\\s\\p{Z}]*+[-=+@\uFF0B\uFF0D\uFF1D\uFF20])");

  private Text() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A number of bytes for each entry. */
  public static String bytes(double perEntry) {
    return format("%.2f", perEntry);
  }

  /** A cell of CSV that a spreadsheet shows as it is, and does not run. */
  public static String withoutFormula(String cell) {
    return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
  }
}
