package io.kntrie.ip.internal.list;

import static io.kntrie.ip.internal.list.Notation.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a parser needs to know of a list. {@link #toString} and {@link #parse} are inverses.
 *
 * @param roles by a column's number or a name in lower case; {@link #OTHERS} covers the rest
 */
public record Dialect(Syntax syntax, Map<String, String> options, Map<String, Role> roles) {
  static final String OTHERS = "*";

  private static final String SEPARATORS = ",;\t| :";
  private static final List<String> SEPARATOR_NAMES =
      List.of("comma", "semicolon", "tab", "bar", "space", "colon");

  /** How a list falls into rows and cells, and the options that say more. */
  public enum Syntax {
    PLAIN("titles=\\d{1,9}|text=skip"),
    TABLE(
        "titles=\\d{1,9}|text=skip|header=(yes|no)|separator=(comma|semicolon|tab|bar|space|colon)"),
    DELEGATED(""),
    STATEMENTS(""),
    JSON(""),
    MMDB("");

    private final String options;

    Syntax(String options) {
      this.options = options;
    }

    boolean hasColumns() {
      return this == PLAIN || this == TABLE;
    }

    /** Whether networks are searched for by name, wherever they stand. */
    boolean isSearched() {
      return this == STATEMENTS || this == JSON;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Dialect of(Syntax syntax) {
    return new Dialect(syntax, Map.of(), Map.of());
  }

  /** Throws {@link IllegalArgumentException} with the cause. */
  public static Dialect parse(String text) {
    List<String> words = List.of(text.strip().split("\\s+", -1));
    Syntax syntax = oneOf(Syntax.values(), words.get(0), "syntax");
    Dialect dialect = of(syntax);
    for (String word : words.subList(1, words.size())) {
      int colon = word.lastIndexOf(':');
      int size = dialect.options.size() + dialect.roles.size();
      if (word.matches(syntax.options)) {
        dialect = dialect.with(word.split("=", 2)[0], word.split("=", 2)[1]);
      } else if (colon > 0 && syntax != Syntax.MMDB && syntax != Syntax.DELEGATED) {
        String name = word.substring(0, colon).replaceAll("%(?!\\p{XDigit}{2})", "%25");
        Role role = oneOf(Role.values(), word.substring(colon + 1), "role");
        dialect = dialect.with(URLDecoder.decode(name.replace("+", "%2B"), UTF_8), role);
      } else {
        String known = syntax.options.isEmpty() ? "none" : syntax.options.replace("\\d{1,9}", "N");
        throw refusal(word, "is no NAME:ROLE or option of " + syntax + ", which has " + known);
      }
      if (size == dialect.options.size() + dialect.roles.size()) {
        throw refusal(word, "repeats a name of the dialect");
      }
    }
    return dialect;
  }

  private static <T> T oneOf(T[] values, String word, String what) {
    return Stream.of(values)
        .filter(value -> value.toString().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() -> refusal(word, "is no " + what + "; choose from " + List.of(values)));
  }

  private static <V> Map<String, V> plus(Map<String, V> map, String name, V value) {
    Map<String, V> copy = new LinkedHashMap<>(map);
    copy.put(name.toLowerCase(Locale.ROOT), value);
    return Collections.unmodifiableMap(copy);
  }

  Dialect with(String name, Role role) {
    return new Dialect(syntax, options, plus(roles, name, role));
  }

  Dialect with(String option, String value) {
    return new Dialect(syntax, plus(options, option, value), roles);
  }

  Dialect with(Map<String, Role> all) {
    return new Dialect(syntax, options, Collections.unmodifiableMap(all));
  }

  static Dialect table(char separator) {
    return of(Syntax.TABLE).with("separator", SEPARATOR_NAMES.get(SEPARATORS.indexOf(separator)));
  }

  char separator() {
    return SEPARATORS.charAt(SEPARATOR_NAMES.indexOf(options.getOrDefault("separator", "comma")));
  }

  /** The dialect that takes its networks from one column or name alone, or from all. */
  Dialect choosing(String column) {
    Map<String, Role> kept = new LinkedHashMap<>(roles);
    kept.values().removeIf(role -> !role.isPartner() && role != Role.SCORE);
    Role others = column.equals(OTHERS) ? Role.NETWORK : Role.FIELD;
    return with(kept).with(column, Role.NETWORK).with(OTHERS, others);
  }

  /** Whether the user has said which addresses count, so that the others need no attention. */
  boolean hasChosen() {
    return roles.getOrDefault(OTHERS, Role.REFUSED) != Role.REFUSED;
  }

  /** Gives a cell its role: by the longest end of its dotted key, its name, or its number. */
  void assign(Cell cell) {
    String key = cell.key.toLowerCase(Locale.ROOT);
    Role role = key.equals(OTHERS) ? null : roles.get(key);
    for (int dot = 0; role == null && (dot = key.indexOf('.', dot) + 1) > 0; ) {
      role = roles.get(key.substring(dot));
    }
    if (role == null && syntax == Syntax.STATEMENTS && cell.isAddress) {
      role = roles.get(cell.name.toLowerCase(Locale.ROOT).replaceFirst("^--?", ""));
      role = role == null ? roles.get(String.valueOf(cell.position + 1)) : role;
    }
    Role others = roles.get(OTHERS);
    if (role == null && others != null && cell.isAddress && !cell.role.isPartner()) {
      // A chosen member chooses all that is inside it.
      boolean isInside =
          hasChosen()
              && roles.keySet().stream().anyMatch(name -> ("." + key).contains("." + name + "."));
      role = others == Role.NETWORK || (cell.isCandidate() && !isInside) ? others : null;
    }
    if (role != null && !(role.isCandidate() && Notation.isShortNetmask(cell.text))) {
      cell.isSettled = true;
      cell.role = role;
    }
  }

  /** A name is escaped as in a URL, so that it is one word and a shell's quotes can hold it. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(syntax.toString());
    options.forEach((option, value) -> text.append(' ').append(option).append('=').append(value));
    roles.forEach((name, role) -> text.append(' ').append(escaped(name)).append(':').append(role));
    return text.toString();
  }

  private static String escaped(String name) {
    return URLEncoder.encode(name, UTF_8)
        .replace("+", "%20")
        .replace("%23", "#")
        .replace("%2F", "/");
  }
}
