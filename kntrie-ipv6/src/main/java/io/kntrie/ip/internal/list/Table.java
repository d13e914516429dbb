package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a list of one row a line, whose network is in the same column throughout. */
final class Table {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"?");

  /** A row, whose network has {@code used} some of its cells. */
  private record Row(Network network, List<String> cells, BitSet used) {}

  private final Layout layout;
  private final Harvest harvest;
  private final List<String> header;
  private final Columns columns;
  private final Neighbour neighbour;

  /** Whether a line without an address is passed over, and not an error. */
  private final boolean isReport;

  Table(Layout layout, Harvest harvest) throws IpListException {
    this.layout = layout;
    this.harvest = harvest;
    List<List<String>> rows = layout.rows().stream().map(layout::cellsOf).toList();
    Preamble preamble = new Preamble(layout, harvest);
    header = preamble.header(layout.separator() == Layout.OWN);
    Line first = layout.rows().get(0);
    checkQuotes(first);
    columns = Columns.of(rows, header, first.number(), harvest);
    int column = columns.network();
    neighbour =
        new Neighbour(
            header,
            column,
            harvest.selection.column() == null || Columns.hasEnds(rows, column, column + 1));
    isReport = preamble.opensReport() || (header.isEmpty() && column > 0);
  }

  /** A quote that only another separator would open leaves it in doubt where the row ends. */
  private void checkQuotes(Line row) throws IpListException {
    String unquoted = QUOTED.matcher(row.raw()).replaceAll("");
    boolean mayBeCsv =
        unquoted.indexOf('\t') < 0
            && unquoted.indexOf('|') < 0
            && layout.separator() != Cells.LAST_COLON;
    boolean isUnclosed =
        Cells.endsInQuotes(row.raw(), String.valueOf(layout.separatorOf(row)), false)
            && Cells.isCsv(layout.separatorOf(row));
    if (mayBeCsv && !isUnclosed && Cells.endsInQuotes(row.raw(), Cells.CSV_SEPARATORS, false)) {
      throw harvest.sink.error(
          row.number(), "a quote opens in the middle of a field; quote the whole field");
    }
  }

  static List<Cell> cellsOf(List<String> texts, List<String> header, long line) {
    List<Cell> cells = new ArrayList<>();
    for (String text : texts) {
      cells.add(
          new Cell(
              Columns.cellAt(header, cells.size()), text, Role.OTHER, false, cells.size(), line));
    }
    return cells;
  }

  void read(Lines lines) throws IOException {
    long start = layout.rows().get(0).number();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (line.number() < start
          || line.isBlankOrComment()
          || (layout.separator() != ';' && line.startsWithSemicolon())) {
        continue;
      }
      char separator = layout.separatorOf(line);
      if (layout.opensQuote(line)) {
        line =
            lines.joined(
                line,
                next -> !Cells.endsInQuotes(next, String.valueOf(separator), true),
                "a quoted field is not closed");
      }
      Row row;
      try {
        row = rowOf(line, Cells.split(layout.textOf(line), separator), separator);
      } catch (IllegalArgumentException e) {
        harvest.badLine(line.number(), line.raw(), e);
        continue;
      }
      if (row != null) {
        take(row.network(), row.cells(), row.used());
      }
    }
  }

  /** Null if it gives nothing. A bad one is an {@link IllegalArgumentException}. */
  private @Nullable Row rowOf(Line line, List<String> cells, char separator) {
    int column = columns.network();
    String text = Columns.cellAt(cells, column);
    if (text.isEmpty() || !Character.isDigit(text.charAt(0)) || isReport) {
      if (line.isDecoration() || cells.equals(header)) {
        return null;
      } else if (isReport && hasNoNetwork(text, cells)) {
        harvest.sink.passedOver(line.number());
        return null;
      }
    }
    if (!harvest.selection.conditions().isEmpty()
        && !harvest.accepts(cellsOf(cells, header, line.number()))) {
      return null;
    }
    Cell cell =
        new Cell(Columns.cellAt(header, column), text, Role.NETWORK, true, column, line.number());
    Network network = new Network(cell, null);
    if (network.isDefault() && column > 0 && Role.of(cell.name()) != Role.ADDRESS) {
      network.prefixes(); // Only a routing table knows that word.
    }
    String next = Columns.cellAt(cells, column + 1);
    Role role = neighbour.linkedBy(text, next, Columns.cellAt(cells, column + 2), separator);
    boolean linked = role != Role.OTHER;
    int partner = linked ? column + 2 : column + 1;
    if (!linked && !network.isWide() && columns.partner() != null) {
      role = columns.partner().role();
      partner = columns.partner().position();
      if (Columns.cellAt(cells, partner).isEmpty()) {
        throw new IllegalArgumentException(
            "the column "
                + (partner == column + 1
                    ? "after the address"
                    : Quoting.quote(columns.partner().label()))
                + " is empty");
      }
    } else if (!linked && !network.isWide()) {
      role = neighbour.roleOf(text, partner < cells.size() ? next : null, separator);
    }
    boolean repeatsRange =
        role == Role.LAST && Columns.cellAt(cells, column + 2).startsWith(text + "/");
    if (header.isEmpty() && !linked && role != Role.MASK && !repeatsRange) {
      refuseSeveral(cells, line);
    }
    BitSet used = new BitSet();
    used.set(column, linked ? partner : column + 1);
    if (role != Role.OTHER) {
      used.set(partner);
      network =
          new Network(
              cell,
              new Cell(
                  Columns.cellAt(header, partner),
                  cells.get(partner),
                  role,
                  true,
                  partner,
                  line.number()));
    }
    return new Row(network, cells, used);
  }

  private void take(Network network, List<String> cells, BitSet used) throws IpListException {
    Network gateway = null;
    if (network.isDefault()) {
      gateway =
          cellsOf(cells, header, 0).stream()
              .filter(cell -> Notation.resemblesAddress(cell.text()))
              .map(cell -> new Network(cell, null))
              .findFirst()
              .orElse(null);
    }
    harvest.take(network, gateway, without(cells, used), without(header, used));
  }

  /** Whether a row has addresses at most where the others have their hosts. */
  private boolean hasNoNetwork(String text, List<String> cells) {
    return !Words.hasAddress(text)
        && !Words.startsLikeAddress(text)
        && !text.equals(Network.DEFAULT)
        && !(Notation.isNumber(text) && columns.addressColumns().isEmpty())
        && IntStream.range(0, cells.size())
            .allMatch(
                other ->
                    columns.addressColumns().contains(other)
                        || !Words.hasAddress(cells.get(other)));
  }

  /** Two cells may be a range or a route with its next hop, unless both are prefixes. */
  private void refuseSeveral(List<String> cells, Line line) {
    if (cells.size() > 1
        && columns.network() == 0
        && harvest.selection.column() == null
        && Notation.resemblesAddress(cells.get(1))) {
      List<Cell> filled =
          cellsOf(cells, header, line.number()).stream()
              .filter(cell -> !cell.text().isEmpty())
              .toList();
      if ((filled.size() > 2 || cells.get(1).indexOf('/') > 0)
          && filled.stream().allMatch(cell -> Notation.resemblesAddress(cell.text()))) {
        throw new IllegalArgumentException(
            Ranking.rivalry(filled.stream().map(cell -> new Network(cell, null)).toList()));
      }
    }
  }

  private static List<String> without(List<String> cells, BitSet used) {
    List<String> rest = new ArrayList<>();
    for (int column = used.nextClearBit(0);
        column < cells.size();
        column = used.nextClearBit(column + 1)) {
      rest.add(cells.get(column));
    }
    return List.copyOf(rest);
  }
}
