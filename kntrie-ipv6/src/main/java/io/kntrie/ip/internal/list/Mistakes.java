package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Words.Kind;
import io.kntrie.ip.internal.list.Words.Word;
import io.kntrie.ip.internal.text.Quoting;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds what a line of configuration must not pass over: a mistyped address, or half a network. */
final class Mistakes {
  /** An address with a comma for its second dot. */
  private static final Pattern HALVES =
      Pattern.compile("\\d{1,3}\\.\\d{1,3},\\d{1,3}\\.\\d{1,3}(/\\d+)?");

  private static final Pattern VERSION_OR_DATE =
      Pattern.compile("\\d\\..*|[0-3]\\d\\.[01]\\d\\.\\d\\d");

  /** Where networks stand in the list's first lines. */
  private final Set<Place> places = new HashSet<>();

  /** The last line's address, if it was bare and alone. */
  private String lastBare = "";

  private boolean isFirst = true;

  /** A word's place in lines that start alike. */
  private record Place(String firstWord, String name, int position) {
    static Place of(List<Word> words, int position) {
      return new Place(words.get(0).text(), words.get(Math.max(0, position - 1)).text(), position);
    }
  }

  Mistakes(List<Line> sample) {
    for (Line line : sample) {
      List<Word> words = Words.of(line.raw());
      for (int position = 1; position < words.size(); position++) {
        Word word = words.get(position);
        boolean mayBeHost =
            Statement.namesHost(words.get(position - 1).text())
                && (Notation.isBare(word.text()) || Notation.isOneHost(word.text()));
        if (word.kind() == Kind.ADDRESS && !mayBeHost && !words.get(position - 1).isAddress()) {
          places.add(Place.of(words, position));
        }
      }
    }
  }

  /** Whether other lines have a network where this one has a word. */
  boolean isDue(List<Word> words, int position) {
    return places.contains(Place.of(words, position));
  }

  /** Throws {@link IllegalArgumentException} for the first. */
  void check(Statement statement, List<Word> words, List<Network> networks) {
    Set<Integer> partners = new HashSet<>();
    for (Network network : networks) {
      checkWhole(network, networks);
      partners.add(network.partner() == null ? -1 : network.partner().position());
    }
    boolean hasWide = networks.stream().anyMatch(Network::isWide);
    boolean hasOnlyHosts = networks.stream().allMatch(Network::isHost);
    int firstFilled =
        networks.stream()
            .mapToInt(network -> network.cell().position())
            .filter(position -> isDue(words, position))
            .findFirst()
            .orElse(words.size());
    for (Cell cell : statement.cells) {
      if (isMask(cell)
          && !partners.contains(cell.position())
          && (!hasWide || cell.name().isEmpty())) {
        throw refusal(cell, "is a mask or a length, and its address is not beside it");
      } else if (words.get(cell.position()).kind() == Kind.PLAIN
          && Words.startsAsAddress(cell.text())) {
        if (cell.position() < firstFilled && isDue(words, cell.position())) {
          Notation.parse(cell.text());
        }
        checkWord(statement, words, cell, hasOnlyHosts);
      }
    }
    if (isFirst
        && networks.size() == 2
        && looksLikeRange(networks.get(0).cell().text(), networks.get(1).cell().text())) {
      throw refusal(
          networks.get(0).cell(),
          "and the address after it may be the ends of a range; join them with a hyphen");
    }
    isFirst &= networks.isEmpty();
    lastBare = networks.size() == 1 && !hasWide ? networks.get(0).cell().text() : "";
  }

  private static boolean looksLikeRange(String first, String last) {
    return first.endsWith(".0") && last.endsWith(".255") && Notation.areAlignedEnds(first, last);
  }

  private void checkWhole(Network network, List<Network> networks) {
    Cell cell = network.cell();
    if (!network.isDefault() && cell.role() != Role.NOTE && cell.text().indexOf('%') < 0) {
      network.prefixes();
    }
    if (network.isWide() || network.isHost()) {
      return;
    }
    boolean isEnd =
        cell.role() == Role.FIRST
            || cell.role() == Role.LAST
            || (Role.of(cell.name()) == Role.LAST
                && Notation.areAlignedEnds(lastBare, cell.text()));
    if (isEnd && networks.size() == 1) {
      throw refusal(cell, "is one end of a range, and the other is not on its line");
    } else if (cell.text().endsWith(".0") && networks.stream().anyMatch(Network::isHost)) {
      throw refusal(cell, "is a route without its length, which a router's table can leave out");
    }
  }

  private boolean isMask(Cell cell) {
    Role partner = Ranking.partnerRole(cell);
    return (partner == Role.MASK && (cell.isAddress() || Notation.isNumber(cell.text())))
        || (partner == Role.LENGTH
            && (cell.role() == Role.NETWORK || Notation.fitsAsLength(lastBare, cell.text())));
  }

  /** Where no address is due, three numbers are a version or a date. */
  private void checkWord(Statement statement, List<Word> words, Cell cell, boolean hasOnlyHosts) {
    int position = cell.position();
    Word word = words.get(position);
    String before = position == 0 ? "" : words.get(position - 1).text();
    Role role = Role.of(cell.name());
    boolean followsAddress = position > 0 && words.get(position - 1).isAddress();
    boolean isWanted =
        (followsAddress && word.follows(",;"))
            || role.isNetwork()
            || role == Role.ADDRESS
            || role == Role.HOST
            || (role != Role.NOTE
                && (statement.isRule()
                    || (hasOnlyHosts && !VERSION_OR_DATE.matcher(cell.text()).matches())));
    if (isWanted && Words.isShortOfAddress(cell.text())) {
      Notation.parse(cell.text());
    } else if (hasOnlyHosts && HALVES.matcher(before + word.joint() + cell.text()).matches()) {
      Notation.parse(before + word.joint() + cell.text());
    } else if (followsAddress
        && word.joint().isEmpty()
        && Notation.isNumber(cell.text())
        && Notation.isOneHost(before)) {
      String[] parts = before.split("/", 2);
      if (parts.length == 2 && Notation.fitsAsLength(parts[0], parts[1] + cell.text())) {
        Notation.parse(before + " " + cell.text());
      }
    }
  }

  private static IllegalArgumentException refusal(Cell cell, String cause) {
    return new IllegalArgumentException(Quoting.quote(cell.text()) + " " + cause);
  }
}
