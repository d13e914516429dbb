package io.kntrie.bench.ip;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.ValueCodec;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "lookup",
    description =
        "Prints each address with its longest match and that row's fields, or with a hyphen.")
final class LookupCommand implements Callable<Integer> {
  /** So that a steady input, too, notices that nobody reads the answers any more. */
  private static final int LINES_PER_FLUSH = 4096;

  private interface Source {
    Map.@Nullable Entry<IpPrefix, List<String>> match(IpAddress address);
  }

  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Parameters(
      index = "0",
      paramLabel = "LIST",
      description = "A list, or a table that 'ip compile' wrote.")
  Path list = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "ADDRESS",
      description = "Without any, addresses are read from standard input, one a line.")
  List<String> addresses = List.of();

  @Override
  public Integer call() throws IOException {
    addresses.forEach(IpAddress::parse); // A typing error shows before a long list is read.
    Source source = open();
    PrintWriter out = spec.commandLine().getOut();
    if (addresses.isEmpty()) {
      try {
        answerStandardInput(source, out);
      } catch (IOException e) {
        throw TextFiles.failure("standard input", e);
      }
    }
    addresses.forEach(address -> out.println(answer(source, address)));
    return 0;
  }

  /**
   * A table has ranges instead of prefixes, so it shows the largest prefix of the range around the
   * address.
   */
  private Source open() throws IOException {
    if (IpTable.isTableFile(list)) {
      IpTable<List<String>> table = IpTable.open(list, ValueCodec.stringLists());
      return address -> {
        IpTable.Match<List<String>> match = table.lookupRange(address);
        return match == null
            ? null
            : Map.entry(
                match.range().prefixes().stream()
                    .filter(prefix -> prefix.contains(address))
                    .findFirst()
                    .orElseThrow(),
                match.value());
      };
    }
    IpPrefixMap<List<String>> map = options.readFields(List.of(list), () -> {});
    return map::longestMatchEntry;
  }

  /** Flushes whenever input pauses, so that the command can sit in a pipe or take typed lines. */
  private static void answerStandardInput(Source source, PrintWriter out) throws IOException {
    BufferedReader in = TextFiles.open(System.in, StandardCharsets.UTF_8);
    long number = 1;
    for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
      String address = TextFiles.strip(line);
      try {
        if (!address.isEmpty()) {
          out.println(answer(source, address));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "standard input, line " + number + ": " + e.getMessage(), e);
      }
      if ((!in.ready() || number % LINES_PER_FLUSH == 0) && out.checkError()) {
        return; // Nobody is reading any more.
      }
    }
  }

  private static String answer(Source source, String address) {
    Map.Entry<IpPrefix, List<String>> match = source.match(IpAddress.parse(address));
    if (match == null) {
      return address + "\t-";
    }
    StringBuilder line = new StringBuilder(address).append('\t').append(match.getKey());
    match.getValue().forEach(field -> escape(field, line.append('\t')));
    return line.toString();
  }

  /** Keeps a field in its column, and control characters away from the terminal. */
  private static void escape(String field, StringBuilder line) {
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
