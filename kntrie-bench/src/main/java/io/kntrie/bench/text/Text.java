package io.kntrie.bench.text;

import java.util.Locale;

/** Formats in the same way in every locale. */
public final class Text {
  private Text() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A number of bytes for each entry. */
  public static String bytes(double perEntry) {
    return format("%.2f", perEntry);
  }
}
