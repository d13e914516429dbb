package io.kntrie.cli.ip;

import io.kntrie.bench.text.Text;
import io.kntrie.cli.console.Progress;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.MmdbReader;
import io.kntrie.ip.ValueCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compile",
    description =
        "Compiles lists into a table that opens at once, for 'ip lookup' or IpTable.open, or into a MaxMind DB file.")
final class CompileCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Mixin MmdbOptions mmdb = new MmdbOptions();

  @Parameters(arity = "1..*", paramLabel = "LIST", description = "A list, or - for standard input.")
  List<Path> lists = List.of();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description =
          "The file to write or replace: a MaxMind DB file if its name ends in .mmdb, and else a table.")
  Path output = Path.of("");

  @Option(
      names = "--allow-empty",
      description = "Lets an empty list replace a file that has entries.")
  boolean allowEmpty;

  @Override
  public Integer call() throws IOException {
    boolean isMmdb = output.toString().toLowerCase(Locale.ROOT).endsWith(".mmdb");
    if (!isMmdb && mmdb.areGiven()) {
      throw new ParameterException(
          spec.commandLine(),
          "--database-type, --description, --languages, --nest, --number and --field-type are for a file whose name ends in .mmdb");
    }
    options.checkInputs(lists.stream());
    for (Path list : lists) {
      if (!ListOptions.isStandardInput(list)
          && Files.exists(output)
          && Files.isSameFile(list, output)) {
        throw new IOException(output + ": it is one of the lists, and would be overwritten");
      }
    }
    if (isMmdb) {
      MmdbInputs inputs = new MmdbInputs(spec, options, lists);
      IpPrefixMap<Object> records = mmdb.recordsOf(inputs);
      write(records.size(), true, progress -> mmdb.write(records, inputs, output, progress));
    } else {
      IpPrefixMap<Row> rows = options.readRows(options.reader(), lists, false);
      write(rows.size(), false, progress -> writeTable(rows, progress));
    }
    return 0;
  }

  private interface Writing {
    /** Returns what the file holds, in words. */
    String run(Progress progress) throws IOException;
  }

  private void write(int prefixes, boolean isMmdb, Writing writing) throws IOException {
    if (prefixes == 0 && !allowEmpty && hasEntries(isMmdb)) {
      throw new IOException(
          output
              + ": it has entries and the lists have none, so it is unchanged; use --allow-empty to replace it");
    }
    String contents;
    try (Progress progress =
        Progress.of(spec, "compiled {} of " + Text.format("%,d", prefixes) + " prefixes")) {
      contents = writing.run(progress);
    }
    spec.commandLine()
        .getOut()
        .println(
            Text.format(
                "%s: %,d prefixes%s, %,d bytes", output, prefixes, contents, Files.size(output)));
  }

  private String writeTable(IpPrefixMap<Row> rows, Progress progress) throws IOException {
    IpPrefixMap<List<String>> fields = new IpPrefixMap<>();
    rows.forEach(
        (prefix, row) -> {
          fields.put(prefix, row.fields());
          progress.step();
        });
    IpTable<List<String>> table = IpTable.compile(fields);
    table.write(output, ValueCodec.stringLists());
    return Text.format(
        " as %,d IPv4 and %,d IPv6 ranges, %,d distinct values",
        table.v4Size().ranges(), table.v6Size().ranges(), table.values().size());
  }

  /** A file that cannot be read as what it would become may hold anything. */
  private boolean hasEntries(boolean isMmdb) throws IOException {
    if (!Files.isRegularFile(output) || Files.size(output) == 0) {
      return false;
    }
    try {
      IpTable<?> old =
          isMmdb
              ? new MmdbReader().withoutAliases().readTable(output, record -> true)
              : IpTable.load(output, ValueCodec.stringLists());
      return !old.values().isEmpty();
    } catch (IOException e) {
      return true;
    }
  }
}
