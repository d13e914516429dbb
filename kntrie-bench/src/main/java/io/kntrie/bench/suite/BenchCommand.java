package io.kntrie.bench.suite;

import io.kntrie.bench.jmh.KeySource;
import io.kntrie.bench.jmh.Timed;
import io.kntrie.bench.jmh.Workload;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.routes.Router;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the chosen benchmarks, each in a JVM of its own, and compares the maps row by row. */
@Command(
    name = "bench",
    description =
        "Times the trie and its peers with JMH. With nothing chosen: get, floor, put, remove and scan.",
    sortOptions = false,
    showDefaultValues = true)
public final class BenchCommand implements Callable<Integer> {
  /** What can be weighed. */
  enum Memory {
    MAPS,
    ROUTES,
    CACHES
  }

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
      names = "--ip",
      split = ",",
      paramLabel = "SECTION",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<IpSection> ipSections = List.of();

  @Option(
      names = "--table",
      paramLabel = "LIST",
      description = "A routing table, for --ip MATCH and UPDATE.")
  @Nullable Path table;

  @Option(
      names = "--routers",
      split = ",",
      paramLabel = "ROUTER",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Router.Kind> routers = List.of(Router.Kind.values());

  @Option(
      names = "--memory",
      split = ",",
      paramLabel = "WHAT",
      description = "Bytes instead of times, for any of ${COMPLETION-CANDIDATES}.")
  List<Memory> memory = List.of();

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
    if (operations.isEmpty() && workloads.isEmpty() && ipSections.isEmpty() && memory.isEmpty()) {
      operations =
          List.of(Operation.GET, Operation.FLOOR, Operation.PUT, Operation.REMOVE, Operation.SCAN);
    }
    if (forks < 1 || millis < 1 || sizes.stream().anyMatch(size -> size < 2)) {
      throw new IllegalArgumentException(
          "--forks and --millis must be at least 1, and --sizes at least 2");
    }
    List<Cell> cells = cells();
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        Table.format(
            "%s %s, %s, %d processors",
            System.getProperty("java.vm.name"),
            Runtime.version(),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors()));
    for (Memory what : memory) {
      switch (what) {
        case MAPS -> Sizes.ofMaps(sizes, out);
        case ROUTES -> Sizes.ofRoutes(routingTable(), routers, out);
        case CACHES -> Sizes.ofCaches(out);
      }
    }
    if (!cells.isEmpty()) {
      Report.print(run(cells), out);
    }
    return 0;
  }

  private List<Result> run(List<Cell> cells) {
    PrintWriter progress = spec.commandLine().getErr();
    CellRunner runner = new CellRunner(forks, millis, polluted);
    List<Result> results = new ArrayList<>();
    for (Cell cell : cells) {
      Result result = runner.run(cell);
      results.add(result);
      progress.println(
          Table.format(
              "%d/%d %s, %s: %s",
              results.size(),
              cells.size(),
              cell.row().label(),
              cell.contender(),
              result.isMeasured() ? Table.format("%.1f ns", result.nanos()) : result.failure()));
      progress.flush();
    }
    return results;
  }

  private Path routingTable() {
    if (table == null) {
      throw new IllegalArgumentException(
          "Routes are measured on a routing table: give one with --table");
    }
    return table;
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
    for (IpSection section : ipSections) {
      cells.addAll(
          section == IpSection.CACHE
              ? IpSection.cacheCells()
              : section.routeCells(routingTable(), routers));
    }
    return cells;
  }
}
