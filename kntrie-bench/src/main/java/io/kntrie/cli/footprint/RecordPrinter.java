package io.kntrie.cli.footprint;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.kntrie.bench.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints rows for programs: as CSV under a header, or as JSON with one object a line. */
final class RecordPrinter {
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
      return Text.withoutFormula(Printable.name(text));
    }
    return value == null ? "" : value.toString();
  }
}
