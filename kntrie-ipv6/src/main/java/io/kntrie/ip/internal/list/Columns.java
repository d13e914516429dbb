package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has its network, as its header and its first rows show.
 *
 * @param partner a cell of the column with the mask, length, count or end; null if no name or value
 *     shows one, which leaves it to {@link Neighbour}
 * @param addressColumns all that hold addresses
 */
record Columns(int network, @Nullable Cell partner, Set<Integer> addressColumns) {
  /** After such a word, a prefix is part of a remark on the row's address. */
  private static final Pattern REMARK = Pattern.compile("(?i)from|of|in|inside|was|see|;|\\(.*");

  static Columns of(List<List<String>> rows, List<String> header, long line, Harvest harvest)
      throws IpListException {
    List<Cell> model = modelOf(rows, header, line);
    Set<Integer> addressColumns =
        model.stream().filter(Cell::isAddress).map(Cell::position).collect(Collectors.toSet());
    harvest.requireNames(model, line);
    String wanted = harvest.selection.column();
    if (wanted != null) {
      Cell cell =
          model.stream()
              .filter(harvest.selection::picks)
              .findFirst()
              .orElseThrow(
                  () ->
                      harvest.sink.error(
                          line,
                          "it has no column "
                              + Quoting.quote(wanted)
                              + ", only "
                              + model.stream()
                                  .map(Cell::label)
                                  .map(Quoting::quote)
                                  .limit(30)
                                  .collect(Collectors.joining(", "))));
      if (cell.isAddress()) {
        return new Columns(cell.position(), partnerOf(cell.position(), model), addressColumns);
      }
      return decimalOrPlain(model, cell.position(), addressColumns);
    }
    List<Network> networks = Ranking.networksOf(model);
    if (networks.isEmpty() || repeatsItsStart(rows.get(0))) {
      int first =
          indexOf(model, Role.FIRST, indexOf(model, Role.NETWORK, indexOf(model, Role.ADDRESS, 0)));
      return decimalOrPlain(model, first, addressColumns);
    }
    Network chosen = choose(networks, harvest);
    int column = chosen.cell().position();
    if (chosen.isHost()) {
      column =
          indexOf(model, Role.NETWORK, column); // An empty one is an error, not a list of hosts.
    }
    if (chosen.partner() == null
        && header.isEmpty()
        && !chosen.isWide()
        && !hasEnds(rows, column, column + 1)) {
      for (int other : addressColumns) {
        boolean linked = other == column + 2 && Neighbour.isLink(model.get(column + 1).text());
        if (other > column + 1 && !linked && hasEnds(rows, column, other)) {
          throw harvest.sink.error(
              line,
              "columns "
                  + (column + 1)
                  + " and "
                  + (other + 1)
                  + " may be the ends of a range; add a header that names them start and end, or choose one with "
                  + Selection.COLUMN_OPTION);
        }
      }
    }
    return new Columns(column, partnerOf(column, model), addressColumns);
  }

  /** What goes with a column's bare addresses, even if the model has a prefix there. */
  private static @Nullable Cell partnerOf(int column, List<Cell> model) {
    Cell cell = model.get(column);
    List<Cell> row = new ArrayList<>(model);
    row.set(
        column,
        new Cell(
            cell.name(),
            cell.text().replaceFirst("[-/ ].*|^default$", ""),
            cell.role(),
            true,
            column,
            cell.line()));
    return Ranking.networksOf(row).stream()
        .filter(each -> each.cell().position() == column)
        .findFirst()
        .map(Network::partner)
        .orElse(null);
  }

  private static boolean repeatsItsStart(List<String> row) {
    return Layout.isDecimalRange(row) && row.stream().anyMatch(Notation::resemblesAddress);
  }

  private static int indexOf(List<Cell> model, Role role, int ifNone) {
    return model.stream()
        .filter(cell -> cell.role() == role)
        .mapToInt(Cell::position)
        .findFirst()
        .orElse(ifNone);
  }

  private static Columns decimalOrPlain(List<Cell> model, int first, Set<Integer> addressColumns) {
    int last = indexOf(model, Role.LAST, first + 1);
    boolean isDecimal =
        last < model.size()
            && Notation.isNumber(model.get(first).text())
            && Notation.isNumber(model.get(last).text());
    return new Columns(first, isDecimal ? model.get(last).as(Role.LAST) : null, addressColumns);
  }

  /** Of bare addresses, the first is what a row is about, unless a name says "network". */
  private static Network choose(List<Network> networks, Harvest harvest) throws IpListException {
    List<Network> best = Ranking.best(networks);
    Optional<Network> first = networks.stream().filter(network -> !network.isHost()).findFirst();
    if (best.stream().noneMatch(network -> network.isWide() || network.cell().role().isNetwork())) {
      return first.orElse(best.get(0));
    } else if (best.size() > 1) {
      throw harvest.sink.error(best.get(0).cell().line(), Ranking.rivalry(best));
    }
    return best.get(0);
  }

  static boolean hasEnds(List<List<String>> rows, int first, int last) {
    return rows.stream()
        .allMatch(row -> Notation.areAlignedEnds(cellAt(row, first), cellAt(row, last)));
  }

  static String cellAt(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The row that has the most prefixes and addresses, with what holds for its whole columns. */
  private static List<Cell> modelOf(List<List<String>> rows, List<String> header, long line) {
    List<String> richest = Collections.max(rows, Comparator.comparingLong(Columns::richness));
    List<Cell> model = new ArrayList<>();
    int first = -1;
    for (int column = 0; column < Math.max(richest.size(), header.size()); column++) {
      int at = column;
      List<String> values = rows.stream().map(row -> cellAt(row, at)).toList();
      String name = cellAt(header, column);
      Role role = Role.of(name);
      String text = cellAt(richest, column);
      text =
          text.isEmpty()
              ? values.stream().filter(value -> !value.isEmpty()).findFirst().orElse("")
              : text;
      long addresses = values.stream().filter(Notation::resemblesAddress).count();
      boolean isAddress =
          (Notation.resemblesAddress(text)
                  && (2 * addresses >= rows.size() || role.isNetwork() || role == Role.ADDRESS))
              || (text.equals(Network.DEFAULT) && column == 0);
      if (first >= 0 && column > first + 1) {
        int start = first;
        if (role == Role.OTHER
            && Notation.isNetmask(text)
            && addresses == rows.size()
            && !hasEnds(rows, first, first + 1)) {
          role = Role.MASK;
        }
        // After an address and its end or mask, the same as a prefix adds nothing.
        isAddress &=
            !(text.startsWith(cellAt(richest, first) + "/") && model.get(first + 1).isAddress());
        boolean isRemark =
            header.isEmpty() && REMARK.matcher(cellAt(richest, column - 1)).matches();
        boolean isSparse =
            addresses < rows.size()
                && first == 0
                && model.get(0).role() != Role.HOST
                && (2 * addresses <= rows.size() || liesIn(richest.get(0), text));
        isAddress &=
            !(role == Role.OTHER && !Notation.isBare(text) && first == 0 && (isRemark || isSparse));
        Cell cell = new Cell(name, text, role, isAddress, column, line);
        if (Ranking.partnerRole(cell) == Role.LENGTH
            && !rows.stream()
                .allMatch(
                    row ->
                        Notation.fitsAsLength(
                            cellAt(row, start), Notation.withoutZeroFraction(cellAt(row, at))))) {
          role = Role.OTHER; // It counts bytes or the like.
        }
      }
      model.add(new Cell(name, text, role, isAddress, column, line));
      first = first < 0 && isAddress && role != Role.HOST ? column : first;
    }
    return model;
  }

  private static long richness(List<String> row) {
    return row.stream()
        .filter(Notation::resemblesAddress)
        .mapToLong(cell -> Notation.isBare(cell) ? 1 : row.size())
        .sum();
  }

  private static boolean liesIn(String address, String prefix) {
    return IpPrefix.tryParse(prefix)
        .flatMap(around -> IpPrefix.tryParse(address).map(around::contains))
        .orElse(false);
  }
}
