package io.kntrie.ip.internal.text;

/** Puts users' text into messages. */
public final class Quoting {
  /** Keeps a message short, however many characters the bad text has. */
  private static final int MAX_SHOWN = 80;

  private Quoting() {}

  /** The start of the text in quotes, on one line, with invisible characters spelled out. */
  public static String quote(CharSequence text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < Math.min(text.length(), MAX_SHOWN); i++) {
      char c = text.charAt(i);
      boolean invisible =
          Character.isISOControl(c)
              || Character.getType(c) == Character.FORMAT
              || (Character.isSpaceChar(c) && c != ' ');
      quoted.append(invisible ? String.format("\\u%04X", (int) c) : c);
    }
    return quoted.append(text.length() > MAX_SHOWN ? "...\"" : "\"").toString();
  }
}
