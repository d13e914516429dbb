package io.kntrie.bench.suite;

import io.kntrie.bench.jmh.KeySource;
import io.kntrie.bench.jmh.Timed;
import io.kntrie.bench.jmh.Workload;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.text.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the chosen benchmarks, each in a JVM of its own, and compares the maps row by row. */
@Command(
    name = "bench",
    description = "Times the trie and its peers with JMH.",
    sortOptions = false,
    showDefaultValues = true)
public final class BenchCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--ops",
      split = ",",
      paramLabel = "OP",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Operation> operations = List.of();

  @Option(
      names = "--keys",
      split = ",",
      paramLabel = "KEYS",
      description =
          "Key files, or any of random, sequential, dense16, timestamps, snowflake, ribs.")
  List<String> keys = List.of("random");

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "The entries in a map of a built-in shape.")
  List<Integer> sizes = List.of(1000, 100_000, 1_000_000);

  @Option(
      names = "--workloads",
      split = ",",
      paramLabel = "WORKLOAD",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Workload> workloads = List.of();

  @Option(
      names = "--maps",
      split = ",",
      paramLabel = "MAP",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Contender> maps = List.of(Contender.TRIE, Contender.TREEMAP, Contender.BTREE);

  @Option(
      names = "--polluted",
      description = "First uses every class on every key shape, as a large program would.")
  boolean polluted;

  @Option(names = "--forks", paramLabel = "N", description = "The JVMs for each figure.")
  int forks = 1;

  @Option(names = "--millis", paramLabel = "N", description = "The length of an iteration.")
  int millis = 150;

  @Override
  public Integer call() throws IOException {
    List<Cell> cells = cells();
    PrintWriter out = spec.commandLine().getOut();
    CellRunner runner = new CellRunner(forks, millis, polluted);
    List<Result> row = new ArrayList<>();
    for (Cell cell : cells) {
      if (!row.isEmpty() && !row.get(0).row().equals(cell.row())) {
        print(row, out);
        row.clear();
      }
      row.add(runner.run(cell));
    }
    print(row, out);
    return 0;
  }

  private static void print(List<Result> row, PrintWriter out) {
    StringBuilder line =
        new StringBuilder(
            Table.format(
                "%-8s %-11s %8d",
                row.get(0).row().operation(), row.get(0).row().keys(), row.get(0).row().size()));
    for (Result result : row) {
      line.append(" | ").append(result.contender()).append(' ');
      line.append(
          result.isMeasured()
              ? Table.format(
                  "%.1f+-%.1f %.0fB (%.2fx)",
                  result.nanos(),
                  result.error(),
                  result.allocated(),
                  result.nanos() / row.get(0).nanos())
              : result.failure());
    }
    out.println(line);
    out.flush();
  }

  private List<Cell> cells() throws IOException {
    List<Cell> cells = new ArrayList<>();
    for (Operation operation : operations) {
      for (String source : keys) {
        boolean builtIn =
            Arrays.stream(KeyShape.values()).anyMatch(shape -> shape.label().equals(source));
        for (int size : builtIn ? sizes : List.of(KeySource.keys(source, 0, 0).length)) {
          cells.addAll(
              operation.cells(source, String.valueOf(Path.of(source).getFileName()), size, maps));
        }
      }
    }
    for (Workload workload : workloads) {
      Cell.Row row = new Cell.Row(workload.name().toLowerCase(Locale.ROOT), "", 0);
      String expected = Long.toString(workload.expectedDigest());
      for (Contender map : maps) {
        cells.add(
            new Cell(
                row,
                map.label(),
                "Workloads.mixed",
                Map.of("map", map.name(), "workload", workload.name(), "expected", expected),
                Timed.BATCH));
      }
    }
    return cells;
  }
}
