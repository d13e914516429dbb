package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of configuration or of a report into words, and tells which are addresses. */
final class Words {
  /**
   * A word, without the punctuation around it.
   *
   * @param joint the punctuation between it and the word before
   * @param start where it begins in its line
   */
  record Word(String text, String joint, int start, Kind kind) {
    boolean isAddress() {
      return kind != Kind.PLAIN && kind != Kind.NOTE;
    }

    boolean follows(String punctuation) {
      return !joint.isEmpty() && joint.chars().anyMatch(c -> punctuation.indexOf(c) >= 0);
    }
  }

  enum Kind {
    PLAIN,
    /** Meant as an address or a network, valid or not. */
    ADDRESS,
    /** A network that {@link Phrases} has joined from an address and its mask. */
    PHRASE,
    /** An address with a port. */
    SOCKET,
    /** Free text, such as a rule's comment. */
    NOTE
  }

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

  private static final Pattern FOUR_PARTS = Pattern.compile("(\\d{1,3}\\.){3}\\w{1,3}");
  private static final Pattern V6_START = Pattern.compile("\\p{XDigit}{1,4}:[\\p{XDigit}:].*");

  /** No address is longer, not even as a range, and the patterns need not run over more. */
  private static final int MAX_LENGTH = 128;

  private final String line;
  private final List<Word> words = new ArrayList<>();
  private final StringBuilder joint = new StringBuilder();
  private int at;

  private Words(String line) {
    this.line = line;
  }

  /** The words up to a comment. */
  static List<Word> of(String line) {
    return new Words(line).split();
  }

  static boolean hasAddress(String text) {
    return of(text).stream().anyMatch(Word::isAddress) || text.indexOf('\0') >= 0;
  }

  static boolean endsInAddress(String text) {
    List<Word> words = of(text);
    return !words.isEmpty() && words.get(words.size() - 1).isAddress();
  }

  /** Whether the first word may be an address that has lost a part. */
  static boolean startsLikeAddress(String text) {
    List<Word> words = of(text);
    String first = words.isEmpty() ? "" : words.get(0).text();
    return Notation.mayBeAddress(first)
        && !Notation.isDateTimeOrFraction(first)
        && kindOf(first) == Kind.PLAIN
        && !NAME.matcher(first).matches();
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

  private static Kind kindOf(String word) {
    if (word.length() > MAX_LENGTH || (word.indexOf('.') < 0 && word.indexOf(':') < 0)) {
      return Kind.PLAIN;
    } else if (word.indexOf(':') != 0 && IpPrefix.tryParse(word).isPresent()) {
      return Kind.ADDRESS;
    } else if (Notation.SOCKET.matcher(word).matches()) {
      return word.contains("]/") ? Kind.ADDRESS : Kind.SOCKET;
    }
    boolean resembles = Notation.resemblesAddress(word) || MISTYPED.matcher(word).matches();
    boolean isV6 =
        V6_START.matcher(word).matches() && (word.contains("::") || word.indexOf(':') == 4);
    return resembles && (isV6 || !NAME.matcher(word).matches()) ? Kind.ADDRESS : Kind.PLAIN;
  }

  private List<Word> split() {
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
    if (words.isEmpty()
        || Role.of(words.get(words.size() - 1).text()) != Role.NOTE
        || words.get(words.size() - 1).kind() == Kind.NOTE) {
      return false;
    }
    char last = joint.isEmpty() ? ' ' : joint.charAt(joint.length() - 1);
    boolean isQuoted = last == '"' || last == '\'';
    if (!isQuoted
        && last != '='
        && words.size() > 1
        && !words.get(words.size() - 1).text().equals("remark")) {
      return false; // The word may be a name, as in "add notes 192.0.2.0/24".
    }
    int end =
        isQuoted
            ? line.indexOf(last, at)
            : last == '=' && words.size() > 1 ? line.indexOf(' ', at) : -1;
    end = end < 0 ? line.length() : end;
    words.add(new Word(TextFiles.strip(line.substring(at, end)), joint.toString(), at, Kind.NOTE));
    joint.setLength(0);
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
        && (kindOf(labelled.group(2)) != Kind.PLAIN || isShortOfAddress(labelled.group(2)))) {
      add(labelled.group(1), start);
      joint.append(':');
      add(labelled.group(2), start + labelled.start(2));
    } else if (user > 0 && kindOf(word.substring(user + 1)) != Kind.PLAIN) {
      add(word.substring(user + 1), start + user + 1);
    } else if (word.endsWith(":") && !word.endsWith("::")) {
      add(word.substring(0, word.length() - 1), start);
      joint.append(':');
    } else {
      String shorter = word.substring(0, word.length() - 1);
      add(word.endsWith(".") && kindOf(shorter) != Kind.PLAIN ? shorter : word, start);
    }
  }

  private void add(String word, int start) {
    if (!word.isEmpty()) {
      words.add(new Word(word, joint.toString(), start, kindOf(word)));
      joint.setLength(0);
    }
  }
}
