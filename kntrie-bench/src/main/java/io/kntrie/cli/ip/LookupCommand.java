package io.kntrie.cli.ip;

import io.kntrie.cli.console.Streams;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "lookup",
    description =
        "Prints each address with its longest match and that row's fields, or with a hyphen.")
final class LookupCommand implements Callable<Integer> {
  /** So that a steady input, too, notices that nobody reads the answers any more. */
  private static final int LINES_PER_FLUSH = 4096;

  private record Source(
      Function<IpAddress, Map.@Nullable Entry<IpPrefix, Row>> match, Supplier<Stream<Row>> rows) {}

  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Parameters(
      index = "0",
      paramLabel = "LIST",
      description = "A list, a MaxMind DB file, or a table that 'ip compile' wrote.")
  Path list = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "ADDRESS",
      description = "Without any, addresses are read from standard input, one a line.")
  List<String> addresses = List.of();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), csv with a header, or json with one object a line.")
  Answers.Format format = Answers.Format.TEXT;

  @Override
  public Integer call() throws IOException {
    addresses.forEach(IpAddress::parse); // A typing error shows before a long list is read.
    options.checkInputs(addresses.isEmpty() ? Stream.of(list, Path.of("-")) : Stream.of(list));
    Source source = open();
    Answers answers = format.open(spec.commandLine().getOut(), source.rows());
    if (addresses.isEmpty()) {
      try {
        answerStandardInput(source, answers);
      } catch (IOException e) {
        throw TextFiles.failure(ListOptions.STANDARD_INPUT, e);
      }
    }
    for (String address : addresses) {
      answers.print(address, source.match().apply(IpAddress.parse(address)));
    }
    return 0;
  }

  private Source open() throws IOException {
    IpTable<List<String>> table = options.openTable(list).orElse(null);
    if (table != null) {
      return new Source(
          address -> matchIn(table, address),
          () -> table.values().stream().map(fields -> new Row(fields, List.of())));
    }
    IpListReader reader = options.reader();
    // Only the whole file tells whether a filter names a field that it has.
    boolean filters = !options.wanted.isEmpty() || !options.unwanted.isEmpty();
    MmdbRows database =
        filters
                || ListOptions.isStandardInput(list)
                || Boolean.FALSE.equals(options.namesDatabase())
            ? null
            : MmdbRows.open(list).orElse(null);
    if (database != null) {
      return new Source(database::match, database::headings);
    }
    IpPrefixMap<Row> map = options.readRows(reader, List.of(list), format != Answers.Format.TEXT);
    return new Source(address -> map.longestMatchEntry(address), () -> map.values().stream());
  }

  /** A table has ranges, so it shows the largest prefix of the range around the address. */
  private static Map.@Nullable Entry<IpPrefix, Row> matchIn(
      IpTable<List<String>> table, IpAddress address) {
    IpTable.Match<List<String>> match = table.lookupRange(address);
    if (match == null) {
      return null;
    }
    IpPrefix prefix =
        match.range().prefixes().stream()
            .filter(each -> each.contains(address))
            .findFirst()
            .orElseThrow();
    return Map.entry(prefix, new Row(match.value(), List.of()));
  }

  /** Flushes whenever input pauses, so that the command can sit in a pipe or take typed lines. */
  private void answerStandardInput(Source source, Answers answers) throws IOException {
    BufferedReader in = TextFiles.open(Streams.of(spec).in(), StandardCharsets.UTF_8);
    long number = 1;
    for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
      String address = TextFiles.strip(line);
      try {
        if (!address.isEmpty()) {
          answers.print(address, source.match().apply(IpAddress.parse(address)));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            ListOptions.STANDARD_INPUT + ", line " + number + ": " + e.getMessage(), e);
      }
      if ((!in.ready() || number % LINES_PER_FLUSH == 0)
          && spec.commandLine().getOut().checkError()) {
        return; // Nobody is reading any more.
      }
    }
  }
}
