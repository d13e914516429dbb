package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Refusals that name the options with which a list can be read. */
record Advice(Dialect dialect, Sink sink) {
  private static final int MAX_SHOWN = 4;

  /** In a table, a row with a network too many is only a bad line. */
  void refuseRivals(List<Cell> best) throws IpListException {
    if (!Networks.areRivals(best)) {
      return;
    }
    StringJoiner found = new StringJoiner(" and ", "", " are several networks in one row; ");
    StringJoiner options = new StringJoiner(" or ", "take one with ", ", or all with ");
    for (Cell cell : best.subList(0, Math.min(best.size(), MAX_SHOWN))) {
      found.add(Quoting.quote(cell.text) + " (column " + Quoting.quote(labelOf(cell, best)) + ")");
      options.add(sink.option("withColumn", labelOf(cell, best)));
    }
    String cause = found.toString() + options + sink.option("withColumn", Dialect.OTHERS);
    Cell first = best.get(0);
    Cell last = best.get(1);
    if (best.size() == 2
        && first.term().isVague()
        && Notation.tryRange(first.text, last.text) != null) {
      Dialect range = dialect.with(entryOf(first), Role.START).with(entryOf(last), Role.END);
      cause += "; if they are the ends of a range, use " + sink.option("withDialect", "" + range);
    }
    if (dialect.syntax().hasColumns() && !last.isSettled) {
      throw new IllegalArgumentException(cause);
    }
    throw sink.error(first.line, cause);
  }

  /** Refuses an address, or a number that may be a length, for which the dialect has no role. */
  void refuseDoubts(List<Cell> row) throws IpListException {
    for (Cell cell : row) {
      Cell number = cell.number;
      if (cell.role == Role.REFUSED && cell.isAddress) {
        String cause = Quoting.quote(cell.text) + " is a network, in a list that began with hosts";
        String take = "; take such networks with " + sink.option("withColumn", labelOf(cell, row));
        throw sink.error(cell.line, cause + take + ", or the hosts with " + as(cell, Role.FIELD));
      } else if (number != null
          && !cell.isWide()
          && Notation.fitsAsLength(cell.text, number.text)) {
        String cause = Quoting.quote(number.text) + " may be a length, unlike any above; ";
        String options = as(number, Role.LENGTH) + ", or as a field with " + as(number, Role.FIELD);
        throw new IllegalArgumentException(cause + "read it as one with " + options);
      }
    }
  }

  /** What follows the cause of a bad network whose partner may be something else. */
  String onBad(Cell network) {
    Cell length = network.partner;
    if (length == null
        || length.role != Role.LENGTH
        || IpAddress.tryParse(network.text).isEmpty()) {
      return "";
    }
    return "; if " + Quoting.quote(length.text) + " is no length, use " + as(length, Role.FIELD);
  }

  IpListException onPair(Cell first) {
    String cause = Quoting.quote(first.text) + " and the next may be the ends of a range; read ";
    String both = ", or as two addresses with " + sink.option("withColumn", Dialect.OTHERS);
    return sink.error(first.line, cause + "them so with " + as(first, Role.START) + both);
  }

  /** The option that gives another role to a cell's column or name. */
  private String as(Cell cell, Role role) {
    return sink.option("withDialect", dialect.with(entryOf(cell), role).toString());
  }

  private String entryOf(Cell cell) {
    return dialect.roles().containsKey(cell.name.toLowerCase(Locale.ROOT))
            && !cell.key.startsWith("#")
        ? cell.name
        : cell.key;
  }

  /** Its name if that tells it from the others, and else its key or number. */
  private static String labelOf(Cell cell, List<Cell> all) {
    boolean isPlain =
        Keyword.isWord(cell.name) && cell.name.chars().noneMatch(Character::isISOControl);
    boolean isShared = Cell.any(all, c -> c != cell && c.name.equalsIgnoreCase(cell.name));
    String key = cell.key.replaceFirst("^#(?=\\d+$)", "");
    return isPlain && !isShared && key.equals(cell.key) ? cell.name : key;
  }
}
