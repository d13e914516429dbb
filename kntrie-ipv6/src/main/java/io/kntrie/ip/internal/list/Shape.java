package io.kntrie.ip.internal.list;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The looks of words, cells and lines that tell something about them. */
enum Shape {
  /** Surely meant as an address, valid or not: no date, time or version looks like this. */
  ADDRESS(
      "[+-]?\\p{Nd}+\\.\\p{Nd}+(\\.\\w+\\.\\S|(\\.\\w+)?/\\d).*|\\[?(~*:){0,8}:(?![a-zA-Z_]{5}).*"
          + "|\\[?(~{1,5}:){6}.*|(~{1,5}:){1,6}~*/\\d+"),
  /** Four parts or so, of which one may be wrong or missing; or short groups around a gap. */
  MISTYPED(
      ".*?(\\d\\.[^.]{0,4}\\.\\d+\\.\\d|\\d\\.\\d+\\.[^.]{0,4}\\.\\d|\\w\\.\\d+\\.\\d+\\.\\d"
          + "|\\d\\.\\d+\\.(\\d+|[x*])\\.[\\w*]).*|[23]\\w{3}(:\\w{1,5}){7}(/\\w*)?"
          + "|(\\w{1,5}:){1,7}:((\\w{1,5}:)*\\w{0,3}\\d\\w{0,3})?(/\\w*)?"),
  /** Names, versions, URLs, object identifiers and fingerprints that have such parts. */
  NAME(
      ".*\\p{Alpha}{2}\\w*[-_/@].*|v\\d.*|.*\\.(?![xX]+$)\\p{Alpha}{2,}\\.?|.*://.*|/.*"
          + "|\\.?(\\d+\\.){5,}\\d+|(~{2}[:.]){5,}.*|:+|\\p{Alpha}+(\\.\\p{Alpha}+)+.*"),
  /** Too short to be sure of: only a mistake where an address is due. */
  SHORT("\\d{1,3}\\.\\d{1,3}\\.(\\d{1,3})?\\.?|[23]~{3}(:~{1,4}){2,}:?"),
  ADDRESS_START("([+-]?\\p{Nd}+[./]\\p{Nd}|~{1,5}:~)\\S*"),
  V6_START("~{1,4}:(~|:).*"),
  FOUR_PARTS("(\\d{1,3}\\.){3}\\w{1,3}"),
  DATE(
      "\\d\\d?[./]\\d\\d?[./]\\d{2,4}|\\d{4}[./]\\d\\d[./]\\d\\d|\\d\\d?(:\\d\\d){1,2}|\\d+\\.\\d+"),
  VERSION("\\d\\..*|[0-3]\\d\\.[01]\\d\\.(\\d\\d)?"),
  /** As hosts.allow writes a network. */
  OPEN_ENDED("(\\d{1,3}\\.){1,3}"),
  COMMA_FOR_DOT("\\d{1,3}\\.\\d{1,3},\\d{1,3}\\.\\d{1,3}(/\\d+)?"),
  /** An address with a port, or IPv6 in brackets with a port or a length. */
  SOCKET("(?:(\\d++(?:\\.\\d++){3})(?=:)|\\[([~.]*+:[~:.]*+)])([:/])(\\d{1,5})"),
  /** As in {@code ip4:192.0.2.0/24}. The label cannot be a group of IPv6. */
  LABELLED("(?!\\d)([^:]*?[g-zG-Z_][^:]*+):((?:[^:]|::).*)"),
  /** Only where all four parts have three digits can none be meant as octal. */
  PADDED("\\d{3}(\\.\\d{3}){3}(/.*)?"),
  /** What adds a prefix's more specific routes, as in BIRD and RPSL, or a registry's footnote. */
  SUFFIX("(?<=/\\d{1,3})(\\+|\\^[-+\\d]+| ?\\[\\d+])$"),
  BETWEEN_NETWORKS(" ?[,;\\n]\\s*+|(?<=/\\d{1,3})\\s++(?=[~.:]++/)"),
  WHOLE_CELL("[^\\s;,{}'\"]++(\\s*+[-\u2013\u2014]\\s*+[^\\s;,]++)?( \\[\\d++])?"),
  NAMED_RANGE(".*:\\d+(\\.\\w+){3}-[\\w.]+"),
  /** A setting or a call, whose commas separate no cells. */
  SETTING("(?s)([\\w.-]++( \\w++)? ?=|[^,;|\\t\"()]*+\\([^,)]*+,).*"),
  EDGE_OF_BLOCK("[^,;|]*[{(\\[]|end-\\w++|exit"),
  SECTION("\\[{1,2}([\\w .-]+)]{1,2}"),
  ROUTE("([^\\s,;|#]++ ++){0,2}(via|dev) \\S.*"),
  /** Cisco's remarks in a routing table, whose networks are no routes. */
  ROUTER_REMARK(".* is (variably )?subnetted\\b.*|Gateway of last resort is \\d.*"),
  KEY_AND_VALUE("[\\p{L} -]+:.*"),
  WITH_YEAR("(?s).*\\b(19|20)\\d\\d\\b.*"),
  RULER("(?!::)[-=_*+|:\\x7E` \t]{3,}+|[]\\[{}();,\\s]++"),
  /** An empty row of a spreadsheet, or a comment. A first cell may start with a percent sign. */
  NO_CONTENT("(?s)(?:[ \t|;,]|\" *+\")*+|(#|//|%(?![^\\s%,;|]++[,;|\\t]\\S)).*"),
  /** A "!" before an address makes an exception instead. */
  REMARK_LINE("!(?!\\s*+~*[.:]).*|-- .*"),
  /** A "/*" at the end of a setting is a pattern of paths. */
  COMMENT_START("(?<=^|[;{}])\\s*+/\\*|(?<!\\S)/\\*+\\s+\\S|<!--"),
  /** After any comments. A bracket starts JSON only if a value follows it; "[Title]" is text. */
  JSON_START(
      "(?:\\s++|(?://|#)[^\\n\\r]*+|/\\*(?>(?s:.*?)\\*/))*+"
          + "(\\{(?!\\s*+\\d)|\\[(?!\\[\\p{Alpha})\\s*+([\\[\\]{\"]|/[/*]))"),
  WEB_PAGE("(?i)<(!doctype|\\?xml|html|head|body|title|h1|pre|div|br|p|center|error)\\b.*"),
  /** What a server says when it refuses a download, often with its client's address. */
  REFUSAL("(?i)[^#]*\\b(your|error|exceeded|forbidden|too many|access denied|rate.limit\\w*)\\b.*");

  private final Pattern pattern;

  /** A tilde stands for a hexadecimal digit. */
  Shape(String regex) {
    pattern = Pattern.compile(regex.replace("~", "\\p{XDigit}"));
  }

  Matcher in(String text) {
    return pattern.matcher(text);
  }

  boolean fits(String text) {
    return in(text).matches();
  }

  List<String> split(String text) {
    return List.of(pattern.split(text, -1));
  }
}
