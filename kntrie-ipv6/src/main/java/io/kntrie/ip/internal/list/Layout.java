package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Dialect.Syntax;
import io.kntrie.ip.internal.list.Splitter.Split;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A guess at how a sample falls into rows and cells: by the separator that explains most lines.
 *
 * @param preamble the lines before the first row, without comments
 * @param rows the rows of the sample that it explains
 */
record Layout(char separator, List<Split> preamble, List<Split> rows) {
  /** In the order in which they win a tie. */
  private static final String CANDIDATES =
      "" + Splitter.LAST_COLON + Splitter.OWN + Splitter.SEPARATORS;

  /** More lines than this are not a title and a header, unless they open a report. */
  private static final int MAX_TITLES = 5;

  /** The dialect of a table or of plain lines; null for a configuration or a report. */
  static @Nullable Dialect dialectOf(List<TextLine> sample, @Nullable String column, Sink sink)
      throws IOException {
    Layout best = new Layout(Splitter.OWN, List.of(), List.of());
    for (int index = 0; index < CANDIDATES.length(); index++) {
      Layout next = by(CANDIDATES.charAt(index), sample, sink);
      best = next.lines().count() > best.lines().count() ? next : best;
    }
    return !best.rows.isEmpty() && best.isTable(sample) ? best.dialect(column, sink) : null;
  }

  /** The numbers of the lines of its rows. */
  private Stream<Long> lines() {
    return rows.stream()
        .map(Split::line)
        .flatMap(row -> Stream.iterate(row.number(), n -> n + 1).limit(row.raw().lines().count()));
  }

  private static Layout by(char separator, List<TextLine> sample, Sink sink) throws IOException {
    Layout layout = new Layout(separator, new ArrayList<>(), new ArrayList<>());
    Lines lines = Lines.of(sample, sink);
    Splitter splitter = new Splitter(lines, null);
    int width = separator == ';' ? widthWithEmptyFirstCells(sample, sink) : 0;
    for (TextLine line = lines.next(); line != null; line = lines.next()) {
      if (line.isContent() || (!line.isBlankOrComment() && width > 0)) {
        char own = layout.isOwn() ? Splitter.separatorAfterFirst(line.text()) : separator;
        Split row = splitter.split(line, own, layout.isOwn());
        // A row that is commented out has a cell too many.
        boolean counts = line.isContent() || row.cells().size() == width;
        if (counts && (layout.explains(row) || layout.rows.isEmpty())) {
          (layout.explains(row) ? layout.rows : layout.preamble).add(row);
        }
      }
    }
    return layout;
  }

  private boolean isOwn() {
    return separator == Splitter.OWN;
  }

  /** The cells of a row, if semicolons separate them and the first has no network; else 0. */
  private static int widthWithEmptyFirstCells(List<TextLine> sample, Sink sink) throws IOException {
    Predicate<String> tells = cell -> isWholeAddress(cell) || Term.marksHeader(cell);
    for (TextLine line : sample) {
      List<String> cells = line.isContent() ? Splitter.alone(line, ';', sink).cells() : List.of();
      if (cells.stream().anyMatch(tells)) {
        return tells.test(cells.get(0)) ? 0 : cells.size();
      }
    }
    return 0;
  }

  private static boolean isWholeAddress(String cell) {
    return Notation.resemblesAddress(cell)
        && (Shape.WHOLE_CELL.fits(cell) || Notation.listIn(cell).size() > 1);
  }

  private boolean explains(Split row) {
    List<String> cells = row.cells();
    if (separator == Splitter.LAST_COLON) {
      return cells.get(1).contains("-") && row.line().is(Shape.NAMED_RANGE);
    } else if (isOwn()) {
      boolean isRoute = cells.size() > 2 && cells.get(0).equals(Cell.DEFAULT);
      Stream<String> start = cells.stream().limit(isRoute ? cells.size() : 1);
      return start.anyMatch(Notation::resemblesAddress) || ColumnGuess.isDecimalRange(cells);
    }
    int column = cells.stream().map(Layout::isWholeAddress).toList().indexOf(true);
    List<Cell> before = Tokens.of(column > 0 ? cells.get(column - 1) : "");
    // "AllowedIPs = a, b" is no row of two cells.
    boolean goesOn = !before.isEmpty() && before.get(before.size() - 1).isAddress;
    boolean isList = goesOn || (column > 0 && row.line().is(Shape.SETTING));
    return column >= 0 && cells.size() > 1 && (!isList || hasKnownHeading());
  }

  private boolean hasKnownHeading() {
    List<Split> last = preamble.subList(Math.max(0, preamble.size() - 1), preamble.size());
    Stream<Split> wide =
        last.stream().filter(s -> s.cells().size() > 1 && !s.line().is(Shape.EDGE_OF_BLOCK));
    return wide.anyMatch(split -> split.cells().stream().anyMatch(Term::marksHeader));
  }

  private boolean isTable(List<TextLine> sample) {
    // As in IP-CIDR,192.0.2.0/24, where the first cell says what the second is.
    Term label = Term.of(isOwn() ? "" : rows.get(0).cells().get(0));
    boolean isLabelled = label.namesNetwork() || label.namesAddress();
    if (hasKnownHeading() && !isOwn() && !isLabelled) {
      return true;
    }
    Set<Long> explained = lines().collect(Collectors.toSet());
    List<TextLine> others = new ArrayList<>(sample);
    others.removeIf(line -> !line.isContent() || explained.contains(line.number()));
    long wordy = others.stream().filter(line -> Tokens.hasAddress(line.text())).count();
    return wordy < rows.size() + (isOwn() ? 1 : 0)
        && !(isLabelled && others.size() > (preamble.isEmpty() ? 0 : 1))
        && others.stream().noneMatch(this::showsConfiguration)
        && !rows.stream().allMatch(row -> row.line().is(Shape.ROUTE));
  }

  /** Whether a line that is no row starts or ends a block, or belongs with a row. */
  private boolean showsConfiguration(TextLine line) {
    TextLine first = rows.get(0).line();
    boolean isLater = line.number() > first.number();
    if (line.is(Shape.EDGE_OF_BLOCK)
        || line.is(Shape.ROUTE)
        || (isLater && line.is(Shape.SECTION))) {
      return true;
    } else if (!Tokens.hasAddress(line.text())) {
      boolean closes = isOwn() && isLater && !preamble.isEmpty() && line.indent() < first.indent();
      return closes && !opensReport() && !hasKnownHeading() && Tokens.mayBeTitle(line.text());
    }
    boolean leadsToRow = !isLater && (first.indent() > 0 || line.text().endsWith(","));
    return isOwn() && (leadsToRow || (first.indent() == 0 && line.indent() > 0));
  }

  /** Whether rulers or several keys with values show a program's report, which has other lines. */
  private boolean opensReport() {
    long keys = preamble.stream().filter(s -> s.line().is(Shape.KEY_AND_VALUE)).count();
    return keys > MAX_TITLES / 2 || preamble.stream().anyMatch(each -> each.line().isRuler());
  }

  /** Tells the titles from the header. A line that is neither is left to fail as a row. */
  private Dialect dialect(@Nullable String column, Sink sink) throws IOException {
    List<TextLine> above = new ArrayList<>(preamble.stream().map(Split::line).toList());
    above.removeIf(TextLine::isRuler);
    boolean areMany = above.size() > MAX_TITLES;
    Split row = rows.get(0);
    int titles = areMany && isOwn() && !opensReport() ? 0 : above.size();
    List<String> header = List.of();
    for (int index = titles - 1; index >= 0; index--) {
      TextLine line = above.get(index);
      List<String> names = Headings.of(Splitter.alone(line, row.separator(), sink), row, isOwn());
      boolean isLast = index == above.size() - 1;
      if (Headings.areKnown(names, line, row) && (isLast || row.separator() != Splitter.SPACES)) {
        header = names;
        titles = index;
        break;
      } else if (isLast && !areMany && Headings.fit(names, line, row)) {
        // With a number in it, it is a first row whose network is damaged.
        header = names.stream().anyMatch(Notation::isNumber) ? header : names;
        titles = index;
      }
    }
    Map<String, Role> roles = new ColumnGuess(rows, header).roles(column);
    boolean isMixed =
        rows.stream().anyMatch(r -> r.cells().size() > 1 && r.separator() != row.separator());
    boolean isTyped =
        row.separator() == Splitter.SPACES || (row.separator() == ';' && roles.size() == 1);
    boolean isPlain = isOwn() && header.isEmpty() && (isMixed || isTyped);
    Dialect dialect = isPlain ? Dialect.of(Syntax.PLAIN) : Dialect.table(row.separator());
    dialect = titles > 0 ? dialect.with("titles", String.valueOf(titles)) : dialect;
    dialect = header.isEmpty() ? dialect : dialect.with("header", "yes");
    boolean isReport = header.isEmpty() && !roles.getOrDefault("1", Role.FIELD).isCandidate();
    dialect = isReport || opensReport() ? dialect.with("text", "skip") : dialect;
    dialect = dialect.with(roles);
    return column == null ? dialect : dialect.with(Dialect.OTHERS, Role.FIELD);
  }
}
