package io.kntrie.cli.footprint;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints rows for programs: as CSV under a header, or as JSON with one object a line. */
final class RecordPrinter {
  /** A spreadsheet may skip leading spaces, and takes the full-width signs for the plain ones. */
  private static final Pattern FORMULA = Pattern.compile("\\p{Z}*+[-=+@\uFF0B\uFF0D\uFF1D\uFF20]");

  private static final JsonFactory FACTORY = new JsonFactory();

  private final PrintWriter out;
  private final List<String> columns;
  private final @Nullable CsvWriter csv;

  RecordPrinter(PrintWriter out, FootprintFormat format, List<String> columns) {
    this.out = out;
    this.columns = columns;
    csv =
        format == FootprintFormat.CSV
            ? CsvWriter.builder().lineDelimiter(LineDelimiter.PLATFORM).bufferSize(0).build(out)
            : null;
    if (csv != null) {
      csv.writeRecord(columns);
    }
  }

  /** A string, a number or null for each column. */
  void print(@Nullable Object... values) throws IOException {
    if (csv != null) {
      csv.writeRecord(Arrays.stream(values).map(RecordPrinter::cell).toList());
      return;
    }
    StringWriter line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      json.writeStartObject();
      for (int column = 0; column < values.length; column++) {
        Object value = values[column];
        json.writeObjectField(
            columns.get(column), value instanceof String text ? Printable.name(text) : value);
      }
      json.writeEndObject();
    }
    out.println(line);
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      String name = Printable.name(text);
      return FORMULA.matcher(name).lookingAt() ? "'" + name : name;
    }
    return value == null ? "" : value.toString();
  }
}
