package io.kntrie.ip.internal.list;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a heading, a JSON name or the word before an address says. Whole names count: {@code
 * last_seen} is no end.
 */
enum Role {
  MASK(
      "(ip|v4|v6|sub|net|network|gen|src|source|dst|dest|destination)*mask(len|length|bits)?"
          + "|(ip|v4|v6)*(prefix|pfx|cidr|network|subnet|p)(len|length|bits|size)"
          + "|wildcard(mask|bits)?"),
  /** A length in one list, and a byte count in another. */
  LENGTH("len|length|bits"),
  COUNT("size|value|(ip|address|host)?count|num(ber)?(of)?(ips|hosts|addresses)"),
  NETWORK(
      "(ip|v4|v6)*(network|net|subnet|range|block|netblock|netrange|route|prefix|cidr|cidrblock)"
          + "(e?s)?(v?[46])?|inet6?num|allowedips|networkdestination"),
  /** One of perhaps several, as {@code parent_prefix} is. */
  QUALIFIED_NETWORK(".*(prefix(es)?|cidrs?)"),
  FIRST(aroundRange("start|starting|first|from|begin|low|lower|min")),
  LAST(aroundRange("end|ending|last|to|stop|high|upper|max")),
  /** A machine that has to do with a network, and is not what the list is about. */
  HOST(
      "(ip|v4|v6|bgp|default|local|remote)*(gateway|gw|nexthop|nh|via|peer|neighbou?r|router|prefsrc"
          + "|dns|dnsserver|nameserver|resolver|endpoint(?!s)|listen|interface|broadcast|brd|bcast"
          + "|originator|aggregator|collector|reporter|sensor|learn(ed|t)from|receivedfrom)"
          + "(ip|v?4|v?6|address|addr|id|host)*(e?s)?"),
  NOTE("comments?|remarks?|descr|description|rem|notes?|msg|version"),
  ADDRESS(
      "(src|source|client|remote|dst|dest|destination|server|local|s|d)?"
          + "(ip|v?4|v?6|address|addr|host)*|ips|addresses|hosts"),
  OTHER(".*");

  private static final Pattern PUNCTUATION = Pattern.compile("[\\s\\p{Punct}]");
  private static final Memo<Role> ROLES = new Memo<>(Role::match, OTHER);

  private final Pattern pattern;

  Role(String regex) {
    pattern = Pattern.compile(regex);
  }

  private static String aroundRange(String words) {
    String neutral = "(ip|v4|v6|address|addr|range|network|net|block|of|number|num|integer|int)*";
    return neutral + "(" + words + ")" + neutral;
  }

  static Role of(String name) {
    return ROLES.of(name);
  }

  private static Role match(String text) {
    String name = PUNCTUATION.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    for (Role role : values()) {
      if (!name.isEmpty() && role.pattern.matcher(name).matches()) {
        return role;
      }
    }
    return OTHER;
  }

  /** Whether a word shows that its line is a header. A title may well say "Networks" or "Notes". */
  static boolean marksHeader(String name) {
    Role role = of(name);
    return role != OTHER
        && role != NOTE
        && role != COUNT
        && !name.matches("(?i).*([^s]s)(?<!bits)");
  }

  boolean isNetwork() {
    return this == NETWORK || this == QUALIFIED_NETWORK;
  }
}
