package io.kntrie.bench.keys;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.Reader;
import java.util.Iterator;
import java.util.List;

/** Splits a key file into rows and cells. */
final class CsvRows {
  record NumberedRow(long line, List<String> cells) {}

  private CsvRows() {}

  /** The rows that are not empty, read as they are asked for. The sample is the text's start. */
  static Iterator<NumberedRow> of(Reader text, String sample) {
    return CsvReader.builder()
        .fieldSeparator(separatorOf(sample))
        .commentStrategy(CommentStrategy.SKIP)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(text)
        .stream()
        .map(
            record ->
                new NumberedRow(
                    record.getStartingLineNumber(),
                    record.getFields().stream().map(TextFiles::strip).toList()))
        .filter(row -> !row.cells().stream().allMatch(String::isEmpty))
        .iterator();
  }

  /** A tab, bar or semicolon wins over the comma, which numbers and titles also contain. */
  private static char separatorOf(String sample) {
    List<String> lines =
        sample
            .replaceAll("\"[^\"]*\"", "")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    for (char separator : new char[] {'\t', '|', ';'}) {
      if (2 * lines.stream().filter(line -> line.indexOf(separator) >= 0).count() > lines.size()) {
        return separator;
      }
    }
    return ',';
  }
}
