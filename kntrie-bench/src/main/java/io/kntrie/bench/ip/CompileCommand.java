package io.kntrie.bench.ip;

import io.kntrie.bench.text.Text;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.ValueCodec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compile",
    description =
        "Compiles lists into a table that opens at once, for 'ip lookup' or IpTable.open.")
final class CompileCommand implements Callable<Integer> {
  private static final int PROGRESS_STEP = 250_000;

  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Parameters(arity = "1..*", paramLabel = "LIST")
  List<Path> lists = List.of();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The table to write or replace.")
  Path output = Path.of("");

  private long entries;

  @Override
  public Integer call() throws IOException {
    for (Path list : lists) {
      if (Files.exists(output) && Files.isSameFile(list, output)) {
        throw new IOException(output + ": it is one of the lists, and would be overwritten");
      }
    }
    IpPrefixMap<List<String>> map = options.readFields(lists, this::countEntry);
    IpTable<List<String>> table = IpTable.compile(map);
    table.write(output, ValueCodec.stringLists());
    spec.commandLine()
        .getOut()
        .println(
            Text.format(
                "%s: %,d prefixes as %,d IPv4 and %,d IPv6 ranges, %,d distinct values, %,d bytes",
                output,
                map.size(),
                table.v4Size().ranges(),
                table.v6Size().ranges(),
                table.values().size(),
                Files.size(output)));
    return 0;
  }

  private void countEntry() {
    if (++entries % PROGRESS_STEP == 0) {
      PrintWriter err = spec.commandLine().getErr();
      err.println(Text.format("Read %,d prefixes", entries));
      err.flush();
    }
  }
}
