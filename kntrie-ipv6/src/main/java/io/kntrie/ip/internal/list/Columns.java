package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the network out of a row's cells. What the cell after a bare address means is settled by
 * its heading, or else by the first row that has one, and then holds for the whole list. A row that
 * contradicts a guess is refused.
 */
final class Columns {
  private static final Set<String> RANGE_WORDS = Set.of("-", "\u2013", "\u2014", "to");
  private static final Set<String> MASK_WORDS = Set.of("/", "mask", "netmask");

  /** A row's prefixes, its other cells, and their headings. */
  record Row(List<IpPrefix> prefixes, List<String> fields, List<String> names) {}

  private enum Second {
    UNKNOWN,
    FIELD,
    LAST_ADDRESS,
    /** A netmask or a length, under a heading that says so or in dotted form. */
    MASK,
    /** A number that is taken for a length as long as the addresses fit it. */
    GUESSED_LENGTH
  }

  private final int column;
  private final boolean decimal;
  private final List<String> header;
  private final Heading firstHeading;
  private final Heading secondHeading;
  private Second second;

  /** Whether the second column has had a number that cannot be a length. */
  private boolean hasScores;

  Columns(int column, boolean decimal, List<String> header) {
    this.column = column;
    this.decimal = decimal;
    this.header = header;
    firstHeading = Heading.of(cellAt(header, 0));
    secondHeading = Heading.of(cellAt(header, 1));
    second =
        switch (secondHeading) {
          case MASK -> Second.MASK;
          case LAST -> Second.LAST_ADDRESS;
          default -> Second.UNKNOWN;
        };
  }

  private String cellAt(List<String> cells, int offset) {
    return column + offset < cells.size() ? cells.get(column + offset) : "";
  }

  /** Throws {@link IllegalArgumentException} for a bad row. */
  Row read(List<String> cells, char separator) {
    String first = cellAt(cells, 0);
    String next = cellAt(cells, 1);
    if (decimal) {
      return row(Notation.decimalRange(first, next), cells, 2);
    }
    boolean bare = Notation.isBare(first);
    // Among fields, or between spaces where no spreadsheet wrote it, 30.0 is a score.
    if (bare && second != Second.FIELD && separator != Cells.SPACES) {
      next = Notation.withoutZeroFraction(next);
    }
    String third = cellAt(cells, 2);
    // A range of two prefixes is linked too, so that it is refused and not read in part.
    boolean mayLink = bare || (separator == Cells.SPACES && Notation.resemblesAddress(third));
    Second linked =
        mayLink && (header.isEmpty() || separator == Cells.SPACES)
            ? linkedBy(first, next, third, separator)
            : Second.FIELD;
    if (linked != Second.FIELD) {
      return row(prefixesOf(linked, first, third), cells, 3);
    }
    if (bare
        && next.isEmpty()
        && separator != Cells.SPACES
        && second != Second.UNKNOWN
        && second != Second.FIELD) {
      throw new IllegalArgumentException("the column after the address is empty");
    }
    if (bare && next.isEmpty() && cells.size() > column + 1 && header.isEmpty()) {
      second = Second.FIELD;
    }
    Second meaning = !bare || next.isEmpty() ? Second.FIELD : meaningOf(first, next, separator);
    if (header.isEmpty() && meaning != Second.MASK && isListOfNetworks(cells)) {
      throw new IllegalArgumentException(
          "it holds several networks; put one on each line, or add a header");
    }
    return row(prefixesOf(meaning, first, next), cells, meaning == Second.FIELD ? 1 : 2);
  }

  private static List<IpPrefix> prefixesOf(Second meaning, String first, String next) {
    return switch (meaning) {
      case UNKNOWN, FIELD -> Notation.parse(first);
      case LAST_ADDRESS -> Notation.range(first, next);
      case MASK -> Notation.masked(first, next);
      case GUESSED_LENGTH -> Notation.withGuessedLength(first, next);
    };
  }

  /** What the third cell means, if the second only links it to the first, as in "a to b". */
  private Second linkedBy(String first, String link, String third, char separator) {
    boolean isAddress = !third.isEmpty() && Notation.resemblesAddress(third);
    if (MASK_WORDS.contains(link) && (isAddress || Notation.isNumber(third))) {
      return Second.MASK;
    }
    if (RANGE_WORDS.contains(link)
        && (isAddress || (separator == Cells.SPACES && Notation.isNumber(third)))) {
      return Second.LAST_ADDRESS;
    }
    return link.isEmpty() && isAddress && separator == '\t'
        ? guess(first, third, separator)
        : Second.FIELD;
  }

  /** Two cells may be a range or a route with its next hop, unless both are prefixes. */
  private static boolean isListOfNetworks(List<String> cells) {
    return cells.size() > 1
        && (cells.size() > 2 || cells.get(1).indexOf('/') > 0)
        && cells.stream().skip(1).allMatch(Notation::resemblesAddress)
        && Notation.resemblesAddress(cells.get(0));
  }

  private Second meaningOf(String first, String next, char separator) {
    if (separator == Cells.SPACES && header.isEmpty() && !Notation.isNumber(next)) {
      return guess(first, next, separator); // Typed lists mix their notations.
    }
    if (second == Second.UNKNOWN) {
      second = guess(first, next, separator);
    } else if (header.isEmpty() && contradictsGuess(first, next, separator)) {
      throw new IllegalArgumentException(
          "its second column, "
              + Quoting.quote(next)
              + ", is of another kind than in the rows above; add a header that names it");
    }
    hasScores |= second == Second.FIELD && Notation.isNumber(next);
    return second;
  }

  private boolean contradictsGuess(String first, String next, char separator) {
    if (second == Second.LAST_ADDRESS) {
      return next.startsWith("255.")
          && !next.equals("255.255.255.255")
          && guess(first, next, separator) == Second.MASK;
    }
    return second == Second.FIELD
        && (Notation.resemblesAddress(next)
            || (!hasScores && guess(first, next, separator) == Second.GUESSED_LENGTH));
  }

  private Second guess(String first, String next, char separator) {
    IpAddress address = IpAddress.parse(first);
    if (Notation.resemblesAddress(next)) {
      if (next.indexOf('/') >= 0) {
        return Second.FIELD;
      }
      if (isNetmask(address, IpAddress.parse(next), separator)) {
        return Second.MASK;
      }
      boolean isHost =
          firstHeading == Heading.HOST
              || (secondHeading == Heading.HOST && firstHeading != Heading.FIRST);
      return isHost ? Second.FIELD : Second.LAST_ADDRESS;
    }
    if (next.startsWith("/") && Notation.isNumber(next.substring(1))) {
      return Second.MASK;
    }
    if (secondHeading == Heading.PERHAPS_MASK && Notation.isNumber(next)) {
      return Second.GUESSED_LENGTH;
    }
    // Block lists put a score here. Taken for a length, it would turn a host into a huge network.
    Optional<IpPrefix> prefix = IpPrefix.tryParse(first + "/" + next);
    return (header.isEmpty() || firstHeading == Heading.NETWORK)
            && prefix.isPresent()
            && prefix.get().address().equals(address)
        ? Second.GUESSED_LENGTH
        : Second.FIELD;
  }

  /**
   * Tells a netmask from the end of a range. One that starts with 255 but has holes is a bad one.
   */
  private boolean isNetmask(IpAddress address, IpAddress other, char separator) {
    if (!address.isV4() || !other.isV4()) {
      return false;
    }
    int start = address.toV4();
    int mask = other.toV4();
    if (mask == 0) {
      return start == 0
          && (separator == Cells.SPACES || firstHeading == Heading.NETWORK); // a default route
    }
    boolean contiguous = Integer.numberOfLeadingZeros(~mask) == Integer.bitCount(mask); // ones lead

    boolean mayRunToTheEnd = start == 0 || start >>> 24 >= 224;
    return (contiguous && mask != -1) || (mask >>> 24 == 255 && !mayRunToTheEnd);
  }

  private Row row(List<IpPrefix> prefixes, List<String> cells, int used) {
    return new Row(prefixes, without(cells, used), without(header, used));
  }

  private List<String> without(List<String> cells, int used) {
    if (cells.size() <= column + used) {
      return List.copyOf(cells.subList(0, Math.min(column, cells.size())));
    }
    List<String> rest = new ArrayList<>(cells);
    rest.subList(column, column + used).clear();
    return List.copyOf(rest);
  }
}
