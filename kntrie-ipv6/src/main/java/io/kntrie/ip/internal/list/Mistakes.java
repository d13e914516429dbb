package io.kntrie.ip.internal.list;

import static io.kntrie.ip.internal.list.Notation.refusal;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds what a statement must not pass over: a mistyped address, or half a network. */
final class Mistakes {
  /** Bounds the memory for a list whose lines all start differently. */
  private static final int MAX_PLACES = 10_000;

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
    List<Cell> networks = Cell.where(words, Cell::isCandidate);
    Set<Cell> partners = networks.stream().map(cell -> cell.partner).collect(Collectors.toSet());
    boolean hasHost = Cell.any(words, word -> word.role.isHost());
    boolean isUnwanted = Cell.any(words, w -> w.isAddress && w.isSettled && w.role == Role.FIELD);
    boolean isFilled = false;
    for (Cell word : words) {
      boolean isSuspect =
          !word.isAddress && word.role != Role.COMMENT && Tokens.startsAsAddress(word.text);
      boolean hasPlace =
          (isSuspect || word.isCandidate()) && word.position > 0 && !word.name.isEmpty();
      String place = hasPlace ? words.get(0).text + " " + word.name + " " + word.position : "";
      if (word.role.isPartner() && !partners.contains(word)) {

        checkLonePartner(word, networks, isUnwanted || words.get(0).text.equals("option"));
      } else if (word.isCandidate()) {
        isFilled |= hasPlace;
        boolean isNew = places.size() < MAX_PLACES && places.add(place);
        Cell suspect = isNew ? suspects.remove(place) : null;
        if (suspect != null) {
          sink.badLine(suspect.line, Quoting.quote(suspect.text) + " stands in a network's place");
        }
        checkEnd(word, networks, hasHost);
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
    boolean isSetting = isOption || (Cell.any(near, Cell::isWide) && !cell.name.isEmpty());
    boolean isMask = cell.role == Role.MASK && (cell.isAddress || cell.text.matches("\\d+|0x.*"));
    boolean fitsLast = networks.isEmpty() && Notation.fitsAsLength(lastBare(), cell.text);
    boolean isLength = fitsLast || Keyword.LENGTH.is(cell.name);
    if (cell.role == Role.END && networks.isEmpty()) {
      throw refusal(cell.text, "is one end of a range, and the other is not on its line");
    } else if (!isSetting && (isMask || (cell.role == Role.LENGTH && isLength))) {
      throw refusal(cell.text, "is a mask or a length, and its address is not beside it");
    }
  }

  private void checkEnd(Cell cell, List<Cell> networks, boolean hasHost) {
    boolean isPair = networks.size() == 2 && last.isEmpty() && !cell.isSure();
    boolean endsBlock = isPair && networks.get(1).text.endsWith(".255");
    boolean isEnd = cell.term() == Term.TO && networks.size() == 1 && !cell.isWide();
    boolean startsBlock = !cell.isWide() && cell.text.endsWith(".0");
    if (isEnd
        && !lastBare().isEmpty()
        && last.get(0).term() == Term.FROM
        && Notation.tryRange(lastBare(), cell.text) != null) {
      throw refusal(cell.text, "is one end of a range, and the other is not on its line");
    } else if (startsBlock && hasHost) {
      throw refusal(cell.text, "is a route without its length, which a router can leave out");
    } else if (startsBlock && endsBlock) {
      throw refusal(cell.text, "and the next may be the ends of a range; join them with a hyphen");
    }
  }

  /** Where no address is due, three numbers are a version or a date. */
  private static void checkWord(List<Cell> words, Cell word, boolean isRule, boolean isAlone) {
    String text = word.text;
    Term term = word.term();
    Cell before = words.get(Math.max(0, word.position - 1));
    Cell after = words.get(Math.min(word.position + 1, words.size() - 1));
    boolean isBeside = before.isAddress || after.isAddress;
    boolean isPlausible = term != Term.COMMENT && !Shape.VERSION.fits(text);
    boolean isNamed = term.namesNetwork() || term.namesAddress() || term.role.isHost();
    boolean isDue =
        isNamed || (isRule && term != Term.COMMENT) || (before.isAddress && word.follows(",;"));
    boolean isListed = isBeside || word.follows(":,") || text.indexOf('.') < text.length() - 1;
    String[] prefix = (before.text + word.joint + text).split("/", 2);
    boolean isCut = before.isAddress && prefix.length == 2 && Notation.isSingle(before.text);
    if (isListed && isPlausible && before != word && Shape.OPEN_ENDED.fits(text)) {
      throw refusal(text, "is only the start of an address; write a prefix, with 4 parts");
    } else if ((isDue || (isPlausible && (isAlone || isBeside))) && Shape.SHORT.fits(text)) {
      word.prefixes();
    } else if (isAlone && Shape.COMMA_FOR_DOT.fits(before.text + word.joint + text)) {
      Notation.parse(before.text + word.joint + text);
    } else if (isCut && before.text.contains("/") && Notation.fitsAsLength(prefix[0], prefix[1])) {
      Notation.parse(before.text + " " + text); // a space in a length
    }
  }
}
