package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The lines before a list's first network: titles, a header, and bad lines that look like them. */
final class Preamble {
  /** More lines than this are not a title and a header. */
  private static final int MAX_LINES = 5;

  /** Part of a mistyped or decorated address. */
  private static final Pattern ADDRESS_PART =
      Pattern.compile("\\w\\.\\d{1,3}\\.\\d{1,3}\\.\\d|\\w::(/|\\d|$)");

  private static final Pattern YEAR = Pattern.compile("\\b(19|20)\\d\\d\\b");

  private record Line(long number, String raw) {
    String text() {
      return TextFiles.strip(raw);
    }
  }

  private final Sink sink;
  private final List<Line> lines = new ArrayList<>();
  private boolean abandoned;

  Preamble(Sink sink) {
    this.sink = sink;
  }

  void add(long number, String raw) throws IpListException {
    Line line = new Line(number, raw);
    String text = line.text();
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

  /**
   * The headings above a first row of so many cells; none if there are only titles.
   *
   * @param indented whether the row's leading tabs were dropped, so that the header's must go too
   */
  List<String> header(char separator, int cells, boolean indented) throws IpListException {
    if (lines.isEmpty()) {
      return List.of();
    }
    if (separator == Cells.SPACES) {
      return headerOfWords(lines.get(lines.size() - 1).text(), cells);
    }
    for (int index = lines.size() - 1; index >= 0; index--) {
      List<String> headings = headingsOf(lines.get(index), separator, indented);
      if (headings.stream().anyMatch(heading -> Heading.of(heading) != Heading.OTHER)) {
        refuseFrom(index + 1);
        return headings;
      }
    }
    Line last = lines.get(lines.size() - 1);
    List<String> headings = headingsOf(last, separator, indented);
    if (headings.size() < cells || YEAR.matcher(last.text()).find()) {
      return List.of();
    }
    if (headings.stream().anyMatch(Notation::isNumber)) {
      refuseFrom(lines.size() - 1); // a first row whose network is damaged
      return List.of();
    }
    return headings;
  }

  /** The headings of the last line, if they name a network after the first column; else none. */
  List<Heading> headingsWithLaterNetwork(char separator) {
    if (lines.isEmpty()) {
      return List.of();
    }
    List<Heading> headings =
        headingsOf(lines.get(lines.size() - 1), separator, false).stream()
            .map(Heading::of)
            .toList();
    boolean namesNetwork = headings.stream().anyMatch(heading -> heading != Heading.OTHER);
    return namesNetwork && headings.get(0) == Heading.OTHER ? headings : List.of();
  }

  /** A title such as "IP ranges" is words too, so a header has to look like one. */
  private static List<String> headerOfWords(String text, int cells) {
    List<String> words = Cells.split(text, Cells.SPACES);
    boolean isHeader =
        words.size() == cells
            && cells > 1
            && Heading.of(words.get(0)) != Heading.OTHER
            && (Heading.of(words.get(1)) != Heading.OTHER
                || text.equals(text.toLowerCase(Locale.ROOT)));
    return isHeader ? words : List.of();
  }

  private static List<String> headingsOf(Line line, char separator, boolean indented) {
    List<String> cells = Cells.splitLeniently(indented ? line.text() : line.raw(), separator);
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
