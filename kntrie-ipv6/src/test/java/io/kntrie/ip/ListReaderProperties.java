package io.kntrie.ip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class ListReaderProperties {
  private static final int FIELDS = 2;

  @Provide
  Arbitrary<List<List<String>>> rows() {
    // Unquoted, a leading semicolon starts a comment, and a bar or a tab can be the separator.
    Arbitrary<String> text = Arbitraries.strings().withChars("xy ,;\n\"#").ofMaxLength(4);
    Arbitrary<String> field =
        Arbitraries.oneOf(text, text.map(end -> "\"|\t" + end))
            .map(String::strip)
            .filter(cell -> !cell.startsWith(";"));
    return field.list().ofSize(FIELDS).list().ofMinSize(1).ofMaxSize(4);
  }

  @Provide
  Arbitrary<Character> separators() {
    return Arbitraries.of(',', ';');
  }

  @Property(tries = 3000, seed = "1")
  void whatACsvWriterWroteIsReadBack(
      @ForAll("rows") List<List<String>> rows,
      @ForAll("separators") char separator,
      @ForAll @IntRange(max = FIELDS) int networkColumn,
      @ForAll boolean header,
      @ForAll boolean quoteAll)
      throws IOException {
    String firstCell = rows.get(0).get(0);
    // Without a header, a list that starts with a semicolon starts with a comment.
    Assume.that(networkColumn == 0 || quoteAll || header || !firstCell.isEmpty());
    StringWriter text = new StringWriter();
    var builder = CsvWriter.builder().fieldSeparator(separator);
    List<String> expected = new ArrayList<>();
    try (CsvWriter csv =
        (quoteAll ? builder.quoteStrategy(QuoteStrategies.ALWAYS) : builder).build(text)) {
      if (header) {
        csv.writeRecord(with(List.of("org", "note"), networkColumn, "network"));
      }
      for (List<String> fields : rows) {
        String network = "10." + expected.size() + ".0.0/16";
        csv.writeRecord(with(fields, networkColumn, network));
        expected.add(network + fields);
      }
    }
    List<String> read = new ArrayList<>();
    new IpListReader()
        .read(
            new ByteArrayInputStream(text.toString().getBytes(UTF_8)),
            "list",
            entry -> read.add(entry.prefix() + "" + entry.fields()));
    assertThat(read).as(text.toString()).isEqualTo(expected);
  }

  private static List<String> with(List<String> fields, int column, String network) {
    List<String> cells = new ArrayList<>(fields);
    cells.add(column, network);
    return cells;
  }
}
