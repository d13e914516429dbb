package io.kntrie.ip.internal.text;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what looks like an address or a prefix anywhere in a text. */
public final class EmbeddedAddresses {
  private static final String V4 = "\\d{1,3}(?:\\.\\d{1,3}){3}";

  /** The first group is what may be IPv6. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:(?<![\\d.])"
              + V4
              + "(?!\\.?\\d)"
              + "|(?<!\\w)((?:\\p{XDigit}{0,4}:){2,8}(?:"
              + V4
              + "|\\p{XDigit}{0,4}))(?![\\w:]))(?:/\\d{1,3})?");

  private EmbeddedAddresses() {}

  /** IPv6 must be valid and have a digit, since times and names have colons too. */
  public static void find(String text, Consumer<String> action) {
    if (text.indexOf('.') == text.lastIndexOf('.') && text.indexOf(':') == text.lastIndexOf(':')) {
      return;
    }
    Matcher found = ADDRESS.matcher(text);
    for (int from = 0; found.find(from); ) {
      String v6 = found.group(1);
      boolean isAddress =
          v6 == null
              || (v6.chars().anyMatch(Character::isDigit) && new IpParser(v6).parseAddress());
      if (isAddress) {
        action.accept(found.group());
      }
      from = isAddress ? found.end() : found.start() + 1;
    }
  }
}
