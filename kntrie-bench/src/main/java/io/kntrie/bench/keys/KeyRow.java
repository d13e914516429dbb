package io.kntrie.bench.keys;

import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A file whose keys stand in one row, of any length. It is told from a table by its start: one line
 * of numbers, with no other after it and no row of headings before it.
 */
final class KeyRow {
  /** Takes each cell that is not empty. */
  interface Cells {
    void accept(long line, String cell) throws IOException;
  }

  /** In their rank: a comma or a space can also stand within a number, which is then an error. */
  private static final String SEPARATORS = "\t|;, ";

  /** What may stand around a cell: quotes, and the brackets of a printed list. */
  private static final Pattern WRAPPING = Pattern.compile("^[\\[{(\" ]+|[\\]})\" ]+$");

  /** No key is nearly as long, and a longer cell is cut off here. */
  private static final int MAX_CELL = 100;

  private final char separator;
  private final int linesBefore;

  private KeyRow(char separator, int linesBefore) {
    this.separator = separator;
    this.linesBefore = linesBefore;
  }

  /** The row with which a text starts, after any comments and titles. */
  static Optional<KeyRow> in(String sample, Predicate<String> isNumber) {
    List<String> lines = sample.lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      String firstWord = unwrap(lines.get(index)).split("[" + SEPARATORS + "]", 2)[0];
      if (isNumber.test(unwrap(firstWord))) {
        return at(lines, index, isNumber);
      }
    }
    return Optional.empty();
  }

  private static Optional<KeyRow> at(List<String> lines, int index, Predicate<String> isNumber) {
    String line = unwrap(lines.get(index));
    for (int rank = 0; rank < SEPARATORS.length(); rank++) {
      KeyRow row = new KeyRow(SEPARATORS.charAt(rank), index);
      List<String> cells = row.cellsOf(line);
      if (cells.size() > 1) {
        boolean alone =
            lines.stream()
                    .limit(index)
                    .map(row::cellsOf)
                    .noneMatch(
                        above -> above.size() == cells.size() || above.stream().anyMatch(isNumber))
                && lines.stream().skip(index + 1).allMatch(rest -> row.cellsOf(rest).isEmpty());
        boolean numbers = 2 * cells.stream().filter(isNumber).count() > cells.size();
        return alone && numbers ? Optional.of(row) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private List<String> cellsOf(String line) {
    return line.startsWith("#")
        ? List.of()
        : Pattern.compile(String.valueOf(separator), Pattern.LITERAL)
            .splitAsStream(line)
            .map(KeyRow::unwrap)
            .filter(cell -> !cell.isEmpty())
            .toList();
  }

  private static String unwrap(String cell) {
    return WRAPPING.matcher(TextFiles.strip(cell)).replaceAll("");
  }

  /** Reads the row, and the cells of any line after it, which the caller can tell by its number. */
  void read(BufferedReader text, Cells cells) throws IOException {
    for (int skipped = 0; skipped < linesBefore; skipped++) {
      text.readLine();
    }
    StringBuilder cell = new StringBuilder();
    long line = linesBefore + 1L;
    for (int previous = '\n', next = 0; next >= 0; previous = next) {
      next = text.read();
      if (next == '#' && (previous == '\n' || previous == '\r')) {
        text.readLine();
        next = '\n';
        line++;
      } else if (next < 0 || next == separator || next == '\n' || next == '\r') {
        String content = unwrap(cell.toString());
        if (!content.isEmpty()) {
          cells.accept(line, content);
        }
        cell.setLength(0);
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      } else if (cell.length() < MAX_CELL && !(cell.isEmpty() && next == ' ')) {
        cell.append((char) next);
      }
    }
  }

  long line() {
    return linesBefore + 1L;
  }
}
