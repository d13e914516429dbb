package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * How a list's lines fall into cells: by the separator that explains most of its first lines.
 *
 * @param separator one of {@link Cells}', or {@link #OWN}
 * @param preamble the lines before the first row, without comments
 * @param rows the rows of the sample that it explains
 */
record Layout(char separator, List<Line> preamble, List<Line> rows) {
  /** Each row starts with an address, and has its own separator: whatever follows that. */
  static final char OWN = 0;

  /** In the order in which they win a tie. */
  private static final String CANDIDATES = "" + Cells.LAST_COLON + OWN + Cells.SEPARATORS;

  private static final Pattern WHOLE_CELL =
      Pattern.compile("[^\\s;,{}'\"]++(\\s*+[-\u2013\u2014]\\s*+[^\\s;,]++)?");
  private static final Pattern NAMED_RANGE = Pattern.compile(".*:\\d+(\\.\\w+){3}-[\\w.]+");

  /** A setting or a call, whose commas separate no cells. */
  private static final Pattern STATEMENT =
      Pattern.compile("[\\w.-]++ ?=|[^,;|\\t\"()]*+\\([^,)]*+,");

  private static final Pattern BLOCK_START = Pattern.compile("[^,;|]*[{(\\[]");

  /** As routers and the {@code ip} command print them. */
  private static final Pattern ROUTE =
      Pattern.compile("([^\\s,;|#]++ ++){0,2}(via|dev) \\S++( .*)?");

  /** The layout of a table, or none for a configuration or a report. */
  static Optional<Layout> of(List<Line> sample) {
    return CANDIDATES
        .chars()
        .mapToObj(separator -> by((char) separator, sample))
        .reduce((best, next) -> next.weight() > best.weight() ? next : best)
        .filter(best -> !best.rows.isEmpty() && best.isTable(sample));
  }

  private long weight() {
    return rows.stream().mapToLong(row -> row.raw().lines().count()).sum();
  }

  private static Layout by(char separator, List<Line> sample) {
    Layout layout = new Layout(separator, new ArrayList<>(), new ArrayList<>());
    int width = separator == ';' ? widthWithEmptyFirstCells(sample) : 0;
    for (int index = 0; index < sample.size(); index++) {
      Line row = sample.get(index);
      if (row.isBlankOrComment() || (row.startsWithSemicolon() && width == 0)) {
        continue;
      }
      int last = layout.endOfRow(sample, index);
      row =
          new Line(
              row.number(),
              sample.subList(index, last + 1).stream()
                  .map(Line::raw)
                  .collect(Collectors.joining("\n")));
      if (row.startsWithSemicolon() && layout.cellsOf(row).size() != width) {
        continue; // A row that is commented out has a cell too many.
      } else if (layout.explains(row)) {
        layout.rows.add(row);
      } else if (layout.rows.isEmpty()) {
        layout.preamble.add(row);
      }
      index = last;
    }
    return layout;
  }

  /** The cells of a row, if semicolons separate them and the first has no network; else 0. */
  private static int widthWithEmptyFirstCells(List<Line> sample) {
    Layout layout = new Layout(';', List.of(), List.of());
    for (Line line : sample) {
      List<String> cells =
          line.isBlankOrComment() || line.startsWithSemicolon() ? List.of() : layout.cellsOf(line);
      for (int column = 0; column < cells.size(); column++) {
        if (isWholeAddress(cells.get(column)) || Role.marksHeader(cells.get(column))) {
          return column == 0 ? 0 : cells.size();
        }
      }
    }
    return 0;
  }

  /** The index of the line that closes a row's quotes; its own if none does. */
  private int endOfRow(List<Line> sample, int first) {
    String separators = String.valueOf(separatorOf(sample.get(first)));
    boolean open = opensQuote(sample.get(first));
    for (int index = first + 1; open && index < sample.size(); index++) {
      if (!Cells.endsInQuotes(sample.get(index).raw(), separators, true)) {
        return index;
      }
    }
    return first;
  }

  boolean opensQuote(Line line) {
    if (line.raw().indexOf('"') < 0) {
      return false;
    }
    char own = separatorOf(line);
    return Cells.isCsv(own) && Cells.endsInQuotes(line.raw(), String.valueOf(own), false);
  }

  char separatorOf(Line row) {
    return separator == OWN ? Cells.separatorAfterFirst(row.text()) : separator;
  }

  /** What is split: an indented row of its own separator has no empty first cell. */
  String textOf(Line row) {
    return separator == OWN ? row.text() : row.raw();
  }

  List<String> cellsOf(Line row) {
    return Cells.splitLeniently(textOf(row), separatorOf(row));
  }

  static boolean isWholeAddress(String cell) {
    return Notation.resemblesAddress(cell) && WHOLE_CELL.matcher(cell).matches();
  }

  private boolean explains(Line row) {
    if (separator == Cells.LAST_COLON) {
      return NAMED_RANGE.matcher(row.text()).matches();
    }
    List<String> cells = cellsOf(row);
    if (separator == OWN) {
      return !cells.isEmpty()
          && (Notation.resemblesAddress(cells.get(0))
              || isDecimalRange(cells)
              || isDefaultRoute(cells));
    }
    for (int column = 0; column < cells.size() && cells.size() > 1; column++) {
      if (isWholeAddress(cells.get(column))) {
        // "AllowedIPs = a, b" is no row of two cells.
        return column == 0
            || hasKnownHeading()
            || !(Words.endsInAddress(cells.get(column - 1))
                || STATEMENT.matcher(row.text()).lookingAt());
      }
    }
    return false;
  }

  /** Two numbers, with at most their first prefix after them, which later rows may leave out. */
  static boolean isDecimalRange(List<String> cells) {
    if (cells.size() < 2 || !Notation.isNumber(cells.get(0)) || !Notation.isNumber(cells.get(1))) {
      return false;
    }
    return cells.stream().noneMatch(Notation::resemblesAddress)
        || IpPrefix.tryParse(cells.get(2))
            .filter(prefix -> prefix.address().toBigInteger().toString().equals(cells.get(0)))
            .isPresent();
  }

  private static boolean isDefaultRoute(List<String> cells) {
    return cells.size() > 2
        && cells.get(0).equals(Network.DEFAULT)
        && cells.stream().anyMatch(Notation::resemblesAddress);
  }

  private List<String> header() {
    return cellsOf(preamble.get(preamble.size() - 1));
  }

  private boolean hasKnownHeading() {
    return !preamble.isEmpty()
        && header().size() > 1
        && header().stream().anyMatch(Role::marksHeader);
  }

  private boolean isTable(List<Line> sample) {
    if (hasKnownHeading()
        && separator != OWN
        && !BLOCK_START.matcher(preamble.get(preamble.size() - 1).text()).matches()
        && !isLabelled()) {
      return true;
    }
    Set<Long> explained = new HashSet<>();
    rows.forEach(
        row ->
            LongStream.range(0, row.raw().lines().count())
                .forEach(offset -> explained.add(row.number() + offset)));
    List<Line> others =
        sample.stream()
            .filter(
                line ->
                    !explained.contains(line.number())
                        && !line.isBlankOrComment()
                        && !line.startsWithSemicolon())
            .toList();
    List<Line> wordy = others.stream().filter(line -> Words.hasAddress(line.text())).toList();
    Line first = rows.get(0);
    boolean continuesLine =
        !wordy.isEmpty()
            && wordy.get(0).number() < first.number()
            && separator == OWN
            && (first.isIndented() || wordy.get(0).text().endsWith(","));
    boolean hasSequels =
        separator == OWN && !first.isIndented() && wordy.stream().anyMatch(Line::isIndented);
    boolean hasSections =
        others.stream()
            .anyMatch(
                line ->
                    line.number() > first.number()
                        && Scopes.SECTION.matcher(line.text()).matches());
    boolean mixesRules = isLabelled() && others.size() > (preamble.isEmpty() ? 0 : 1);
    return wordy.size() < rows.size() + (separator == OWN ? 1 : 0)
        && !hasSequels
        && !hasSections
        && !continuesLine
        && !mixesRules
        && others.stream()
            .noneMatch(
                line ->
                    BLOCK_START.matcher(line.text()).matches()
                        || ROUTE.matcher(line.text()).matches())
        && !rows.stream().allMatch(row -> ROUTE.matcher(row.text()).matches());
  }

  /** Whether a row's first cell says what the second is, as in {@code IP-CIDR,192.0.2.0/24}. */
  private boolean isLabelled() {
    Role label =
        rows.isEmpty() || separator == OWN ? Role.OTHER : Role.of(cellsOf(rows.get(0)).get(0));
    return label.isNetwork() || label == Role.ADDRESS;
  }
}
