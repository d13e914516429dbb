package io.kntrie.cli.ip;

import io.kntrie.bench.text.Text;
import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Prints a list's dialect, its first rows as they are read, and what is left out.")
final class InspectCommand implements Callable<Integer> {
  /** Starts the line that {@code --dialect} takes back. */
  static final String DIALECT = "dialect: ";

  @Spec CommandSpec spec;
  @Mixin ListOptions options = new ListOptions();

  @Parameters(paramLabel = "LIST", description = "A list, or - for standard input.")
  Path list = Path.of("");

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "How many entries to show; 10 by default.")
  int rows = 10;

  private long shown;

  @Override
  public Integer call() throws IOException {
    if (rows < 0) {
      throw new ParameterException(spec.commandLine(), "--rows cannot be negative");
    }
    PrintWriter out = spec.commandLine().getOut();
    Omissions omissions = new Omissions();
    IpListReader reader =
        omissions
            .watching(options.reader())
            .reportingDialect(dialect -> out.println(DIALECT + dialect));
    IpListReader.Summary summary = options.read(reader, list, entry -> show(entry, out));
    out.println(Text.format("entries: %,d", summary.entries()));
    List<String> leftOut = omissions.describe(summary, true);
    (leftOut.isEmpty() ? List.of("nothing was left out") : leftOut).forEach(out::println);
    return 0;
  }

  private void show(IpListEntry entry, PrintWriter out) {
    if (shown++ < rows) {
      StringBuilder line = new StringBuilder("line " + entry.line() + ": " + entry.prefix());
      for (int index = 0; index < entry.fields().size(); index++) {
        String name = index < entry.names().size() ? entry.names().get(index) : "";
        Answers.Tabbed.escape(
            (name.isEmpty() ? "" : name + "=") + entry.fields().get(index), line.append('\t'));
      }
      out.println(line);
    }
  }
}
