package io.kntrie.bench.keys;

import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Keys that stand in one row. It is told from a table by being the file's only line of several
 * numbers, under no row of as many headings. The CSV reader cannot take it, as it limits a row's
 * length.
 *
 * @param line its number, from 1
 * @param cells those that are not empty; the first may be a label
 */
record KeyRow(int line, List<String> cells) {
  /** In their rank: a comma or a space can also stand within a number, which is then an error. */
  private static final List<String> SEPARATORS = List.of("\t", "|", ";", ", ", ",", " ");

  /** What a printed list starts and ends with, such as {@code ids = [} and {@code ]}. */
  private static final Pattern BRACKETS = Pattern.compile("^\\D{0,80}[\\[({:=]|[\\])};]{1,4}$");

  private static final Pattern QUOTES = Pattern.compile("^[\"']|[\"']$");

  /** The row of a file that has only these lines. */
  static Optional<KeyRow> in(List<String> lines, Predicate<String> isNumber) {
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      for (String separator : SEPARATORS) {
        List<String> cells = split(line, separator);
        long numbers = cells.stream().filter(isNumber).count();
        if (numbers > 1 && 2 * numbers > filled(cells).size()) {
          boolean titlesAbove =
              lines.subList(0, index).stream()
                  .map(above -> split(above, separator))
                  .allMatch(above -> isTitle(above, cells.size(), isNumber));
          boolean nothingBelow =
              lines.subList(index + 1, lines.size()).stream()
                  .allMatch(below -> below.startsWith("#") || below.matches("[\\W\\s]*"));
          return titlesAbove && nothingBelow
              ? Optional.of(new KeyRow(index + 1, filled(cells)))
              : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isTitle(List<String> cells, int width, Predicate<String> isNumber) {
    List<String> words = filled(cells);
    return words.isEmpty()
        || (!isNumber.test(words.get(0)) && (words.size() == 1 || cells.size() != width));
  }

  private static List<String> filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  private static List<String> split(String line, String separator) {
    String text =
        line.startsWith("#")
            ? ""
            : BRACKETS.matcher(TextFiles.strip(line).replaceFirst(",$", "")).replaceAll("");
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    for (int from = 0, at = 0; at <= text.length(); at++) {
      if (at == text.length() || (!quoted && text.startsWith(separator, at))) {
        cells.add(QUOTES.matcher(TextFiles.strip(text.substring(from, at))).replaceAll(""));
        at += separator.length() - 1;
        from = at + 1;
      } else if (text.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }
}
