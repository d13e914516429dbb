package io.kntrie.ip.internal.list;

import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that give roles, in all syntaxes. The first that matches a whole name, without its
 * punctuation, is its meaning. In a pattern, "~" stands for any words such as "ip" and "v4".
 */
enum Term {
  MASK(
      Role.MASK,
      "(ip|v4|v6|sub|net|network|gen|src|source|dst|dest|destination)*mas(ke?|que)(len|length|bits|cidr)?[46]?"
          + "|~(prefix|pfx|cidr|network|subnet|p)(len|length|bits|size|suffix|notation)|wildcard(mask|bits)?"),
  LENGTH(Role.LENGTH, "len|length|(net)?bits|slash"),
  COUNT(Role.COUNT, "size|value|~count|num(ber)?(of)?(ips|hosts|addresses)"),
  NETWORK(
      Role.NETWORK,
      "(ip|v4|v6)*(network|net|subnet|range|block|netblock|netrange|route|prefix|cidr|cidrblock)"
          + "(e?s)?(v?[46])?|inet6?num|allowedips|networkdestination|addressblock"),
  /** One of perhaps several networks, as {@code parent_prefix} is. */
  QUALIFIED(Role.ADDRESS, ".*(prefix(es)?|cidrs?)"),
  FROM(Role.START, "from"),
  TO(Role.END, "to"),
  START(Role.START, ofRange("start|starting|first|from|begin|low|lower|min|von|desde")),
  END(Role.END, ofRange("end|ending|last|to|stop|high|upper|max|bis|hasta")),
  GATEWAY(Role.GATEWAY, ofHost("gateway|gw|nexthop|nh|via|router")),
  PEER(Role.PEER, ofHost("peer|neighbou?r|originator|aggregator|collector|reporter|sensor")),
  TEACHER(Role.PEER, "(learn(ed|t)|received)from~"),
  SERVER(Role.HOST, ofHost("dns|dnsserver|nameserver|resolver|endpoint(?!s)|listen")),
  INTERFACE(Role.HOST, ofHost("prefsrc|interface|broadcast|brd|bcast")),
  COMMENT(Role.COMMENT, "comments?|remarks?|descr|description|rem|notes?|msg|version"),
  NAME(Role.FIELD, "(net|as|org)?name|org|title"),
  ADDRESS(Role.ADDRESS, "~|ips|addresses|hosts"),
  /** One of two addresses. */
  SIDE(Role.ADDRESS, "(src|source|client|remote|dst|dest|destination|server|local|[sd])~"),
  UNKNOWN(Role.ADDRESS, ".*");

  private static final Function<String, Term> MEANINGS = Keyword.remembering(Term::match, UNKNOWN);

  final Role role;
  private final Pattern pattern;

  Term(Role role, String regex) {
    this.role = role;
    pattern = Pattern.compile(regex.replace("~", "(ip|v?4|v?6|address|addr|host)*"));
  }

  private static String ofRange(String words) {
    String neutral = "(ip|v4|v6|address|addr|range|network|net|block|of|number|num|integer|int)*";
    return neutral + "(" + words + ")" + neutral;
  }

  private static String ofHost(String words) {
    return "(ip|v4|v6|bgp|default|local|remote)*(" + words + ")~(id)?(e?s)?";
  }

  static Term of(String name) {
    return MEANINGS.apply(name);
  }

  private static Term match(String text) {
    String name = text.replaceAll("[\\s\\p{Punct}]", "").toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(t -> t.pattern.matcher(name).matches())
        .findFirst()
        .orElse(UNKNOWN);
  }

  boolean namesNetwork() {
    return this == NETWORK || this == QUALIFIED;
  }

  boolean namesAddress() {
    return this == ADDRESS || this == SIDE;
  }

  boolean isVague() {
    return this == UNKNOWN || this == COUNT || this == COMMENT || this == NAME;
  }

  /** Whether a word shows that its line is a header. A title may well say "Networks". */
  static boolean marksHeader(String name) {
    return !of(name).isVague() && !name.matches("(?i).*([^s]s)(?<!bits)");
  }

  /** The role of a text under a name. It is the name's own only if the text can play it. */
  static Role roleOf(String name, String text, boolean isAddress) {
    Term term = of(name);
    if (!isAddress) {
      boolean mayBeLength = term == LENGTH || (term == NETWORK && Keyword.LENGTH.is(name));
      if (term == MASK ? !text.isEmpty() : mayBeLength && Notation.isSlashedLength(text)) {
        return Role.MASK;
      } else if (mayBeLength && Notation.isNumber(Notation.withoutZeroFraction(text))) {
        return Role.LENGTH;
      }
      return term == COUNT && Notation.isNumber(text) ? Role.COUNT : Role.FIELD;
    }
    return switch (Notation.isShortNetmask(text) && term != COMMENT ? MASK : term) {
      case MASK -> Notation.mayBeMask(text) ? Role.MASK : Role.NETWORK; // as under "IP/Mask"
      case LENGTH, COUNT -> Role.ADDRESS;
      case FROM, TO -> Notation.isBare(text) ? term.role : Role.ADDRESS;
      default ->
          (term == END || term.role.isHost()) && !Notation.isSingle(text)
              ? Role.ADDRESS
              : term.role;
    };
  }
}
