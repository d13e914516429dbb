package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells what the cell after a bare address is, where no name does. The first row that has one
 * settles it for the whole table, and a row that contradicts the guess is refused.
 */
final class Neighbour {
  private static final Set<String> RANGE_WORDS = Set.of("-", "\u2013", "\u2014", "to");
  private static final Set<String> MASK_WORDS = Set.of("/", "mask", "netmask");

  private final boolean hasHeader;
  private final Role ownHeading;
  private final Role heading;
  private final boolean isBroadcast;
  private final boolean mayBeEnd;

  /** {@link Role#OTHER} for a field, and null until a row has shown it. */
  private @Nullable Role settled;

  /** Whether the column has had a number that cannot be a length. */
  private boolean hasScores;

  Neighbour(List<String> header, int column, boolean mayBeEnd) {
    hasHeader = !header.isEmpty();
    ownHeading = Role.of(Columns.cellAt(header, column));
    heading = Role.of(Columns.cellAt(header, column + 1));
    isBroadcast = Columns.cellAt(header, column + 1).toLowerCase(Locale.ROOT).contains("broadcast");
    this.mayBeEnd = mayBeEnd;
    settled = heading == Role.MASK ? heading : null;
  }

  static boolean isLink(String word) {
    return word.isEmpty() || RANGE_WORDS.contains(word) || MASK_WORDS.contains(word);
  }

  /** What the third cell is, if the second only links it to the first, as in "a to b". */
  Role linkedBy(String first, String link, String third, char separator) {
    if (!isLink(link) || third.isEmpty() || (hasHeader && separator != Cells.SPACES)) {
      return Role.OTHER;
    }
    boolean isAddress = Notation.resemblesAddress(third);
    // A range of two prefixes is linked too, so that it is refused and not read in part.
    if (!Notation.isBare(first) && !(isAddress && separator == Cells.SPACES)) {
      return Role.OTHER;
    } else if (MASK_WORDS.contains(link)) {
      return isAddress || Notation.isNumber(third) ? Role.MASK : Role.OTHER;
    } else if (RANGE_WORDS.contains(link)) {
      return isAddress || (separator == Cells.SPACES && Notation.isNumber(third))
          ? Role.LAST
          : Role.OTHER;
    }
    return isAddress && separator == '\t' ? guess(first, third, separator) : Role.OTHER;
  }

  /**
   * What follows a bare address.
   *
   * @param next null if the row ends
   * @throws IllegalArgumentException if that contradicts the rows above
   */
  Role roleOf(String first, @Nullable String next, char separator) {
    if (next == null || next.isEmpty()) {
      if (separator != Cells.SPACES && settled != null && settled != Role.OTHER) {
        throw new IllegalArgumentException("the column after the address is empty");
      }
      settled = next != null && !hasHeader ? Role.OTHER : settled;
      return Role.OTHER;
    }
    if (separator == Cells.SPACES && !hasHeader && !Notation.isNumber(next)) {
      return guess(first, next, separator); // Typed lists mix their notations.
    }
    // Among fields, or between spaces where no spreadsheet wrote it, 30.0 is a score.
    String value =
        settled != Role.OTHER && separator != Cells.SPACES
            ? Notation.withoutZeroFraction(next)
            : next;
    if (settled == null) {
      settled = guess(first, value, separator);
    } else if (!hasHeader && contradicts(first, value, separator)) {
      throw new IllegalArgumentException(
          "its second column, "
              + Quoting.quote(value)
              + ", is of another kind than in the rows above; add a header that names it");
    }
    hasScores |= settled == Role.OTHER && Notation.isNumber(value);
    return settled;
  }

  private boolean contradicts(String first, String next, char separator) {
    if (settled == Role.LAST) {
      return next.startsWith("255.")
          && !next.equals("255.255.255.255")
          && guess(first, next, separator) == Role.MASK;
    }
    return settled == Role.OTHER
        && ((mayBeEnd && Notation.resemblesAddress(next))
            || (!hasScores && guess(first, next, separator) == Role.LENGTH));
  }

  private Role guess(String first, String next, char separator) {
    if (Notation.resemblesAddress(next)) {
      boolean isDefaultRoute =
          Notation.v4(first) == 0
              && Notation.v4(next) == 0
              && (separator == Cells.SPACES || ownHeading == Role.NETWORK);
      if (heading != Role.HOST && (isDefaultRoute || Notation.isMaskOf(first, next))) {
        return Role.MASK;
      }
      if (heading == Role.LAST || (isBroadcast && Notation.areAlignedEnds(first, next))) {
        return Role.LAST;
      }
      boolean areHosts = isHost(ownHeading) || (isHost(heading) && ownHeading != Role.FIRST);
      return areHosts || !mayBeEnd || next.indexOf('/') >= 0 ? Role.OTHER : Role.LAST;
    }
    if (next.startsWith("/") && Notation.isNumber(next.substring(1))) {
      return Role.MASK;
    }
    // Block lists put a score here. Taken for a length, it would turn a host into a huge network.
    return (!hasHeader || ownHeading == Role.NETWORK) && Notation.fitsAsLength(first, next)
        ? Role.LENGTH
        : Role.OTHER;
  }

  private static boolean isHost(Role role) {
    return role == Role.ADDRESS || role == Role.HOST;
  }
}
