package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a list of one row a line. The first row with a network in it shows the layout. */
final class TextList {
  /** More lines than this before the first network are not a title and a header. */
  private static final int MAX_PREAMBLE = 5;

  /** Each row has its own separator: whatever follows its first cell. */
  private static final char OWN_SEPARATOR = 0;

  private record Line(long number, String text) {}

  private record Layout(char separator, RowReader reader) {}

  private interface RowReader {
    Columns.Row read(List<String> cells, char separator);
  }

  private final Lines lines;
  private final Sink sink;
  private final List<Line> preamble = new ArrayList<>();
  private @Nullable Layout layout;

  TextList(Lines lines, Sink sink) {
    this.lines = lines;
    this.sink = sink;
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
        accept(new Line(number, whole), TextFiles.strip(whole));
      }
    }
    if (layout == null) {
      refusePreamble();
    }
    return hasText;
  }

  private boolean isBlankOrComment(String text) {
    boolean semicolonSeparates = layout != null && layout.separator() == ';';
    return text.startsWith("#")
        || text.startsWith("//")
        || (text.startsWith(";") && !semicolonSeparates)
        || text.chars().allMatch(c -> c == ' ' || c == '"' || Cells.SEPARATORS.indexOf(c) >= 0);
  }

  private void accept(Line line, String stripped) throws IOException {
    Layout known = layout != null ? layout : recognise(stripped, line.text());
    if (known == null) {
      preamble.add(new Line(line.number(), stripped));
      if (stripped.startsWith("<")
          || stripped.indexOf('\0') >= 0
          || preamble.size() > MAX_PREAMBLE) {
        refusePreamble();
      }
      return;
    }
    layout = known;
    boolean own = known.separator() == OWN_SEPARATOR;
    char separator = own ? Cells.separatorAfterFirst(stripped) : known.separator();
    String text = withContinuations(line.number(), own ? stripped : line.text(), separator);
    Columns.Row row;
    try {
      row = known.reader().read(cellsOf(text, separator), separator);
    } catch (IllegalArgumentException e) {
      sink.badLine(line.number(), String.valueOf(e.getMessage()));
      return;
    }
    for (IpPrefix prefix : row.prefixes()) {
      sink.entry(new IpListEntry(prefix, row.fields(), row.names(), line.number()));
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
    boolean mayBeCsv = text.indexOf('\t') < 0 && text.indexOf('|') < 0;
    return mayBeCsv ? withContinuations(number, withContinuations(number, text, ','), ';') : text;
  }

  /** Joins the lines that a quoted field runs over. */
  private String withContinuations(long number, String text, char separator) throws IOException {
    if (!Cells.isCsv(separator) || !Cells.endsInQuotes(text, separator, false)) {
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
    } while (Cells.endsInQuotes(next, separator, true));
    return row.toString();
  }

  private void refusePreamble() throws IOException {
    for (Line line : preamble) {
      String kind =
          line.text().startsWith("<")
              ? " looks like HTML or XML, as a failed download does, and is not"
              : " is not";
      sink.badLine(
          line.number(), Quoting.quote(line.text()) + kind + " an address, a prefix or a range");
    }
    preamble.clear();
  }

  /** The layout that a row shows; null for a title or a header. */
  private @Nullable Layout recognise(String stripped, String raw) {
    if (Delegations.recognises(leniently(stripped, '|'))) {
      return new Layout('|', (cells, separator) -> Delegations.read(cells));
    }
    char own = Cells.separatorAfterFirst(stripped);
    List<String> cells = leniently(stripped, own);
    String first = cells.isEmpty() ? "" : cells.get(0);
    if (Notation.resemblesAddress(first)) {
      return layout(OWN_SEPARATOR, own, 0, false);
    }
    for (char separator : Cells.SEPARATORS.toCharArray()) {
      List<String> columns = leniently(raw, separator);
      for (int column = 1; column < columns.size(); column++) {
        if (Notation.resemblesAddress(columns.get(column)) && !Notation.mayBeAddress(first)) {
          return layout(separator, separator, column, false);
        }
      }
    }
    if (cells.size() > 1 && Notation.isNumber(first) && Notation.isNumber(cells.get(1))) {
      return layout(OWN_SEPARATOR, own, 0, true);
    }
    return Notation.mayBeAddress(first) ? layout(OWN_SEPARATOR, own, 0, false) : null;
  }

  private Layout layout(char fixed, char separator, int column, boolean decimal) {
    boolean hasHeader = !preamble.isEmpty() && separator != Cells.SPACES;
    List<String> header =
        hasHeader ? leniently(preamble.get(preamble.size() - 1).text(), separator) : List.of();
    boolean isTitle = header.stream().filter(heading -> !heading.isEmpty()).count() < 2;
    return new Layout(fixed, new Columns(column, decimal, isTitle ? List.of() : header)::read);
  }

  /** The cells of a line that may have bad quoting. */
  private static List<String> leniently(String text, char separator) {
    try {
      return Cells.split(text, separator);
    } catch (IllegalArgumentException badQuoting) {
      return Cells.split(text.replace("\"", ""), separator);
    }
  }
}
