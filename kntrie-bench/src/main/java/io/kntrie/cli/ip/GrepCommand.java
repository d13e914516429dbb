package io.kntrie.cli.ip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kntrie.cli.console.Failures;
import io.kntrie.cli.console.OutputFailure;
import io.kntrie.cli.console.Progress;
import io.kntrie.cli.console.Streams;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefixSet;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.internal.text.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "grep",
    description =
        "Prints the lines that hold an address of the list. It exits with 0 if there are any, 1 if not, and 2 after an error.",
    modelTransformer = GrepCommand.NoFilenameOption.class,
    exitCodeOnExecutionException = GrepCommand.FAILED)
final class GrepCommand implements Callable<Integer> {
  static final int FAILED = 2;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_LINE_BYTES = 1 << 26;

  @Spec CommandSpec spec;

  @Mixin ListOptions options = new ListOptions();

  @Parameters(
      index = "0",
      paramLabel = "LIST",
      description = "A list, a MaxMind DB file, or a table that 'ip compile' wrote.")
  Path list = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "Logs, gzipped or not. Without any, or for -, standard input.")
  List<Path> files = List.of(Path.of("-"));

  @Option(
      names = {"-v", "--invert-match"},
      description = "Selects the other lines instead.")
  boolean inverted;

  @Option(
      names = {"-c", "--count"},
      description =
          "Prints only the number of selected lines: the total, or with -H or -h each file's.")
  boolean counts;

  @Option(
      names = {"-H", "--with-filename"},
      description = "Puts the file's name before each line, or each file's count.")
  boolean namesFiles;

  private long selected;

  /** Takes {@code -h} from the help option that every command inherits, which no annotation can. */
  static final class NoFilenameOption implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec grep) {
      OptionSpec help = grep.findOption("--help");
      return grep.remove(help)
          .addOption(
              OptionSpec.builder("--help").usageHelp(true).description(help.description()).build())
          .addOption(
              OptionSpec.builder("-h", "--no-filename")
                  .description(
                      "Puts no name before a line or a file's count. Without a LIST, shows this help.")
                  .build());
    }
  }

  @Override
  public Integer call() throws IOException {
    options.checkInputs(Stream.concat(Stream.of(list), files.stream()));
    refuseIfOutput(list);
    List<OptionSpec> given = spec.commandLine().getParseResult().matchedOptions();
    int hiding = given.lastIndexOf(spec.findOption("-h"));
    namesFiles &= given.lastIndexOf(spec.findOption("-H")) > hiding;
    boolean countsEach = counts && (namesFiles || hiding >= 0);
    AddressScanner scanner = new AddressScanner(openList());
    boolean failed = false;
    try {
      for (Path file : files) {
        long before = selected;
        boolean isWhole = trySearch(file, scanner);
        failed |= !isWhole;
        if (countsEach && (isWhole || selected > before)) {
          spec.commandLine().getOut().println(labelOf(file) + (selected - before));
        }
      }
    } catch (OutputFailure e) {
      return failed || !e.isClosedPipe() ? FAILED : 0;
    }
    if (counts && !countsEach) {
      spec.commandLine().getOut().println(selected);
    }
    return failed ? FAILED : selected > 0 ? 0 : 1;
  }

  /** The search would find its own output again, until the disk is full. */
  private void refuseIfOutput(Path input) throws IOException {
    Streams streams = Streams.of(spec);
    if (streams.writesTo(ListOptions.isStandardInput(input) ? streams.inFile() : input)) {
      throw new IOException(
          ListOptions.nameOf(input)
              + ": it is also the output, so it is not read; write to another file");
    }
  }

  private String labelOf(Path file) {
    return namesFiles ? ListOptions.nameOf(file) + ":" : "";
  }

  private Predicate<IpAddress> openList() throws IOException {
    Optional<IpTable<List<String>>> table = options.openTable(list);
    if (table.isPresent()) {
      return address -> table.get().lookup(address) != null;
    }
    return new IpPrefixSet(options.readAddresses(options.reader(), List.of(list)).prefixes())
        ::contains;
  }

  /** A file that cannot be read to its end is reported, and the search goes on with the next. */
  private boolean trySearch(Path file, AddressScanner scanner) {
    Streams streams = Streams.of(spec);
    boolean isInput = ListOptions.isStandardInput(file);
    boolean showsProgress =
        streams.showsProgress() && !isInput && (counts || !Streams.isTerminal(1));
    try (InputStream in = isInput ? streams.in() : Files.newInputStream(file);
        Progress progress =
            new Progress(
                spec.commandLine().getErr(),
                showsProgress,
                "searched {} lines of " + ListOptions.nameOf(file))) {
      refuseIfOutput(file);
      search(in, file, scanner, progress);
      return true;
    } catch (IOException e) {
      spec.commandLine().getErr().println("kntrie: " + Failures.describe(e));
      return false;
    }
  }

  private void search(InputStream source, Path file, AddressScanner scanner, Progress progress)
      throws IOException {
    try {
      InputStream in = TextFiles.unpacked(source);
      if (TextFiles.isUtf16(in)) {
        throw new IOException(
            "it is UTF-16, whose lines cannot be kept as they are; convert it to UTF-8");
      }
      searchLines(in, labelOf(file).getBytes(UTF_8), scanner, progress);
    } catch (IOException e) {
      throw TextFiles.failure(ListOptions.nameOf(file), e);
    }
  }

  /** Writes after each read, so that it can follow a log that grows. */
  private void searchLines(InputStream in, byte[] label, AddressScanner scanner, Progress progress)
      throws IOException {
    ByteArrayOutputStream found = new ByteArrayOutputStream();
    byte[] buffer = new byte[BUFFER_BYTES];
    int filled = 0;
    for (int count = 0; count >= 0; ) {
      if (filled == buffer.length) {
        if (filled > MAX_LINE_BYTES) {
          throw new IOException("a line is longer than the limit of " + MAX_LINE_BYTES + " bytes");
        }
        buffer = Arrays.copyOf(buffer, Math.min(2 * filled, MAX_LINE_BYTES + 1));
      }
      count = in.read(buffer, filled, Math.min(BUFFER_BYTES, buffer.length - filled));
      int at = filled;
      filled += Math.max(0, count);
      if (count < 0 && filled > 0) {
        buffer[filled++] = '\n'; // The last line gets an end, as in grep.
      }
      int start = 0;
      for (; at < filled; at++) {
        if (buffer[at] == '\n') {
          if (scanner.hasListed(buffer, start, at) != inverted) {
            selected++;
            found.write(label, 0, counts ? 0 : label.length);
            found.write(buffer, start, counts ? 0 : at + 1 - start);
          }
          progress.step();
          start = at + 1;
        }
      }
      filled -= start;
      System.arraycopy(buffer, start, buffer, 0, start == 0 ? 0 : filled);
      found.writeTo(Streams.of(spec).out());
      found.reset();
    }
  }
}
