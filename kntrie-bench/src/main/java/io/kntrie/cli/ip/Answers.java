package io.kntrie.cli.ip;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.kntrie.bench.text.Text;
import io.kntrie.ip.IpPrefix;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints the answers of {@code ip lookup}. */
interface Answers {
  /** {@code match} is null if there is none. */
  void print(String address, Map.@Nullable Entry<IpPrefix, Row> match) throws IOException;

  enum Format {
    TEXT,
    CSV,
    JSON;

    /** {@code rows} has every name that an answer can have. */
    Answers open(PrintWriter out, Supplier<Stream<Row>> rows) {
      return switch (this) {
        case TEXT -> new Tabbed(out);
        case CSV ->
            new Csv(
                out,
                rows.get()
                    .distinct()
                    .flatMap(row -> row.byName().keySet().stream())
                    .distinct()
                    .toList());
        case JSON -> new Json(out);
      };
    }
  }

  /** Tabs between the fields, and escapes within them. */
  record Tabbed(PrintWriter out) implements Answers {
    @Override
    public void print(String address, Map.@Nullable Entry<IpPrefix, Row> match) {
      StringBuilder line =
          new StringBuilder(address).append('\t').append(match == null ? "-" : match.getKey());
      if (match != null) {
        match.getValue().fields().forEach(field -> escape(field, line.append('\t')));
      }
      out.println(line);
    }

    /** Keeps a field in its column, and control characters away from the terminal. */
    static void escape(String field, StringBuilder line) {
      for (int i = 0; i < field.length(); i++) {
        char c = field.charAt(i);
        int known = "\\\t\n\r".indexOf(c);
        if (known >= 0) {
          line.append('\\').append("\\tnr".charAt(known));
        } else if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029') {
          line.append(String.format("\\u%04X", (int) c));
        } else {
          line.append(c);
        }
      }
    }
  }

  /** A header, and a column for each name that any row has. */
  final class Csv implements Answers {

    private final CsvWriter csv;
    private final List<String> names;

    Csv(PrintWriter out, List<String> names) {
      csv = CsvWriter.builder().lineDelimiter(LineDelimiter.PLATFORM).bufferSize(0).build(out);
      this.names = names;
      write("address", "prefix", names.stream());
    }

    @Override
    public void print(String address, Map.@Nullable Entry<IpPrefix, Row> match) {
      Map<String, List<String>> values = match == null ? Map.of() : match.getValue().byName();
      write(
          address,
          match == null ? "" : match.getKey().toString(),
          names.stream().map(name -> String.join(" | ", values.getOrDefault(name, List.of()))));
    }

    private void write(String address, String prefix, Stream<String> fields) {
      csv.writeRecord(
          Stream.concat(Stream.of(address, prefix), fields).map(Text::withoutFormula).toList());
    }
  }

  /** One object a line. */
  record Json(PrintWriter out) implements Answers {
    private static final JsonFactory FACTORY = new JsonFactory();

    @Override
    public void print(String address, Map.@Nullable Entry<IpPrefix, Row> match) throws IOException {
      StringWriter line = new StringWriter();
      try (JsonGenerator json = FACTORY.createGenerator(line)) {
        json.writeStartObject();
        json.writeStringField("address", address);
        json.writeStringField("prefix", match == null ? null : match.getKey().toString());
        json.writeObjectFieldStart("fields");
        for (var field :
            (match == null ? Map.<String, List<String>>of() : match.getValue().byName())
                .entrySet()) {
          List<String> values = field.getValue();
          json.writeFieldName(field.getKey());
          if (values.size() == 1) {
            json.writeString(values.get(0));
          } else {
            json.writeArray(values.toArray(String[]::new), 0, values.size());
          }
        }
        json.writeEndObject();
        json.writeEndObject();
      }
      out.println(line);
    }
  }
}
