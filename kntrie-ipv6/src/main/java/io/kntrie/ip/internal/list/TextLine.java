package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;

/** A line of a list, or the lines that a quoted field runs over. Its {@code text} is stripped. */
record TextLine(long number, String raw, String text) {
  TextLine(long number, String raw) {
    this(number, raw, TextFiles.strip(raw));
  }

  /** A leading semicolon is left to the caller, since it may end an empty cell. */
  boolean isBlankOrComment() {
    return !startsWithWord() && is(Shape.NO_CONTENT);
  }

  boolean isContent() {
    return !isBlankOrComment() && !text.startsWith(";");
  }

  boolean isRuler() {
    return !startsWithWord() && is(Shape.RULER);
  }

  private boolean startsWithWord() {
    return !text.isEmpty() && Character.isLetterOrDigit(text.charAt(0));
  }

  boolean is(Shape shape) {
    return shape.fits(text);
  }

  int indent() {
    return raw.indexOf(text);
  }

  /** The cause for refusing it. */
  String isNoNetwork() {
    String page = text.startsWith("<") ? " looks like HTML, as a failed download does, and" : "";
    return Quoting.quote(text) + page + " is not an address, a prefix or a range";
  }
}
