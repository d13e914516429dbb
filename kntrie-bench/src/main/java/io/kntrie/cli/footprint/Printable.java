package io.kntrie.cli.footprint;

import io.kntrie.bench.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts names and sizes into a form for people. */
final class Printable {
  /** Controls, and the marks that turn the direction of text or break a line. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private static final double MEGABYTE = 1e6;

  private Printable() {}

  /** A name from a file, with what a terminal would obey spelled out. */
  static String name(String name) {
    return INVISIBLE
        .matcher(name)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Text.format("\\u%04X", found.group().codePointAt(0))));
  }

  static String megabytes(long bytes) {
    String digits = Text.format("%,.2f", (double) bytes / MEGABYTE);
    return digits.equals("-0.00") ? "0.00" : digits;
  }
}
