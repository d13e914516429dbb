package io.kntrie.cli.ip;

import static java.util.Objects.requireNonNull;

import io.kntrie.cli.console.Progress;
import io.kntrie.cli.console.Streams;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.internal.mmdb.Format;
import io.kntrie.ip.internal.mmdb.Metadata;
import io.kntrie.ip.internal.mmdb.MmdbFile;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The records from which a MaxMind DB file is compiled. Those of another such file keep their
 * types, and a row of any other list is a map from its headings to its text.
 */
final class MmdbInputs {
  /** More than is read ahead to tell what standard input holds. */
  private static final int PEEKED_BYTES = 1 << 20;

  private final CommandSpec spec;
  private final ListOptions options;

  /** One for each database, and one for each run of other lists, in their order. */
  private final List<IpPrefixMap<Object>> layers = new ArrayList<>();

  private final List<Object> records = new ArrayList<>();
  private final List<IpPrefix> aliases = new ArrayList<>();
  private @Nullable Metadata metadata;
  private boolean isV6;

  MmdbInputs(CommandSpec spec, ListOptions options, List<Path> lists) throws IOException {
    this.spec = spec;
    this.options = options;
    List<Path> run = new ArrayList<>();
    for (Path list : lists) {
      if (isDatabase(list)) {
        readRows(run);
        run.clear();
        readDatabase(list);
      } else {
        run.add(list);
      }
    }
    readRows(run);
  }

  /** Those that were read, before any are merged. */
  Collection<Object> records() {
    return records;
  }

  /** Where the databases repeat IPv4. */
  List<IpPrefix> aliases() {
    return aliases;
  }

  /** False if every list is a database of IPv4 alone. */
  boolean isV6() {
    return isV6;
  }

  /** That of the first database. Only a copy of one, filtered or not, is as old as that. */
  Metadata metadata() {
    if (metadata == null) {
      return Metadata.defaults();
    }
    return layers.size() == 1 ? metadata : metadata.withBuildTime(Instant.now());
  }

  /** The record of each prefix, reshaped and then merged. It can be called once. */
  IpPrefixMap<Object> finish(UnaryOperator<Object> shape) {
    IdentityHashMap<Object, Object> shaped = new IdentityHashMap<>();
    layers.forEach(
        layer -> layer.replaceAll((prefix, record) -> shaped.computeIfAbsent(record, shape)));
    IpPrefixMap<Object> all = layers.get(0);
    for (IpPrefixMap<Object> layer : layers.subList(1, layers.size())) {
      layer.forEach((prefix, record) -> all.merge(prefix, record, this::resolve));
    }
    return all;
  }

  private Object resolve(Object earlier, Object later) {
    return switch (options.duplicates) {
      case FIRST -> earlier;
      case LAST -> later;
      case MERGE -> merge(earlier, later);
    };
  }

  /** As for rows, new fields are appended, and a name with several values gets an array. */
  private static Object merge(Object earlier, Object later) {
    if (earlier.equals(later)) {
      return earlier;
    } else if (earlier instanceof Map<?, ?> first && later instanceof Map<?, ?> second) {
      Map<Object, Object> merged = new LinkedHashMap<>(first);
      second.forEach((key, value) -> merged.merge(key, value, MmdbInputs::merge));
      return merged;
    }
    List<?> known = membersOf(earlier);
    return Stream.<Object>concat(
            known.stream(), membersOf(later).stream().filter(value -> !known.contains(value)))
        .toList();
  }

  private static List<?> membersOf(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private void readRows(List<Path> lists) throws IOException {
    if (lists.isEmpty()) {
      return;
    }
    Map<Row, Object> distinct = new HashMap<>();
    IpPrefixMap<Object> layer = new IpPrefixMap<>();
    options
        .readRows(options.reader().withoutAliases(), lists, true)
        .forEach((prefix, row) -> layer.put(prefix, distinct.computeIfAbsent(row, this::recordOf)));
    layers.add(layer);
    isV6 = true;
  }

  private Object recordOf(Row row) {
    Map<String, Object> record = new LinkedHashMap<>();
    row.byName()
        .forEach((name, texts) -> record.put(name, texts.size() == 1 ? texts.get(0) : texts));
    records.add(record);
    return record;
  }

  /** A pipe with a name can be opened only once, so that name alone decides. */
  private boolean isDatabase(Path list) throws IOException {
    Boolean named = options.namesDatabase();
    if (named != null) {
      return named;
    } else if (ListOptions.isStandardInput(list)) {
      InputStream in = Streams.of(spec).in();
      if (!in.markSupported()) {
        return false;
      }
      in.mark(PEEKED_BYTES);
      boolean isDatabase = startsLikeDatabase(in, ListOptions.STANDARD_INPUT);
      in.reset();
      return isDatabase;
    } else if (Format.isDatabase(list)) {
      return true;
    } else if (!Files.isRegularFile(list) || IpTable.isTableFile(list)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(list)) {
      return startsLikeDatabase(in, list.toString());
    }
  }

  private static boolean startsLikeDatabase(InputStream in, String name) throws IOException {
    try {
      return Format.startsLikeOne(TextFiles.unpacked(in));
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
  }

  private void readDatabase(Path list) throws IOException {
    if (ListOptions.isStandardInput(list)) {
      readDatabase(Streams.of(spec).in(), ListOptions.STANDARD_INPUT);
      return;
    }
    try (InputStream in = Files.newInputStream(list)) {
      readDatabase(in, list.toString());
    }
  }

  private void readDatabase(InputStream in, String name) throws IOException {
    IpListReader reader = options.reader().withoutAliases();
    byte[] bytes;
    IpPrefixMap<Object> all;
    try (Progress progress = Progress.of(spec, "read {} prefixes of " + name)) {
      bytes = MmdbFile.load(TextFiles.unpacked(in));
      all = networksOf(new MmdbFile(ByteBuffer.wrap(bytes)), progress);
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
    boolean filters = !options.wanted.isEmpty() || !options.unwanted.isEmpty();
    IpPrefixMap<Object> layer = filters ? new IpPrefixMap<>() : all;
    if (filters) {
      reader.read(
          new ByteArrayInputStream(bytes),
          name,
          entry -> layer.put(entry.prefix(), requireNonNull(all.get(entry.prefix()))));
    }
    if (layer.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              name
                  + ": warning: the list is empty"
                  + (filters ? ", or no row passes the filter" : ""));
    }
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    layer.values().stream().filter(seen::add).forEach(records::add);
    layers.add(layer);
  }

  private IpPrefixMap<Object> networksOf(MmdbFile file, Progress progress) throws IOException {
    IpPrefixMap<Object> networks = new IpPrefixMap<>();
    Map<Long, Object> decoded = new HashMap<>();
    aliases.addAll(
        file.walk(
            false,
            leaf -> {
              Object record = decoded.get(leaf.offset());
              if (record == null) {
                record = file.recordOf(leaf);
                decoded.put(leaf.offset(), record);
              }
              networks.put(leaf.network(), record);
              progress.step();
            }));
    metadata = metadata == null ? file.metadata() : metadata.withLanguagesOf(file.metadata());
    isV6 |= file.isV6();
    return networks;
  }
}
