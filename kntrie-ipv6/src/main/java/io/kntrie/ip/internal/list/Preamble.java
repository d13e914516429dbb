package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines before a table's first row: titles, a header, and bad lines that look like them. */
final class Preamble {
  /** More lines than this are not a title and a header, unless they open a report. */
  private static final int MAX_LINES = 5;

  private static final Pattern YEAR = Pattern.compile("\\b(19|20)\\d\\d\\b");
  private static final Pattern KEY_AND_VALUE = Pattern.compile("[\\p{L} -]+:.*");

  private final Layout layout;
  private final List<Line> lines;
  private final Harvest harvest;

  Preamble(Layout layout, Harvest harvest) {
    this.layout = layout;
    this.harvest = harvest;
    lines =
        layout.preamble().stream()
            .filter(line -> !line.isDecoration())
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Whether rulers or several keys with values show a program's report, which has other lines. */
  boolean opensReport() {
    return layout.preamble().stream().anyMatch(Line::isDecoration)
        || layout.preamble().stream()
                .filter(line -> KEY_AND_VALUE.matcher(line.text()).matches())
                .count()
            > MAX_LINES / 2;
  }

  /** Refuses the bad lines, and returns the headings; none if there are only titles. */
  List<String> header(boolean startsWithNetwork) throws IpListException {
    boolean tooMany = lines.size() > MAX_LINES && startsWithNetwork && !opensReport();
    for (Iterator<Line> each = lines.iterator(); each.hasNext(); ) {
      Line line = each.next();
      if (tooMany
          || line.text().startsWith("<")
          || Words.hasAddress(line.text())
          || Words.startsLikeAddress(line.text())) {
        harvest.refuse(line);
        each.remove();
      }
    }
    if (lines.isEmpty()) {
      return List.of();
    }
    Line row = layout.rows().get(0);
    char separator = layout.separatorOf(row);
    int cells = layout.cellsOf(row).size();
    Line last = lines.get(lines.size() - 1);
    if (separator == Cells.SPACES) {
      return headerOfWords(last.text(), cells);
    }
    for (int index = lines.size() - 1; index >= 0; index--) {
      List<String> headings = headingsOf(lines.get(index), row);
      if (headings.stream().anyMatch(Role::marksHeader)) {
        refuseFrom(index + 1);
        return headings;
      }
    }
    List<String> headings = headingsOf(last, row);
    if (lines.size() > MAX_LINES) {
      lines.forEach(line -> harvest.sink.passedOver(line.number()));
    } else if (headings.size() >= cells && !YEAR.matcher(last.text()).find()) {
      if (headings.stream().noneMatch(Notation::isNumber)) {
        return headings;
      }
      refuseFrom(lines.size() - 1); // a first row whose network is damaged
    }
    return List.of();
  }

  /** A title such as "IP ranges" is words too, so a header has to look like one. */
  private static List<String> headerOfWords(String text, int cells) {
    List<String> words = Cells.split(text, Cells.SPACES);
    List<String> headings = words.size() == cells ? words : Headings.of(text).names();
    long known = headings.stream().filter(Role::marksHeader).count();
    boolean isLowerCase = text.equals(text.toLowerCase(Locale.ROOT));
    boolean isHeader =
        cells > 1
            && (headings.size() == cells || (headings.size() > 2 && text.contains("  ")))
            && (known > 1 || (isLowerCase && Role.marksHeader(headings.get(0))));
    return isHeader ? headings : List.of();
  }

  /** If a row's leading tabs are dropped, the header's must go too. */
  private List<String> headingsOf(Line line, Line row) {
    boolean stripped = layout.separator() == Layout.OWN && row.raw().startsWith("\t");
    List<String> cells =
        Cells.splitLeniently(stripped ? line.text() : line.raw(), layout.separatorOf(row));
    return cells.stream().filter(cell -> !cell.isEmpty()).count() < 2 ? List.of() : cells;
  }

  private void refuseFrom(int index) throws IpListException {
    for (Line line : lines.subList(index, lines.size())) {
      harvest.refuse(line);
    }
  }
}
