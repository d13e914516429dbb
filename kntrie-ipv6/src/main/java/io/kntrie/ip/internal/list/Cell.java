package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A cell of a table, a JSON scalar or a word of a statement. It lives as long as its row. */
final class Cell {
  /** The word for a route to all addresses. */
  static final String DEFAULT = "default";

  final String text;
  final long line;

  /** Its heading, its JSON name or the word before it, and what a dialect knows it by. */
  String name;

  String key = "";

  /** Its index in the row, and for a word, where it starts and the punctuation before it. */
  int position;

  int start;
  String joint = "";

  Role role = Role.FIELD;

  /** Whether it is meant as an address or a network, valid or not. */
  boolean isAddress;

  /** Whether it is an element of an array, and so no rival of anything. */
  boolean isListed;

  /** Whether the dialect gave its role. */
  boolean isSettled;

  /** Whether it is part of a network, and no field. */
  boolean isUsed;

  /** Its mask, length, count or end; and a number after it of which the dialect says nothing. */
  @Nullable Cell partner;

  @Nullable Cell number;

  Cell(String name, String text, long line) {
    this.name = name;
    this.text = text;
    this.line = line;
  }

  static List<Cell> where(List<Cell> cells, Predicate<Cell> test) {
    List<Cell> found = new ArrayList<>(cells);
    found.removeIf(test.negate());
    return found;
  }

  static boolean any(List<Cell> cells, Predicate<Cell> test) {
    return cells.stream().anyMatch(test);
  }

  static boolean all(List<Cell> cells, Predicate<Cell> test) {
    return cells.stream().allMatch(test);
  }

  static String textAt(List<Cell> cells, int index) {
    return index >= 0 && index < cells.size() ? cells.get(index).text : "";
  }

  Term term() {
    return Term.of(name);
  }

  boolean isCandidate() {
    return isAddress && role.isCandidate();
  }

  /** Whether the dialect takes it, whatever stands beside it. */
  boolean isSure() {
    return isSettled && role != Role.ADDRESS;
  }

  /** Whether it is a prefix or a range, and not a bare address. */
  boolean isWide() {
    return partner != null || !Notation.isBare(text) || text.equals(DEFAULT);
  }

  boolean isV4() {
    return text.indexOf(':') < 0;
  }

  boolean follows(String punctuation) {
    return !joint.isEmpty() && joint.chars().anyMatch(c -> punctuation.indexOf(c) >= 0);
  }

  /** Whether at most commas and quotes stand before it, as between the arguments of a call. */
  boolean isArgument() {
    return joint.isEmpty() || joint.matches("[,'\"]*");
  }

  /** The role under which it is left out, if it is. */
  Role roleAside() {
    return !role.isCandidate() ? role : isAddress && !isWide() ? Role.HOST : Role.FIELD;
  }

  /** Its text, with a partner that was spelled out after it. */
  String spelling() {
    return partner == null || !partner.isUsed
        ? text
        : text + (partner.role == Role.END ? "-" : "/") + partner.text;
  }

  /** Throws {@link IllegalArgumentException} for a bad network. */
  List<IpPrefix> prefixes() {
    if (partner == null) {
      return Notation.parse(text);
    }
    return switch (partner.role) {
      case END -> Notation.range(text, partner.text);
      case MASK ->
          Notation.masked(
              text, partner.text, partner.name.toLowerCase(Locale.ROOT).contains("wild"));
      case COUNT -> Notation.counted(text, partner.text);
      default -> Notation.withStrictLength(text, partner.text);
    };
  }

  /** Whether both are good networks, and its first prefix holds the other's. */
  boolean surrounds(Cell inner) {
    try {
      return prefixes().get(0).contains(inner.prefixes().get(0));
    } catch (IllegalArgumentException bad) {
      return false;
    }
  }
}
