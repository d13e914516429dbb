package io.kntrie.cli.footprint;

import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import io.kntrie.cli.footprint.KeyComparison.MapFigures;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints comparisons on keys, one after the other. */
final class KeyReport {
  private static final List<String> COLUMNS =
      List.of(
          "keys",
          "table",
          "name",
          "count",
          "entries",
          "bytes",
          "bytes_per_entry",
          "bytes_saved",
          "get_ns",
          "put_ns");

  private final PrintWriter out;
  private final @Nullable RecordPrinter records;

  KeyReport(PrintWriter out, FootprintFormat format) {
    this.out = out;
    records = format == FootprintFormat.TEXT ? null : new RecordPrinter(out, format, COLUMNS);
  }

  /** {@code origin} tells where the keys came from. */
  void add(KeyComparison result, String origin) throws IOException {
    if (records == null) {
      String groups = result.groups() == 1 ? "" : Text.format(" in %,d maps", result.groups());
      out.println(Text.format("%s: %,d keys%s (%s)", result.name(), result.keys(), groups, origin));
      for (Table table : List.of(maps(result), sets(result), nodes(result))) {
        table.print(out);
        out.println();
      }
    } else {
      printRecords(result, records);
    }
    out.flush();
  }

  void finish() {
    if (records == null) {
      out.println(
          "Bytes are measured by JOL, without the values. Times are indicative: 'bench' measures with JMH.");
      out.println(
          "The limit is for keys that fall anywhere in their range, in as many runs; clustered ones can take less.");
    }
  }

  private static Table maps(KeyComparison result) {
    Table table =
        new Table(
            List.of("map", "bytes/entry", "x kntrie", "get ns", "put ns", "MB", "kntrie saves MB"));
    for (MapFigures map : result.maps()) {
      table.add(
          List.of(
              map.label(),
              Text.format("%.1f", result.perKey((double) map.bytes())),
              Text.format("%.1f", result.timesTheTrie(map)),
              Text.format("%.0f", map.getNanos()),
              Text.format("%.0f", map.putNanos()),
              Printable.megabytes(map.bytes()),
              Printable.megabytes(result.bytesSaved(map))));
    }
    return table;
  }

  private static Table sets(KeyComparison result) {
    Table table = new Table(List.of("the keys alone", "bytes/key"));
    result
        .sets()
        .forEach((set, bytes) -> table.add(List.of(set, Text.bytes(result.perKey(bytes)))));
    return table;
  }

  private static Table nodes(KeyComparison result) {
    Table table = new Table(List.of("kntrie nodes", "count", "entries", "bytes"));
    result
        .nodes()
        .forEach(
            (kind, tally) ->
                table.add(
                    List.of(
                        kind,
                        Text.format("%,d", tally.nodes()),
                        Text.format("%,d", tally.entries()),
                        Text.format("%,d", tally.bytes()))));
    return table;
  }

  private static void printRecords(KeyComparison result, RecordPrinter records) throws IOException {
    for (MapFigures map : result.maps()) {
      records.print(
          result.name(),
          "maps",
          map.label(),
          result.groups(),
          result.keys(),
          map.bytes(),
          perKey(result, (double) map.bytes()),
          result.bytesSaved(map),
          Math.round(map.getNanos()),
          Math.round(map.putNanos()));
    }
    for (var set : result.sets().entrySet()) {
      records.print(
          result.name(),
          "sets",
          set.getKey(),
          result.groups(),
          result.keys(),
          Math.round(set.getValue()),
          perKey(result, set.getValue()),
          null,
          null,
          null);
    }
    for (var kind : result.nodes().entrySet()) {
      NodeCensus.Tally tally = kind.getValue();
      records.print(
          result.name(),
          "nodes",
          kind.getKey(),
          tally.nodes(),
          tally.entries(),
          tally.bytes(),
          null,
          null,
          null,
          null);
    }
  }

  private static BigDecimal perKey(KeyComparison result, double bytes) {
    return new BigDecimal(Text.bytes(result.perKey(bytes)));
  }
}
