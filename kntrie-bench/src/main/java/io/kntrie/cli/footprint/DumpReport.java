package io.kntrie.cli.footprint;

import io.kntrie.bench.hprof.ObjectSizes;
import io.kntrie.bench.savings.FieldSaving;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What tries would save in a dump, field by field. */
record DumpReport(String name, ObjectSizes sizes, List<FieldSaving> rows) {
  private static final List<String> HEADINGS =
      List.of(
          "field", "kind", "maps", "entries", "typical", "now MB", "after MB", "saves MB", "write");

  private static final List<String> COLUMNS =
      List.of(
          "field",
          "kind",
          "maps",
          "entries",
          "typical_size",
          "bytes_now",
          "bytes_after",
          "bytes_saved",
          "write",
          "keep_because",
          "notes");

  void print(PrintWriter out, FootprintFormat format) throws IOException {
    if (format != FootprintFormat.TEXT) {
      printRecords(new RecordPrinter(out, format, COLUMNS));
    } else if (rows.isEmpty()) {
      out.println(name + ": no field holds a map or set of the JDK with Long or Integer keys");
    } else {
      printText(out);
    }
  }

  /** There is no total, which a program would take for one more field. */
  private void printRecords(RecordPrinter records) throws IOException {
    for (FieldSaving row : rows) {
      records.print(
          row.field(),
          row.kind(),
          row.maps(),
          row.entries(),
          row.typicalSize(),
          row.bytesNow(),
          row.bytesAfter(),
          row.bytesSaved(),
          row.line(),
          row.reason().isEmpty() ? null : row.reason(),
          row.notes().isEmpty() ? null : String.join(" ", row.notes()));
    }
  }

  private void printText(PrintWriter out) {
    out.println(
        Text.format(
            "%s: references of %d bytes, headers of %d, objects aligned to %d",
            name, sizes.reference(), sizes.header(), sizes.alignment()));
    List<String> notes = distinctNotes();
    List<List<String>> lines = new ArrayList<>();
    lines.add(new ArrayList<>(HEADINGS));
    rows.forEach(row -> lines.add(cells(row, notes)));
    lines.add(total());
    alignLeft(lines, HEADINGS.indexOf("kind"));
    alignLeft(lines, HEADINGS.indexOf("write"));
    Table table = new Table(lines.get(0));
    lines.subList(1, lines.size()).forEach(table::add);
    table.print(out);
    out.println();
    for (int index = 0; index < notes.size(); index++) {
      out.println("[" + (index + 1) + "] " + notes.get(index));
    }
    out.println(
        "Bytes include the boxed keys but not the values. The total leaves the fields to keep as they are.");
  }

  private List<String> distinctNotes() {
    Set<String> notes = new LinkedHashSet<>();
    rows.forEach(row -> notes.addAll(row.notes()));
    return List.copyOf(notes);
  }

  private static List<String> cells(FieldSaving row, List<String> notes) {
    StringBuilder advice =
        new StringBuilder(row.line() == null ? "keep: " + row.reason() : row.line());
    row.notes().forEach(note -> advice.append(" [").append(notes.indexOf(note) + 1).append(']'));
    return Arrays.asList(
        Printable.name(row.field()),
        Printable.name(row.kind()),
        Text.format("%,d", row.maps()),
        Text.format("%,d", row.entries()),
        Text.format("%,d", row.typicalSize()),
        megabytes(row.bytesNow()),
        megabytes(row.bytesAfter()),
        megabytes(row.bytesSaved()),
        advice.toString());
  }

  private List<String> total() {
    long now = sum(FieldSaving::bytesNow);
    long after = sum(FieldSaving::bytesAsAdvised);
    return Arrays.asList(
        "total",
        "",
        Text.format("%,d", sum(FieldSaving::maps)),
        Text.format("%,d", sum(FieldSaving::entries)),
        "",
        megabytes(now),
        megabytes(after),
        megabytes(now - after),
        "");
  }

  private long sum(ToLongFunction<FieldSaving> figure) {
    return rows.stream().mapToLong(figure).sum();
  }

  private static String megabytes(@Nullable Long bytes) {
    return bytes == null ? "-" : Printable.megabytes(bytes);
  }

  /** A table moves no cell that is as wide as its column. */
  private static void alignLeft(List<List<String>> lines, int column) {
    int width = lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
    for (List<String> line : lines) {
      line.set(column, line.get(column) + " ".repeat(width - line.get(column).length()));
    }
  }
}
