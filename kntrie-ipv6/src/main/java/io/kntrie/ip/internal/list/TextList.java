package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list of one row a line. The first row with a network in it shows the layout. */
final class TextList {
  /** Each row has its own separator: whatever follows its first cell. */
  private static final char OWN_SEPARATOR = 0;

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"?");

  private record Layout(char separator, RowReader reader) {}

  private interface RowReader {
    Columns.Row read(List<String> cells, char separator);
  }

  private final Lines lines;
  private final Sink sink;
  private final Preamble preamble;
  private @Nullable Layout layout;

  TextList(Lines lines, Sink sink) {
    this.lines = lines;
    this.sink = sink;
    preamble = new Preamble(sink);
  }

  /** Tells whether there was any text. */
  boolean read() throws IOException {
    boolean hasText = false;
    for (String raw = lines.next(); raw != null; raw = lines.next()) {
      String text = TextFiles.strip(raw);
      hasText |= !text.isEmpty();
      if (!isBlankOrComment(text)) {
        long number = lines.number();
        String whole = layout == null ? withLikelyContinuations(number, raw) : raw;
        accept(number, whole);
      }
    }
    if (layout == null) {
      preamble.abandon();
    }
    return hasText;
  }

  private boolean isBlankOrComment(String text) {
    return text.startsWith("#")
        || text.startsWith("//")
        || (text.startsWith(";") && !startsWithEmptyCell(text))
        || Cells.isEmptyRow(text);
  }

  /**
   * Tells a leading semicolon from a comment's. A row that is commented out has a cell too many.
   */
  private boolean startsWithEmptyCell(String text) {
    if (layout != null) {
      return layout.separator() == ';';
    }
    int columns = preamble.headingsWithLaterNetwork(';').size();
    return columns > 0
        && (Cells.endsInQuotes(text, ";", false)
            || Cells.splitLeniently(text, ';').size() == columns);
  }

  private void accept(long number, String raw) throws IOException {
    String stripped = TextFiles.strip(raw);
    Layout known = layout != null ? layout : recognise(stripped, raw);
    if (known == null) {
      preamble.add(number, raw);
      return;
    }
    layout = known;
    boolean own = known.separator() == OWN_SEPARATOR;
    char separator = own ? Cells.separatorAfterFirst(stripped) : known.separator();
    if (!Cells.isOneRow(raw, separator)) {
      throw sink.error(number, "a quote opens in the middle of a field; quote the whole field");
    }
    String whole =
        Cells.isCsv(separator) ? withContinuations(number, raw, String.valueOf(separator)) : raw;
    Columns.Row row;
    try {
      row =
          known.reader().read(cellsOf(own ? TextFiles.strip(whole) : whole, separator), separator);
    } catch (IllegalArgumentException e) {
      sink.badLine(number, String.valueOf(e.getMessage()));
      return;
    }
    for (IpPrefix prefix : row.prefixes()) {
      sink.entry(new IpListEntry(prefix, row.fields(), row.names(), number));
    }
  }

  private static List<String> cellsOf(String text, char separator) {
    List<String> cells = Cells.split(text, separator);
    if (text.indexOf(TextFiles.UNDECODABLE) >= 0
        && cells.stream().anyMatch(cell -> cell.indexOf(TextFiles.UNDECODABLE) >= 0)) {
      throw new IllegalArgumentException(Lists.UNDECODABLE);
    }
    return cells;
  }

  /** As {@link #withContinuations}, before the separator is known. */
  private String withLikelyContinuations(long number, String text) throws IOException {
    String unquoted = QUOTED.matcher(text).replaceAll("");
    boolean mayBeCsv = unquoted.indexOf('\t') < 0 && unquoted.indexOf('|') < 0;
    return mayBeCsv ? withContinuations(number, text, Cells.CSV_SEPARATORS) : text;
  }

  /** Joins the lines that a quoted field runs over. */
  private String withContinuations(long number, String text, String separators) throws IOException {
    if (!Cells.endsInQuotes(text, separators, false)) {
      return text;
    }
    StringBuilder row = new StringBuilder(text);
    String next;
    do {
      next = lines.next();
      if (next == null || row.append('\n').append(next).length() > Lists.MAX_LINE_LENGTH) {
        throw sink.error(
            number,
            "a quoted field is not closed"
                + (next == null ? "" : " within " + Lists.MAX_LINE_LENGTH + " characters"));
      }
    } while (Cells.endsInQuotes(next, separators, true));
    return row.toString();
  }

  /** The layout that a row shows; null for a title or a header. */
  private @Nullable Layout recognise(String stripped, String raw) throws IOException {
    if (Delegations.recognises(Cells.splitLeniently(stripped, '|'))) {
      return new Layout('|', (cells, separator) -> Delegations.read(cells));
    }
    char own = Cells.separatorAfterFirst(stripped);
    List<String> cells = Cells.splitLeniently(stripped, own);
    String first = cells.isEmpty() ? "" : cells.get(0);
    boolean twoNumbers =
        cells.size() > 1 && Notation.isNumber(first) && Notation.isNumber(cells.get(1));
    if (!Notation.resemblesAddress(first)
        && (!Notation.mayBeAddress(first) || Notation.isDateTimeOrFraction(first))
        && !(twoNumbers && repeatsItsStart(cells))) {
      for (char separator : Cells.SEPARATORS.toCharArray()) {
        List<String> columns = Cells.splitLeniently(raw, separator);
        for (int column = 1; column < columns.size(); column++) {
          if (Notation.resemblesAddress(columns.get(column))) {
            return new Layout(
                separator,
                new Columns(column, false, preamble.header(separator, columns.size(), false))
                    ::read);
          }
        }
      }
    }
    if (!twoNumbers && !Notation.resemblesAddress(first) && !Notation.mayBeAddress(first)) {
      return null;
    }
    List<String> header = preamble.header(own, cells.size(), raw.startsWith("\t"));
    List<Heading> headings = header.stream().map(Heading::of).toList();
    int range = Collections.indexOfSubList(headings, List.of(Heading.FIRST, Heading.LAST));
    int named = twoNumbers && range < 0 ? laterNetworkColumn(headings) : 0;
    int column = twoNumbers ? Math.max(range, named) : 0;
    return new Layout(
        column == 0 ? OWN_SEPARATOR : own,
        new Columns(column, twoNumbers && named == 0, header)::read);
  }

  /** Whether a decimal range is followed by its first prefix, which later rows may leave out. */
  private static boolean repeatsItsStart(List<String> cells) {
    return cells.size() > 2
        && IpPrefix.tryParse(cells.get(2))
            .filter(prefix -> prefix.address().toBigInteger().toString().equals(cells.get(0)))
            .isPresent();
  }

  /** The column of a header that names the network, unless the first two are a range; else 0. */
  private static int laterNetworkColumn(List<Heading> headings) {
    int column = Math.max(headings.indexOf(Heading.NETWORK), headings.indexOf(Heading.HOST));
    return column < 2 || headings.get(1) == Heading.LAST ? 0 : column;
  }
}
