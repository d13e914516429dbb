package io.kntrie.cli.ip;

import io.kntrie.bench.text.Text;
import io.kntrie.cli.console.Progress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.internal.file.AtomicFile;
import io.kntrie.ip.internal.mmdb.DatabaseBuilder;
import io.kntrie.ip.internal.mmdb.Metadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a MaxMind DB file is written. A list's field is text unless it is given a type. */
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
      names = "--languages",
      split = ",",
      paramLabel = "CODE",
      description = "For .mmdb: the languages of the records' names, such as en,pt-BR.")
  List<String> languages = List.of();

  @Option(
      names = "--nest",
      description =
          "For .mmdb: makes a heading such as country.iso_code a map within the record, and subdivisions.0.name an array.")
  boolean nests;

  @Option(
      names = "--number",
      split = ",",
      paramLabel = "HEADING",
      description =
          "For .mmdb: stores these fields as numbers, each in one type that holds its whole column.")
  List<String> numbers = List.of();

  @Option(
      names = "--field-type",
      split = ",",
      paramLabel = "HEADING=TYPE",
      description =
          "For .mmdb: stores a field as boolean, double, float, int32, uint16, uint32, uint64 or uint128.")
  Map<String, FieldType> fieldTypes = new LinkedHashMap<>();

  boolean areGiven() {
    return type != null
        || description != null
        || !languages.isEmpty()
        || nests
        || !numbers.isEmpty()
        || !fieldTypes.isEmpty();
  }

  IpPrefixMap<Object> recordsOf(MmdbInputs inputs) {
    Typing typing = new Typing(numbers, fieldTypes, inputs.records());
    if (!nests) {
      return inputs.finish(typing::apply);
    }
    Nesting nesting = new Nesting(inputs.records());
    return inputs.finish(record -> nesting.apply(typing.apply(record)));
  }

  /** Returns what the file holds, in words. */
  String write(IpPrefixMap<Object> records, MmdbInputs inputs, Path file, Progress progress)
      throws IOException {
    Metadata metadata = inputs.metadata();
    metadata = type == null ? metadata : metadata.withType(type);
    metadata = description == null ? metadata : metadata.withDescription(description);
    metadata = languages.isEmpty() ? metadata : metadata.withLanguages(languages);
    DatabaseBuilder database = new DatabaseBuilder(inputs.isV6());
    records.forEach(
        (prefix, record) -> {
          database.add(prefix, record);
          progress.step();
        });
    for (IpPrefix alias : inputs.aliases()) {
      if (!records.overlaps(alias)) {
        database.alias(alias);
      }
    }
    AtomicFile.replace(file, database.finish(metadata));
    return Text.format(", %,d distinct records", database.recordCount());
  }
}
