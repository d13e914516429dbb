package io.kntrie.ip.internal.list;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The other words that configurations, reports and JSON are known to use, in any case. */
enum Keyword {
  /** Names of a network that may stand above its length instead. */
  LENGTH("prefix|cidr|subnet"),
  /** What has such a JSON name must be a network. */
  STRICT(".*(prefix|prefixes|cidrs?)|ips?|ip_?addr(ess)?|network|subnet"),
  /** Names that are no mere labels, as "web" and "office" are. */
  TECHNICAL(".*(subnet|network|range|prefix|cidr|route|addr).*|.*[_-](ip|net)s?"),
  SOURCE("(source|src).*"),
  DESTINATION("(dest|dst).*|target"),
  /** The machine itself, or its other end. */
  OTHER_END("remote|local|left|right|server|forwarders|listen-on.*|(.*name|next|ntp)-?servers?"),
  /** What a router calls the origin of a route, before the route and its next hop. */
  ORIGIN("static|kernel|direct|connected|ospf\\d?|isis|unicast"),
  /** After such a word, an address in a table is part of a remark on the row's network. */
  REMARK("from|of|in|inside|was|see|by"),
  ROUTE(".*route.*"),
  RANGE(".*(range|pool)(-address)?"),
  AFTER_DEFAULT("via|dev|proto|from|nhid|metric|scope|table"),
  BEFORE_DEFAULT("blackhole|unreachable|prohibit|throw"),
  ALLOWING_VERB("allow|permit|accept|pass"),
  DENYING_VERB("deny|block|drop|reject"),
  /** These three count within a name too, as in {@code AllowedIPs} and {@code my_blocklist}. */
  ALLOWING("allow(ed|list)?|permit(ted)?|whitelist(ed)?"),
  DENYING("deny(list)?|denied|disallow(ed)?|blacklist(ed)?|block(ed|list)|ban(ned)?"),
  EXCEPTING("except(ions?)?|exclu(de[ds]?|sions?)|nomatch|unban|inactive"),
  NEGATED("(?-i)[Nn]ot?([-_]\\p{Alpha}|\\p{Lu}).*"),
  REMOVAL("(?-i)no|del|delete|remove|undo|deactivate|-D"),
  /** The name of a setting whose value says what a rule does. */
  ACTION(".*action|then|target"),
  MAYBE_ACTION("access|effect|verdict|policy|mode|type|rule|permission"),
  QUESTION("(is_?)?(allow(ed)?|permit(ted)?|blocked|denied)"),
  /** What may be a verdict in a field, as {@code deny(403)} is. */
  CODE("[\\p{L}_-]+(\\(\\d+\\))?"),
  /** Names without other digits than a family's. An interface's differs from line to line. */
  STEADY("(?!host$)[^0-35789.]*"),
  CAPITALISED("(?-i)\\p{Lu}\\p{Ll}+"),
  COMPANY("(inc|ltd|limited|llc|gmbh|corp|co|ag|sa|bv)\\.?");

  /** No known word is longer, and the patterns need not run over a whole row. */
  private static final int MAX_LENGTH = 40;

  /** A list repeats its words, and one that does not costs no more memory than so many. */
  private static final int MAX_REMEMBERED = 4096;

  @SuppressWarnings("ImmutableEnumChecker") // It only remembers what the pattern says.
  private final Function<String, Boolean> test;

  Keyword(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    test = remembering(word -> pattern.matcher(word).matches(), false);
  }

  boolean is(String word) {
    return test.apply(word);
  }

  static boolean isWord(String text) {
    int index = 0;
    while (index < text.length() && !Character.isLetter(text.charAt(index))) {
      index++;
    }
    return index < text.length() && text.length() <= MAX_LENGTH;
  }

  /** A function of words that is computed once for each. What is no word is {@code unknown}. */
  static <V> Function<String, V> remembering(Function<String, V> function, V unknown) {
    Map<String, V> meanings = new ConcurrentHashMap<>();
    return word -> {
      V meaning = isWord(word) ? meanings.get(word) : unknown;
      if (meaning == null && meanings.size() >= MAX_REMEMBERED) {
        meanings.clear();
      }
      return meaning == null ? meanings.computeIfAbsent(word, function) : meaning;
    };
  }
}
