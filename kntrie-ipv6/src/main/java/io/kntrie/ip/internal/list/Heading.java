package io.kntrie.ip.internal.list;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a column's heading or a JSON name says. Whole names count: {@code last_seen} is no end. */
enum Heading {
  FIRST(aroundRange("start|first|from|begin|low|lower|min")),
  LAST(aroundRange("end|last|to|stop|high|upper|max")),
  MASK(
      "(ip|sub|net|network)*mask(len|length|bits)?|(prefix|pfx|cidr|network|subnet)(len|length|bits)"),
  /** A length in one list, and a network or a byte count in another. */
  PERHAPS_MASK("len|length|bits|prefix|cidr"),
  NETWORK("(ip)?(v4|v6)?(network|net|subnet|range|block)"),
  HOST(
      "(src|source|client|remote|dst|dest|destination|server|local|peer|gateway|nexthop)?"
          + "(ip|v4|v6|address|addr|host)*"),
  OTHER(".*");

  /** No known name is longer, and the patterns need not run over a whole row. */
  private static final int MAX_LENGTH = 40;

  private static final Pattern PUNCTUATION = Pattern.compile("[\\s\\p{Punct}]");

  private final Pattern pattern;

  Heading(String regex) {
    pattern = Pattern.compile(regex);
  }

  private static String aroundRange(String words) {
    String neutral = "(ip|v4|v6|address|addr|range|network|net|block|of|number|num|integer|int)*";
    return neutral + "(" + words + ")" + neutral;
  }

  static Heading of(String text) {
    String name =
        text.length() > MAX_LENGTH
            ? ""
            : PUNCTUATION.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    for (Heading heading : values()) {
      if (!name.isEmpty() && heading.pattern.matcher(name).matches()) {
        return heading;
      }
    }
    return OTHER;
  }
}
