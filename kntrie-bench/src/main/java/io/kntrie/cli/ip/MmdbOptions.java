package io.kntrie.cli.ip;

import static java.util.Objects.requireNonNull;

import io.kntrie.bench.text.Text;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.MmdbWriter;
import io.kntrie.ip.internal.text.Quoting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How rows become the records of a MaxMind DB file. A field is text unless it is named a number.
 */
final class MmdbOptions {
  @Option(
      names = "--database-type",
      paramLabel = "NAME",
      description = "For .mmdb: the type, by which some programs decide what the records hold.")
  @Nullable String type;

  @Option(
      names = "--description",
      paramLabel = "TEXT",
      description = "For .mmdb: what the file is.")
  @Nullable String description;

  @Option(
      names = "--nest",
      description = "For .mmdb: makes a heading such as country.iso_code a map within the record.")
  boolean nests;

  @Option(
      names = "--number",
      split = ",",
      paramLabel = "HEADING",
      description = "For .mmdb: stores these fields as numbers.")
  List<String> numbers = List.of();

  boolean areGiven() {
    return type != null || description != null || nests || !numbers.isEmpty();
  }

  /** Returns what the file holds, in words. */
  String write(IpPrefixMap<Row> rows, Path file, Progress progress) throws IOException {
    Map<Row, Map<String, Object>> records = new HashMap<>();
    Set<String> unseen = new LinkedHashSet<>(rows.isEmpty() ? List.of() : numbers);
    rows.forEach((prefix, row) -> records.computeIfAbsent(row, first -> recordOf(first, unseen)));
    if (!unseen.isEmpty()) {
      throw new IllegalArgumentException(
          "--number: no row has a field named " + Quoting.quote(unseen.iterator().next()));
    }
    MmdbWriter writer = type == null ? new MmdbWriter() : new MmdbWriter().withDatabaseType(type);
    (description == null ? writer : writer.withDescription(description))
        .write(
            file,
            rows,
            row -> {
              progress.step();
              return requireNonNull(records.get(row));
            });
    return Text.format(", %,d distinct records", records.size());
  }

  private Map<String, Object> recordOf(Row row, Set<String> unseen) {
    Map<String, Object> record = new LinkedHashMap<>();
    row.byName()
        .forEach(
            (name, texts) -> {
              unseen.remove(name);
              List<?> values =
                  numbers.contains(name)
                      ? texts.stream()
                          .filter(text -> !text.isEmpty())
                          .map(text -> numberOf(name, text))
                          .toList()
                      : texts;
              if (!values.isEmpty()) {
                put(
                    record,
                    nests ? List.of(name.split("\\.", -1)) : List.of(name),
                    values.size() == 1 ? values.get(0) : values,
                    name);
              }
            });
    return record;
  }

  private static Object numberOf(String name, String text) {
    if (text.matches("-?\\d{1,18}")) {
      return Long.valueOf(text);
    } else if (text.matches("-?\\d+\\.\\d+([eE]-?\\d{1,2})?")) {
      return Double.valueOf(text);
    }
    throw new IllegalArgumentException(
        "--number: " + Quoting.quote(text) + " under " + Quoting.quote(name) + " is not a number");
  }

  @SuppressWarnings("unchecked") // The only maps in a record are those made here.
  private static void put(
      Map<String, Object> record, List<String> path, Object value, String name) {
    Object old =
        record.putIfAbsent(
            path.get(0), path.size() == 1 ? value : new LinkedHashMap<String, Object>());
    if (old != null && (path.size() == 1 || !(old instanceof Map))) {
      throw new IllegalArgumentException(
          "--nest: "
              + Quoting.quote(path.get(0))
              + " of "
              + Quoting.quote(name)
              + " would be both a field and a map");
    } else if (path.size() > 1) {
      put(
          (Map<String, Object>) requireNonNull(record.get(path.get(0))),
          path.subList(1, path.size()),
          value,
          name);
    }
  }
}
