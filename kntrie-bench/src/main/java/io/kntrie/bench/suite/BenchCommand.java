package io.kntrie.bench.suite;

import io.kntrie.bench.calls.CallTable;
import io.kntrie.bench.jmh.Workload;
import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.ranges.RangeTable;
import io.kntrie.bench.routes.Router;
import io.kntrie.bench.sizes.CacheSizes;
import io.kntrie.bench.sizes.MapSizes;
import io.kntrie.bench.sizes.RouteSizes;
import io.kntrie.bench.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the chosen benchmarks, each in a JVM of its own, and compares the maps row by row. */
@Command(
    name = "bench",
    description =
        "Times the trie and its peers with JMH. With nothing chosen, a quick preset of about ten minutes.",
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
          "Any of random, sequential, dense16, timestamps, offsets, prices, snowflake, ribs, late20 (or any other number of places), streams, walk, a key file in random order, ordered:FILE in its own, or ipv4:LIST or ipv6:LIST for the networks of an IP list.")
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
      names = "--sets",
      split = ",",
      paramLabel = "ARCHIVE",
      description =
          "ZIP archives or folders of key files. Weighs their sets, and times union and intersection, beside RoaringBitmap.")
  List<Path> archives = List.of();

  @Option(
      names = "--ip",
      split = ",",
      paramLabel = "SECTION",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<IpSection> ipSections = List.of();

  @Option(
      names = "--table",
      paramLabel = "LIST",
      description = "A routing table, for --ip MATCH, UPDATE and MMDB.")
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
      names = "--edits",
      description =
          "Times put, remove and a queue through NavigableMap, on every key shape and from 10 to a million entries, and sums them up in one table.")
  boolean edits;

  @Option(
      names = "--calls",
      description =
          "Times 24 boxed calls beside TreeMap, on three key shapes and from 4 to 300,000 entries, in one JVM and one table.")
  boolean calls;

  @Option(
      names = "--charts",
      paramLabel = "FOLDER",
      description = "Draws the table of --calls there, as calls.svg.")
  @Nullable Path charts;

  @Option(
      names = "--ranges",
      description =
          "Times and weighs the range set and the range map beside Guava's, a TreeMap and RoaringBitmap, at a million ranges.")
  boolean ranges;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Times the concurrent map beside the skip list on so many threads: three mixes of reads and writes, and a log with one writer.")
  @Nullable Integer threads;

  @Option(
      names = "--polluted",
      description = "First uses every class on every key shape, as a large program would.")
  boolean polluted;

  @Option(names = "--forks", paramLabel = "N", description = "The JVMs for each figure.")
  int forks = 1;

  @Option(names = "--millis", paramLabel = "N", description = "The length of an iteration.")
  int millis = 150;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Writes the times as CSV, for 'report'.")
  @Nullable Path saved;

  @Override
  public Integer call() throws IOException {
    if (forks < 1
        || millis < 1
        || (threads != null && threads < 1)
        || sizes.stream().anyMatch(size -> size < 2)) {
      throw new IllegalArgumentException(
          "--forks, --millis and --threads must be at least 1, and --sizes at least 2");
    }
    if (charts != null && !calls) {
      throw new IllegalArgumentException("--charts needs --calls; 'report' draws saved results");
    }
    if (saved != null && Files.exists(saved) && Files.size(saved) > 0) {
      ResultFile.read(saved); // Only earlier results may be overwritten.
    }
    SetSection sets = new SetSection(archives);
    List<BenchCell> cells = Stream.concat(cells().stream(), sets.cells().stream()).toList();
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        Text.format(
            "%s %s, %s, %d processors",
            System.getProperty("java.vm.name"),
            Runtime.version(),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors()));
    for (Memory what : memory) {
      switch (what) {
        case MAPS -> MapSizes.print(sizes, out);
        case ROUTES -> RouteSizes.print(routingTable(), routers, out);
        case CACHES -> CacheSizes.print(out);
      }
    }
    if (!archives.isEmpty()) {
      sets.sizes().print(out);
    }
    if (calls) {
      String chart = CallTable.run(sizesOr(CallTable.SIZES), out).chart();
      if (charts != null) {
        Files.writeString(Files.createDirectories(charts).resolve("calls.svg"), chart);
      }
    }
    if (ranges) {
      sizesOr(List.of(RangeTable.SIZE)).forEach(size -> RangeTable.run(size, out));
    }
    if (!cells.isEmpty()) {
      Report.print(run(cells), out);
    }
    return 0;
  }

  private List<Result> run(List<BenchCell> cells) throws IOException {
    PrintWriter progress = spec.commandLine().getErr();
    CellRunner runner = new CellRunner(forks, millis, polluted);
    List<Result> results = new ArrayList<>();
    for (List<BenchCell> row : BenchCell.Row.group(cells, BenchCell::row)) {
      progress.println(
          Text.format(
              "%d of %d done; now %s", results.size(), cells.size(), row.get(0).row().label()));
      progress.flush();
      results.addAll(runner.run(row));
      if (saved != null) {
        ResultFile.write(saved, results);
      }
    }
    return results;
  }

  /** The sizes that were asked for, or else a table's own. */
  private List<Integer> sizesOr(List<Integer> own) {
    return spec.commandLine().getParseResult().hasMatchedOption("--sizes") ? sizes : own;
  }

  private Path routingTable() {
    if (table == null) {
      throw new IllegalArgumentException(
          "Routes are measured on a routing table: give one with --table");
    }
    return table;
  }

  private List<BenchCell> cells() throws IOException {
    if (!edits
        && !calls
        && !ranges
        && threads == null
        && operations.isEmpty()
        && workloads.isEmpty()
        && archives.isEmpty()
        && ipSections.isEmpty()
        && memory.isEmpty()) {
      if (Stream.of("--keys", "--sizes", "--maps")
          .noneMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
        return QuickPreset.cells();
      }
      operations = QuickPreset.OPERATIONS;
    }
    List<BenchCell> cells = new ArrayList<>();
    if (edits) {
      cells.addAll(EditTable.cells(sizesOr(EditTable.SIZES)));
    }
    if (threads != null) {
      cells.addAll(ThreadSection.cells(threads, keys, sizes));
    }
    for (Operation operation : operations) {
      for (String source : keys) {
        boolean builtIn = KeySource.isBuiltIn(source);
        for (int size : builtIn ? sizes : List.of(KeySource.keys(source, 0, 0).length)) {
          cells.addAll(
              offered(operation, operation.cells(source, KeySource.label(source), size, maps)));
        }
      }
    }
    for (Workload workload : workloads) {
      cells.addAll(offered(workload, BenchCell.of(workload, maps)));
    }
    for (IpSection section : ipSections) {
      cells.addAll(
          switch (section) {
            case CACHE -> IpSection.cacheCells();
            case MMDB -> IpSection.mmdbCells(routingTable());
            case MATCH, UPDATE -> section.routeCells(routingTable(), routers);
          });
    }
    return cells;
  }

  private List<BenchCell> offered(Enum<?> choice, List<BenchCell> cells) {
    if (cells.isEmpty()) {
      throw new IllegalArgumentException(choice + " is offered by none of " + maps);
    }
    return cells;
  }
}
