package io.kntrie.ip.internal.list;

import static io.kntrie.ip.internal.list.Notation.refusal;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds what a statement must not pass over: a mistyped address, or half a network. */
final class Mistakes {
  /** Bounds the memory for a list whose lines all start differently. */
  private static final int MAX_PLACES = 10_000;

  private static final Pattern VERSION_OR_DATE =
      Pattern.compile("\\d\\..*|[0-3]\\d\\.[01]\\d\\.(\\d\\d)?");

  private final Sink sink;

  /** Where networks have stood, in lines that start alike. */
  private final Set<String> places = new HashSet<>();

  /** Words that start as addresses do. One is a mistake if a later line has a network there. */
  private final Map<String, Cell> suspects = new HashMap<>();

  /** The networks of the last line that had any. */
  private List<Cell> last = List.of();

  Mistakes(Sink sink) {
    this.sink = sink;
  }

  /** Throws {@link IllegalArgumentException} for the first. */
  void check(List<Cell> words, boolean isRule) throws IpListException {
    List<Cell> networks = words.stream().filter(Cell::isCandidate).toList();
    Set<Cell> partners = networks.stream().map(cell -> cell.partner).collect(Collectors.toSet());
    boolean isFilled = false;
    for (Cell word : words) {
      boolean isSuspect =
          !word.isAddress && word.role != Role.COMMENT && Tokens.startsAsAddress(word.text);
      boolean hasPlace =
          (isSuspect || word.isCandidate()) && word.position > 0 && !word.name.isEmpty();
      String place = hasPlace ? words.get(0).text + " " + word.name + " " + word.position : "";
      if (word.role.isPartner() && !partners.contains(word)) {
        checkLonePartner(word, networks, words.get(0).text.equals("option"));
      } else if (word.isCandidate()) {
        isFilled |= hasPlace;
        Cell suspect =
            places.size() < MAX_PLACES && places.add(place) ? suspects.remove(place) : null;
        if (suspect != null) {
          sink.badLine(
              suspect.line,
              Quoting.quote(suspect.text) + " stands where other lines have a network");
        }
        checkEnd(word, words, networks);
      } else if (word.isAddress && word.role.isHost() && !word.text.contains("%")) {
        word.prefixes();
      } else if (isSuspect) {
        checkWord(words, word, isRule, networks.isEmpty());
        if (!isFilled && hasPlace && places.contains(place)) {
          word.prefixes();
        } else if (!isFilled && hasPlace && suspects.size() < MAX_PLACES) {
          suspects.putIfAbsent(place, word);
        }
      }
    }
    last = networks.isEmpty() ? last : networks;
  }

  private String lastBare() {
    return last.size() == 1 && !last.get(0).isWide() ? last.get(0).text : "";
  }

  /** After a prefix, a mask is a setting, as DHCP's "option subnet-mask" is. */
  private void checkLonePartner(Cell cell, List<Cell> networks, boolean isOption) {
    List<Cell> near = networks.isEmpty() ? last : networks;
    boolean isSetting = isOption || (near.stream().anyMatch(Cell::isWide) && !cell.name.isEmpty());
    boolean isMask = cell.role == Role.MASK && (cell.isAddress || cell.text.matches("\\d+|0x.*"));
    boolean isLength = cell.term() == Term.NETWORK || Notation.fitsAsLength(lastBare(), cell.text);
    if (cell.role == Role.END && networks.isEmpty()) {
      throw refusal(cell.text, "is one end of a range, and the other is not on its line");
    } else if (!isSetting && (isMask || (cell.role == Role.LENGTH && isLength))) {
      throw refusal(cell.text, "is a mask or a length, and its address is not beside it");
    }
  }

  private void checkEnd(Cell cell, List<Cell> words, List<Cell> networks) {
    String second =
        networks.size() == 2 && last.isEmpty() && !cell.isSure() ? networks.get(1).text : "";
    if (cell.isWide()) {
      return;
    } else if (cell.term() == Term.TO
        && networks.size() == 1
        && Notation.areAlignedEnds(lastBare(), cell.text)) {
      throw refusal(cell.text, "is one end of a range, and the other is not on its line");
    } else if (cell.text.endsWith(".0") && words.stream().anyMatch(word -> word.role.isHost())) {
      throw refusal(
          cell.text, "is a route without its length, which a router's table can leave out");
    } else if (cell.text.endsWith(".0")
        && second.endsWith(".255")
        && Notation.tryRange(cell.text, second) != null) {
      throw refusal(cell.text, "and the next may be the ends of a range; join them with a hyphen");
    }
  }

  /** Where no address is due, three numbers are a version or a date. */
  private static void checkWord(List<Cell> words, Cell word, boolean isRule, boolean isAlone) {
    String text = word.text;
    Term term = word.term();
    Cell before = words.get(Math.max(0, word.position - 1));
    boolean isBeside =
        before.isAddress || words.get(Math.min(word.position + 1, words.size() - 1)).isAddress;
    boolean isPlausible = term != Term.COMMENT && !VERSION_OR_DATE.matcher(text).matches();
    boolean isDue =
        term.namesNetwork()
            || term.namesAddress()
            || term.role.isHost()
            || (before.isAddress && word.follows(",;"));
    String whole = before.text + word.joint + text;
    boolean isOpen =
        text.endsWith(".")
            && (isBeside || word.follows(":,") || text.indexOf('.') < text.length() - 1);
    if (isOpen && isPlausible && before != word && text.matches("(\\d{1,3}\\.){1,3}")) {
      throw refusal(word.text, "is only the start of an address; write a prefix, with 4 parts");
    } else if (Tokens.isShortOfAddress(text)
        && (isDue || (isRule && term != Term.COMMENT) || (isPlausible && (isAlone || isBeside)))) {
      word.prefixes();
    } else if (isAlone
        && word.follows(",")
        && whole.matches("\\d{1,3}\\.\\d{1,3},\\d{1,3}\\.\\d{1,3}(/\\d+)?")) {
      Notation.parse(whole); // a comma for a dot
    } else if (before.isAddress
        && before.text.contains("/")
        && Notation.isSingle(before.text)
        && Notation.isNumber(text)
        && whole.equals(before.text + text)
        && Notation.fitsAsLength(whole.split("/", 2)[0], whole.split("/", 2)[1])) {
      Notation.parse(before.text + " " + text); // a space in a length
    }
  }
}
