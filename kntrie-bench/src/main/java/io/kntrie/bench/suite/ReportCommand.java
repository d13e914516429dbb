package io.kntrie.bench.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows saved results again. */
@Command(
    name = "report",
    description = "Prints the results that 'bench --save' wrote, and draws them.")
public final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The saved results.")
  Path file = Path.of("");

  @Option(
      names = "--charts",
      paramLabel = "FOLDER",
      description = "Writes an SVG chart for each operation there.")
  @Nullable Path charts;

  @Override
  public Integer call() throws IOException {
    List<Result> results = ResultFile.read(file);
    Report.print(results, spec.commandLine().getOut());
    if (charts != null) {
      Chart.writeAll(results, charts);
    }
    return 0;
  }
}
