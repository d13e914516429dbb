package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of configuration or of a report into words, and tells which are addresses. */
final class Tokens {
  private static final String PUNCTUATION = ",;=(){}[]<>|\"'`\u201C\u201D\u2018\u2019";

  /** As in {@code ip4:192.0.2.0/24}. The label cannot be a group of IPv6. */
  private static final Pattern LABELLED =
      Pattern.compile("([^:]*?[g-zG-Z_][^:]*+):((?:[^:]|::).*)");

  /** Four parts or so, of which one may be wrong or missing; or short groups around a gap. */
  private static final Pattern MISTYPED =
      Pattern.compile(
          ".*?(\\d\\.[^.]{0,4}\\.\\d+\\.\\d|\\d\\.\\d+\\.[^.]{0,4}\\.\\d|\\w\\.\\d+\\.\\d+\\.\\d|\\d\\.\\d+\\.(\\d+|[x*])\\.[\\w*]).*"
              + "|(\\w{1,5}:){1,7}:((\\w{1,5}:)*\\w{0,3}\\d\\w{0,3})?(/\\w*)?|[23]\\w{3}(:\\w{1,5}){7}(/\\w*)?");

  /** Names, versions, URLs, object identifiers and fingerprints that have such parts. */
  private static final Pattern NAME =
      Pattern.compile(
          ".*\\p{Alpha}{2}\\w*[-_/@].*|v\\d.*|.*\\.(?![xX]+$)\\p{Alpha}{2,}\\.?|.*://.*|/.*"
              + "|\\.?(\\d+\\.){5,}\\d+|(\\p{XDigit}{2}[:.]){5,}.*|:+|\\p{Alpha}+(\\.\\p{Alpha}+)+.*");

  /** Too short to be sure of: only a mistake where an address is due. */
  private static final Pattern SHORT =
      Pattern.compile(
          "\\d{1,3}\\.\\d{1,3}\\.(\\d{1,3})?\\.?|[23]\\p{XDigit}{3}(:\\p{XDigit}{1,4}){2,}:?");

  /** The start of an address, which is no date, time or fraction. */
  private static final Pattern DAMAGED =
      Pattern.compile(
          "(?!(\\d{1,2}[./]\\d{1,2}[./]\\d{2,4}|\\d{4}[./]\\d\\d[./]\\d\\d|\\d\\d?(:\\d\\d){1,2}|\\d+\\.\\d+)$)"
              + "([+-]?\\p{Nd}+[./]\\p{Nd}|\\p{XDigit}{1,5}:\\p{XDigit})\\S*");

  private static final Pattern FOUR_PARTS = Pattern.compile("(\\d{1,3}\\.){3}\\w{1,3}");
  private static final Pattern V6_START = Pattern.compile("\\p{XDigit}{1,4}:[\\p{XDigit}:].*");

  /** No address is longer, not even as a range, and the patterns need not run over more. */
  private static final int MAX_LENGTH = 128;

  private final String line;
  private final long number;
  private final List<Cell> words = new ArrayList<>();
  private final StringBuilder joint = new StringBuilder();
  private int at;

  private Tokens(String line, long number) {
    this.line = line;
    this.number = number;
  }

  /** The words up to a comment, without the punctuation around them. */
  static List<Cell> of(String line) {
    return new Tokens(line, 0).split();
  }

  /** As {@link #of(String)}, and reports the comment. */
  static List<Cell> of(TextLine line, Sink sink) {
    Tokens tokens = new Tokens(line.raw(), line.number());
    List<Cell> words = tokens.split();
    sink.comment(line.raw().substring(tokens.at), line.number());
    return words;
  }

  static boolean hasAddress(String text) {
    return of(text).stream().anyMatch(word -> word.isAddress) || text.indexOf('\0') >= 0;
  }

  static boolean endsInAddress(String text) {
    List<Cell> words = of(text);
    return !words.isEmpty() && words.get(words.size() - 1).isAddress;
  }

  /** Whether a line can be a title: it is no markup, and has no address, not even a damaged one. */
  static boolean mayBeTitle(String text) {
    String first = Phrases.textAt(of(text), 0);
    boolean isDamaged = DAMAGED.matcher(first).matches() && !NAME.matcher(first).matches();
    return !isDamaged && !text.startsWith("<") && !hasAddress(text);
  }

  /** Whether a word that is no address starts as one, and is no name. */
  static boolean startsAsAddress(String word) {
    return (Character.isDigit(word.charAt(0))
            || (word.indexOf(':') > 0 && V6_START.matcher(word).matches()))
        && word.length() <= MAX_LENGTH
        && (!NAME.matcher(word).matches() || FOUR_PARTS.matcher(word).matches());
  }

  static boolean isShortOfAddress(String word) {
    return SHORT.matcher(word).matches();
  }

  /** Whether a word is meant as an address or a network, valid or not. */
  private static boolean isAddress(String word) {
    if (word.length() > MAX_LENGTH || (word.indexOf('.') < 0 && word.indexOf(':') < 0)) {
      return false;
    } else if ((word.indexOf(':') != 0 && IpPrefix.tryParse(word).isPresent())
        || Notation.SOCKET.matcher(word).matches()) {
      return true;
    }
    boolean resembles = Notation.resemblesAddress(word) || MISTYPED.matcher(word).matches();
    boolean isV6 =
        V6_START.matcher(word).matches() && (word.contains("::") || word.indexOf(':') == 4);
    return resembles && (isV6 || !NAME.matcher(word).matches());
  }

  private List<Cell> split() {
    while (at < line.length()) {
      char c = line.charAt(at);
      Matcher socket = c == '[' ? Notation.SOCKET.matcher(line).region(at, line.length()) : null;
      if (socket != null && socket.lookingAt()) {
        add(socket.group(), at);
        at = socket.end();
      } else if (TextFiles.isBlank(c)) {
        at++;
      } else if (c == '#' || line.startsWith("//", at)) {
        break;
      } else if (PUNCTUATION.indexOf(c) >= 0 || c == '!' || (words.isEmpty() && isBullet())) {
        joint.append(line.charAt(at++));
      } else if (!readNote()) {
        readWord();
      }
    }
    return words;
  }

  /** A list's bullet, or the marks that a router puts before a route, as in "*>i". */
  private boolean isBullet() {
    if (line.charAt(at) == 'i' && joint.indexOf("*") >= 0) {
      return at + 1 < line.length() && Character.isDigit(line.charAt(at + 1));
    }
    return "-*+\u2022".indexOf(line.charAt(at)) >= 0
        && (at + 1 == line.length() || " \t>".indexOf(line.charAt(at + 1)) >= 0);
  }

  /** A note is a quoted text, one word after an equals sign, or else the rest of the line. */
  private boolean readNote() {
    Cell label = words.isEmpty() ? null : words.get(words.size() - 1);
    if (label == null || Term.of(label.text) != Term.COMMENT || label.role == Role.COMMENT) {
      return false;
    }
    char last = joint.isEmpty() ? ' ' : joint.charAt(joint.length() - 1);
    boolean isQuoted = last == '"' || last == '\'';
    if (!isQuoted && last != '=' && words.size() > 1 && !label.text.equals("remark")) {
      return false; // The word may be a name, as in "add notes 192.0.2.0/24".
    }
    int end =
        isQuoted
            ? line.indexOf(last, at)
            : last == '=' && words.size() > 1 ? line.indexOf(' ', at) : -1;
    end = end < 0 ? line.length() : end;
    if (add(TextFiles.strip(line.substring(at, end)), at)) {
      words.get(words.size() - 1).isAddress = false;
      words.get(words.size() - 1).role = Role.COMMENT;
    }
    at = end;
    return true;
  }

  private static boolean endsWord(char c) {
    return c == '#' || (!Character.isLetterOrDigit(c) && PUNCTUATION.indexOf(c) >= 0);
  }

  private void readWord() {
    int start = at;
    while (at < line.length()
        && !TextFiles.isBlank(line.charAt(at))
        && !endsWord(line.charAt(at))) {
      at++;
    }
    String word = line.substring(start, at);
    int user = word.indexOf('@');
    Matcher labelled =
        word.length() <= MAX_LENGTH && word.indexOf(':') > 0 && !Character.isDigit(word.charAt(0))
            ? LABELLED.matcher(word)
            : null;
    if (labelled != null
        && labelled.matches()
        && (isAddress(labelled.group(2)) || isShortOfAddress(labelled.group(2)))) {
      add(labelled.group(1), start);
      joint.append(':');
      add(labelled.group(2), start + labelled.start(2));
    } else if (user > 0 && isAddress(word.substring(user + 1))) {
      add(word.substring(user + 1), start + user + 1);
    } else if (word.endsWith(":") && !word.endsWith("::")) {
      add(word.substring(0, word.length() - 1), start);
      joint.append(':');
    } else {
      String shorter = word.substring(0, word.length() - 1);
      add(word.endsWith(".") && isAddress(shorter) ? shorter : word, start);
    }
  }

  private boolean add(String text, int start) {
    Cell word = new Cell("", text, number);
    word.joint = joint.toString();
    word.start = start;
    word.isAddress = isAddress(text);
    joint.setLength(text.isEmpty() ? joint.length() : 0);
    return !text.isEmpty() && words.add(word);
  }
}
