package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/** Splits a line of configuration or of a report into words, and tells which are addresses. */
final class Tokens {
  private static final String PUNCTUATION = ",;=(){}[]<>|\"'`\u201C\u201D\u2018\u2019";

  /** No address is longer, not even as a range, and the patterns need not run over more. */
  private static final int MAX_LENGTH = 128;

  /** The words up to a comment, without the punctuation around them. */
  final List<Cell> words = new ArrayList<>();

  private final String line;
  private final long number;
  private final StringBuilder joint = new StringBuilder();
  private int at;

  Tokens(String line, long number) {
    this.line = line;
    this.number = number;
    while (at < line.length() && line.charAt(at) != '#' && !line.startsWith("//", at)) {
      char c = line.charAt(at);
      Matcher socket = c == '[' ? Shape.SOCKET.in(line).region(at, line.length()) : null;
      if (socket != null && socket.lookingAt()) {
        add(socket.group(), at);
        at = socket.end();
      } else if (TextFiles.isBlank(c)) {
        at++;
      } else if (PUNCTUATION.indexOf(c) >= 0 || c == '!' || (words.isEmpty() && isBullet(c))) {
        joint.append(line.charAt(at++));
      } else if (!readNote()) {
        readWord();
      }
    }
  }

  String comment() {
    return line.substring(at);
  }

  static List<Cell> of(String line) {
    return new Tokens(line, 0).words;
  }

  static boolean hasAddress(String text) {
    return Cell.any(of(text), word -> word.isAddress) || text.indexOf('\0') >= 0;
  }

  /** Whether a line can be a title: it is no markup, and has no address, not even a damaged one. */
  static boolean mayBeTitle(String text) {
    String first = Cell.textAt(of(text), 0);
    boolean isDamaged = Shape.ADDRESS_START.fits(first) && !Shape.DATE.fits(first);
    return !(isDamaged && !Shape.NAME.fits(first)) && !text.startsWith("<") && !hasAddress(text);
  }

  /** Whether a word that is no address starts as one, and is no name. */
  static boolean startsAsAddress(String word) {
    boolean isV6 = word.indexOf(':') > 0 && Shape.V6_START.fits(word);
    boolean starts = (isV6 || Character.isDigit(word.charAt(0))) && word.length() <= MAX_LENGTH;
    return starts && (!Shape.NAME.fits(word) || Shape.FOUR_PARTS.fits(word));
  }

  /** Whether a word is meant as an address or a network, valid or not. */
  private static boolean isAddress(String word) {
    if (word.length() > MAX_LENGTH || (word.indexOf('.') < 0 && word.indexOf(':') < 0)) {
      return false;
    } else if (word.charAt(0) != ':' && IpPrefix.tryParse(word).isPresent()) {
      return true;
    }
    boolean resembles = Notation.resemblesAddress(word) || Shape.MISTYPED.fits(word);
    boolean isV6 = Shape.V6_START.fits(word) && (word.contains("::") || word.indexOf(':') == 4);
    return Shape.SOCKET.fits(word) || (resembles && (isV6 || !Shape.NAME.fits(word)));
  }

  /** A list's bullet, or the marks that a router puts before a route, as in "*>i". */
  private boolean isBullet(char c) {
    char next = at + 1 < line.length() ? line.charAt(at + 1) : ' ';
    boolean isInternal = c == 'i' && joint.indexOf("*") >= 0 && Character.isDigit(next);
    return isInternal || ("-*+\u2022".indexOf(c) >= 0 && " \t>".indexOf(next) >= 0);
  }

  /** A note is a quoted text, one word after an equals sign, or else the rest of the line. */
  private boolean readNote() {
    String label = Cell.textAt(words, words.size() - 1);
    char last = joint.isEmpty() ? ' ' : joint.charAt(joint.length() - 1);
    char closer = last == '"' || last == '\'' ? last : last == '=' && words.size() > 1 ? ' ' : '\n';
    // Elsewhere the word may be a name, as in "add notes 192.0.2.0/24".
    boolean isLabel = closer != '\n' || words.size() == 1 || label.equals("remark");
    if (!isLabel || Term.of(label) != Term.COMMENT || lastWord().role == Role.COMMENT) {
      return false;
    }
    int end = line.indexOf(closer, at) < 0 ? line.length() : line.indexOf(closer, at);
    add(TextFiles.strip(line.substring(at, end)), at);
    lastWord().isAddress = false;
    lastWord().role = Role.COMMENT;
    at = end;
    return true;
  }

  private Cell lastWord() {
    return words.get(words.size() - 1);
  }

  private static boolean endsWord(char c) {
    return !Character.isLetterOrDigit(c)
        && (c == '#' || TextFiles.isBlank(c) || PUNCTUATION.indexOf(c) >= 0);
  }

  private void readWord() {
    int start = at;
    while (at < line.length() && !endsWord(line.charAt(at))) {
      at++;
    }
    String word = line.substring(start, at);
    String shorter = word.substring(0, word.length() - 1);
    int user = word.indexOf('@');
    boolean mayHaveLabel = word.length() <= MAX_LENGTH && word.indexOf(':') > 0;
    String rest = mayHaveLabel && Shape.LABELLED.fits(word) ? word.split(":", 2)[1] : "";
    if (!rest.isEmpty() && (isAddress(rest) || Shape.SHORT.fits(rest))) {
      add(word.split(":", 2)[0], start);
      joint.append(':');
      add(rest, at - rest.length());
    } else if (user > 0 && isAddress(word.substring(user + 1))) {
      add(word.substring(user + 1), start + user + 1);
    } else if (word.endsWith(":") && !word.endsWith("::")) {
      add(shorter, start);
      joint.append(':');
    } else {
      add(word.endsWith(".") && isAddress(shorter) ? shorter : word, start);
    }
  }

  private void add(String text, int start) {
    if (!text.isEmpty()) {
      words.add(new Cell("", text, number));
      lastWord().joint = joint.toString();
      lastWord().start = start;
      lastWord().isAddress = isAddress(text);
      joint.setLength(0);
    }
  }
}
