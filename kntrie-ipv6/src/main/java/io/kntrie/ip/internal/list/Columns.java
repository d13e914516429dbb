package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the network out of a row's cells. What the cell after a bare address means is settled by
 * its heading, or else by the first row that has one, and then holds for the whole list.
 */
final class Columns {
  private static final Pattern MASK_HEADING = Pattern.compile(".*(mask|len|prefix|cidr|bits).*");
  private static final Pattern END_HEADING =
      Pattern.compile("(.*[^a-z])?(ip)?(end|last|to|stop|high|max)(ip|addr.*|[^a-z].*)?");

  /** A row's prefixes, its other cells, and their headings. */
  record Row(List<IpPrefix> prefixes, List<String> fields, List<String> names) {}

  private enum Second {
    UNKNOWN,
    FIELD,
    LAST_ADDRESS,
    /** A netmask or a length, under a heading that says so or in dotted form. */
    MASK,
    /** A number that is taken for a length because the first row's address fitted it. */
    GUESSED_LENGTH
  }

  private final int column;
  private final boolean decimal;
  private final List<String> header;
  private Second second;

  Columns(int column, boolean decimal, List<String> header) {
    this.column = column;
    this.decimal = decimal;
    this.header = header;
    String heading =
        column + 1 < header.size() ? header.get(column + 1).toLowerCase(Locale.ROOT) : "";
    if (MASK_HEADING.matcher(heading).matches()) {
      second = Second.MASK;
    } else {
      second = END_HEADING.matcher(heading).matches() ? Second.LAST_ADDRESS : Second.UNKNOWN;
    }
  }

  /** Throws {@link IllegalArgumentException} for a bad row. */
  Row read(List<String> cells, char separator) {
    String first = column < cells.size() ? cells.get(column) : "";
    String next = column + 1 < cells.size() ? cells.get(column + 1) : "";
    if (decimal) {
      return row(Notation.decimalRange(first, next), cells, 2);
    }
    boolean bare = first.indexOf('/') < 0 && first.indexOf('-') < 0;
    Second meaning = !bare || next.isEmpty() ? Second.FIELD : meaningOf(first, next, separator);
    if (bare
        && next.isEmpty()
        && separator != Cells.SPACES
        && second != Second.UNKNOWN
        && second != Second.FIELD) {
      throw new IllegalArgumentException("the column after the address is empty");
    }
    return switch (meaning) {
      case UNKNOWN, FIELD -> row(Notation.parse(first), cells, 1);
      case LAST_ADDRESS -> row(Notation.range(first, next), cells, 2);
      case MASK ->
          row(List.of(IpPrefix.parse(first + (next.startsWith("/") ? "" : "/") + next)), cells, 2);
      case GUESSED_LENGTH -> row(List.of(IpPrefix.parseStrict(first + "/" + next)), cells, 2);
    };
  }

  private Second meaningOf(String first, String next, char separator) {
    if (separator == Cells.SPACES && !Notation.isNumber(next)) {
      return guess(first, next, separator); // Typed lists mix their notations.
    }
    if (second == Second.UNKNOWN) {
      second = guess(first, next, separator);
    }
    return second;
  }

  private Second guess(String first, String next, char separator) {
    IpAddress address = IpAddress.parse(first);
    if (Notation.resemblesAddress(next)) {
      return isNetmask(address, IpAddress.parse(next), separator)
          ? Second.MASK
          : Second.LAST_ADDRESS;
    }
    if (next.startsWith("/") && Notation.isNumber(next.substring(1))) {
      return Second.MASK;
    }
    // Block lists put a score here. Taken for a length, it would turn a host into a huge network.
    Optional<IpPrefix> prefix = IpPrefix.tryParse(first + "/" + next);
    return header.isEmpty() && prefix.isPresent() && prefix.get().address().equals(address)
        ? Second.GUESSED_LENGTH
        : Second.FIELD;
  }

  /**
   * Tells a netmask from the end of a range. One that starts with 255 but has holes is a bad
   * netmask.
   */
  private static boolean isNetmask(IpAddress address, IpAddress other, char separator) {
    if (!address.isV4() || !other.isV4()) {
      return false;
    }
    int start = address.toV4();
    int mask = other.toV4();
    if (mask == 0) {
      return start == 0 && separator == Cells.SPACES; // a router's default route
    }
    boolean contiguous = Integer.numberOfLeadingZeros(~mask) == Integer.bitCount(mask);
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
