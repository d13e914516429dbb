package io.kntrie.cli.footprint;

import io.kntrie.bench.hprof.DamagedDumpException;
import io.kntrie.bench.hprof.DumpReader;
import io.kntrie.bench.hprof.ObjectGraph;
import io.kntrie.bench.keys.KeyFile;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.savings.DumpSurvey;
import io.kntrie.cli.console.Progress;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares memory in a heap dump, or memory and speed on a user's keys or on built-in ones. */
@Command(
    name = "footprint",
    description =
        "Shows what tries would save in a heap dump, field by field. On keys, measures bytes per"
            + " entry, and rough get and put times, for the trie and other maps.")
public final class FootprintCommand implements Callable<Integer> {
  /** The contents decide what a file is. Its name only helps to word an error. */
  private static final Pattern NAME_OF_A_DUMP = Pattern.compile("(?is).*\\.(hprof|phd)(\\.gz)?");

  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A heap dump, or your keys: one integer a line, one row of them, or a CSV file. It may be"
              + " gzipped. Without it, built-in key shapes.")
  @Nullable Path file;

  @Option(
      names = "--column",
      paramLabel = "COLUMN",
      description =
          "The heading or number (from 1) of the CSV column. Default: the first that holds integers.")
  @Nullable String column;

  @Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      description = "Measures one map for each value of this CSV column, instead of one in all.")
  @Nullable String groupBy;

  @Option(names = "--hex", description = "Reads keys as hexadecimal even without 0x.")
  boolean hex;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The keys in each built-in shape. Default: ${DEFAULT-VALUE}.")
  int size = 100_000;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), csv with a header, or json with one object a line.")
  FootprintFormat format = FootprintFormat.TEXT;

  @Override
  public Integer call() throws IOException {
    if (file == null) {
      compareShapes();
    } else {
      // It is opened only once, since it may be a pipe.
      try (InputStream in = KeyFile.open(file)) {
        report(file, in);
      }
    }
    out().flush();
    return 0;
  }

  private void report(Path source, InputStream packed) throws IOException {
    InputStream in;
    boolean isDump;
    try {
      in = TextFiles.unpacked(packed);
      isDump = DumpReader.isDump(in);
    } catch (IOException e) {
      throw TextFiles.failure(source.toString(), e);
    }
    if (isDump) {
      surveyDump(source.toString(), in).print(out(), format);
    } else if (NAME_OF_A_DUMP.matcher(source.toString()).matches()) {
      throw new IOException(
          source + (in.read() < 0 ? ": it is empty" : ": it is no heap dump in the HPROF format"));
    } else {
      compareKeys(source.toString(), KeyFile.read(source, in, column, groupBy, hex));
    }
  }

  private DumpReport surveyDump(String name, InputStream in) throws IOException {
    if (column != null || groupBy != null || hex) {
      throw new IllegalArgumentException(
          name + " is a heap dump; --column, --group-by and --hex are for files of keys");
    }
    try (Progress progress = Progress.of(spec, "{} steps through the objects of " + name);
        ObjectGraph graph = DumpReader.read(in, progress::step)) {
      return new DumpReport(name, graph.sizes(), DumpSurvey.of(graph, progress::step));
    } catch (DamagedDumpException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
  }

  private void compareKeys(String name, KeyFile.Contents contents) throws IOException {
    KeyReport report = new KeyReport(out(), format);
    report.add(KeyComparison.measure(name, contents.groups(), err()), contents.origin());
    report.finish();
  }

  private void compareShapes() throws IOException {
    if (size < 1) {
      throw new IllegalArgumentException("--size must be at least 1, not " + size);
    } else if (groupBy != null) {
      throw new IllegalArgumentException("--group-by needs a CSV file");
    }
    KeyReport report = new KeyReport(out(), format);
    for (KeyShape shape : KeyShape.values()) {
      List<long[]> keys = List.of(shape.keys(size, 1));
      report.add(KeyComparison.measure(shape.label(), keys, err()), shape.description());
    }
    report.finish();
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
