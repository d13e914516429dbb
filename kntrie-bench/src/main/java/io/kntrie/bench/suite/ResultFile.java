package io.kntrie.bench.suite;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Results as CSV, one cell a row. */
final class ResultFile {
  private static final List<String> HEADER =
      List.of(
          "operation", "keys", "size", "contender", "ns", "error", "bytes allocated", "failure");

  /** A spreadsheet would run a file name that starts so; an apostrophe keeps it text. */
  private static final String GUARDED_STARTS = "=+-@\t\r'";

  private ResultFile() {}

  static void write(Path file, List<Result> results) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().build(file)) {
      csv.writeRecord(HEADER);
      for (Result result : results) {
        csv.writeRecord(
            result.row().operation(),
            guarded(result.row().keys()),
            Integer.toString(result.row().size()),
            result.contender(),
            Double.toString(result.nanos()),
            Double.toString(result.error()),
            Double.toString(result.allocated()),
            guarded(result.failure()));
      }
    }
  }

  static List<Result> read(Path file) throws IOException {
    List<Result> results = new ArrayList<>();
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
      var rows = csv.iterator();
      if (!rows.hasNext() || !rows.next().getFields().equals(HEADER)) {
        throw new IOException(file + ": it was not written by 'bench --save'");
      }
      while (rows.hasNext()) {
        results.add(parse(file, rows.next()));
      }
    } catch (CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(file + ": " + cause.getMessage(), e);
    }
    return results;
  }

  private static Result parse(Path file, CsvRecord row) throws IOException {
    try {
      return new Result(
          new BenchCell.Row(
              row.getField(0), plain(row.getField(1)), Integer.parseInt(row.getField(2))),
          row.getField(3),
          Double.parseDouble(row.getField(4)),
          Double.parseDouble(row.getField(5)),
          Double.parseDouble(row.getField(6)),
          plain(row.getField(7)));
    } catch (NumberFormatException e) {
      throw new IOException(
          file + ", line " + row.getStartingLineNumber() + ": a figure is not a number", e);
    }
  }

  private static String guarded(String text) {
    return !text.isEmpty() && GUARDED_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  private static String plain(String text) {
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
