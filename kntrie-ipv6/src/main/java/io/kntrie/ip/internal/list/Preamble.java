package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The lines before a list's first network: titles, a header, and bad lines that look like them. */
final class Preamble {
  /** More lines than this are not a title and a header. */
  private static final int MAX_LINES = 5;

  /** Part of a mistyped or decorated address. */
  private static final Pattern ADDRESS_PART =
      Pattern.compile("\\w\\.\\d{1,3}\\.\\d{1,3}\\.\\d|\\w::(/|\\d|$)");

  private static final Pattern YEAR = Pattern.compile("\\b(19|20)\\d\\d\\b");

  private record Line(long number, String text) {}

  private final Sink sink;
  private final List<Line> lines = new ArrayList<>();
  private boolean abandoned;

  Preamble(Sink sink) {
    this.sink = sink;
  }

  void add(long number, String text) throws IpListException {
    Line line = new Line(number, text);
    if (text.startsWith("<") || text.indexOf('\0') >= 0 || lines.size() == MAX_LINES || abandoned) {
      abandon();
      refuse(line);
    } else if (ADDRESS_PART.matcher(text).find()) {
      refuse(line);
    } else {
      lines.add(line);
    }
  }

  /** Reports all lines as bad ones, and any that follow. */
  void abandon() throws IpListException {
    abandoned = true;
    refuseFrom(0);
  }

  /** The headings above a first row of so many cells; none if there are only titles. */
  List<String> header(char separator, int cells) throws IpListException {
    if (lines.isEmpty() || separator == Cells.SPACES) {
      return List.of();
    }
    for (int index = lines.size() - 1; index >= 0; index--) {
      List<String> headings = headingsOf(lines.get(index), separator);
      if (headings.stream().anyMatch(heading -> Heading.of(heading) != Heading.OTHER)) {
        refuseFrom(index + 1);
        return headings;
      }
    }
    Line last = lines.get(lines.size() - 1);
    List<String> headings = headingsOf(last, separator);
    if (headings.size() < cells || YEAR.matcher(last.text()).find()) {
      return List.of();
    }
    if (headings.stream().anyMatch(Notation::isNumber)) {
      refuseFrom(lines.size() - 1); // a first row whose network is damaged
      return List.of();
    }
    return headings;
  }

  private static List<String> headingsOf(Line line, char separator) {
    List<String> cells = Cells.splitLeniently(line.text(), separator);
    return cells.stream().filter(cell -> !cell.isEmpty()).count() < 2 ? List.of() : cells;
  }

  private void refuseFrom(int index) throws IpListException {
    List<Line> bad = lines.subList(index, lines.size());
    for (Line line : bad) {
      refuse(line);
    }
    bad.clear();
  }

  private void refuse(Line line) throws IpListException {
    String kind =
        line.text().startsWith("<")
            ? " looks like HTML or XML, as a failed download does, and is not"
            : " is not";
    sink.badLine(
        line.number(), Quoting.quote(line.text()) + kind + " an address, a prefix or a range");
  }
}
