package io.kntrie.cli.footprint;

import io.kntrie.bench.heap.SetSizes;
import io.kntrie.bench.keys.KeyFile;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares memory and speed on built-in keys, or on a user's. */
@Command(
    name = "footprint",
    description =
        "Measures bytes per entry, and rough get and put times, for the trie and other maps.")
public final class FootprintCommand implements Callable<Integer> {
  private static final List<Contender> MAPS =
      List.of(
          Contender.TRIE,
          Contender.TRIE_TRIMMED,
          Contender.TRIE_CONCURRENT,
          Contender.TREEMAP,
          Contender.SKIPLIST,
          Contender.HASHMAP,
          Contender.AVL,
          Contender.REDBLACK,
          Contender.OPENHASH);

  /** Long enough for the JIT, and short enough for all key shapes in a minute. */
  private static final long BUDGET_NANOS = 3_500_000_000L;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Your keys: one integer a line, one row of them, or a CSV file. Without it, built-in key shapes.")
  @Nullable Path file;

  @Option(
      names = "--column",
      paramLabel = "COLUMN",
      description =
          "The heading or number (from 1) of the CSV column. Default: the first that holds integers.")
  @Nullable String column;

  @Option(names = "--hex", description = "Reads keys as hexadecimal even without 0x.")
  boolean hex;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The keys in each built-in shape. Default: ${DEFAULT-VALUE}.")
  int size = 100_000;

  @Override
  public Integer call() throws IOException {
    if (file != null) {
      KeyFile.Contents contents = KeyFile.read(file, column, hex);
      report(file.toString(), contents.origin(), contents.keys());
    } else if (size < 1) {
      throw new IllegalArgumentException("--size must be at least 1, not " + size);
    } else {
      for (KeyShape shape : KeyShape.values()) {
        report(shape.label(), shape.description(), shape.keys(size, 1));
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "Bytes are measured by JOL, without the values. Times are indicative: 'bench' measures with JMH.");
    out.println(
        "The limit is for keys that fall anywhere in their range, in as many runs; clustered ones can take less.");
    out.flush();
    return 0;
  }

  private void report(String name, String description, long[] keys) {
    List<Measurement> measurements = time(name, keys);
    Table table = new Table(List.of("map", "bytes/entry", "x kntrie", "get ns", "put ns"));
    Measurement trie = measurements.get(0);
    double trieBytes = trie.bytesPerEntry();
    for (Measurement measured : measurements) {
      double bytes = measured.bytesPerEntry();
      table.add(
          List.of(
              measured.label(),
              Text.format("%.1f", bytes),
              Text.format("%.1f", bytes / trieBytes),
              Text.format("%.0f", measured.getNanos()),
              Text.format("%.0f", measured.putNanos())));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(Text.format("%s: %,d keys (%s)", name, keys.length, description));
    table.print(out);
    out.println();
    SetSizes.of(keys).print(out);
    out.println();
    NodeCensus.of(trie.structure()).print(out);
    out.println();
    out.flush();
  }

  /** The maps take turns, so that a noisy moment does not fall on one of them. */
  private List<Measurement> time(String name, long[] keys) {
    PrintWriter progress = spec.commandLine().getErr();
    progress.print("Measuring " + name + " ");
    List<Measurement> measurements = MAPS.stream().map(map -> new Measurement(map, keys)).toList();
    long[] probes = Probes.hits(keys);
    long start = System.nanoTime();
    for (int round = 0; round < 2 || System.nanoTime() - start < BUDGET_NANOS; round++) {
      progress.flush();
      measurements.forEach(measurement -> measurement.timeRound(probes));
      progress.print('.');
    }
    progress.println();
    progress.flush();
    return measurements;
  }
}
