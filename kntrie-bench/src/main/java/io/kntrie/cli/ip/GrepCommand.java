package io.kntrie.cli.ip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kntrie.cli.console.Failures;
import io.kntrie.cli.console.Streams;
import io.kntrie.ip.IpAddress;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "grep",
    description =
        "Prints the lines that hold an address of the list. It exits with 0 if there are any, 1 if not, and 2 after an error.",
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
      description = "Prints only the number of selected lines.")
  boolean counts;

  @Option(
      names = {"-H", "--with-filename"},
      description = "Puts the file's name before each line, or each file's count.")
  boolean namesFiles;

  private long selected;

  /** Ends the search, where a file that cannot be read only ends that file's. */
  private static final class OutputFailure extends IOException {
    private static final long serialVersionUID = 1L;

    OutputFailure(IOException cause) {
      super("the output could not be written: " + cause.getMessage(), cause);
    }
  }

  @Override
  public Integer call() throws IOException {
    options.checkInputs(Stream.concat(Stream.of(list), files.stream()));
    AddressScanner scanner = new AddressScanner(openList());
    Streams streams = Streams.of(spec);
    boolean failed = false;
    for (Path file : files) {
      boolean isInput = ListOptions.isStandardInput(file);
      String name = isInput ? ListOptions.STANDARD_INPUT : file.toString();
      long before = selected;
      boolean showsProgress =
          streams.showsProgress() && !isInput && (counts || !Streams.isTerminal(1));
      try (InputStream in = isInput ? streams.in() : Files.newInputStream(file);
          Progress progress =
              new Progress(
                  spec.commandLine().getErr(), showsProgress, "searched {} lines of " + name)) {
        search(in, name, scanner, progress);
      } catch (OutputFailure e) {
        if (String.valueOf(e.getMessage()).endsWith("Broken pipe")) {
          return 0; // The reader, such as head, has had enough.
        }
        throw e;
      } catch (IOException e) {
        spec.commandLine().getErr().println("kntrie: " + Failures.describe(e));
        failed = true;
        continue;
      }
      if (counts && namesFiles) {
        spec.commandLine().getOut().println(name + ":" + (selected - before));
      }
    }
    if (counts && !namesFiles) {
      spec.commandLine().getOut().println(selected);
    }
    return failed ? FAILED : selected > 0 ? 0 : 1;
  }

  private Predicate<IpAddress> openList() throws IOException {
    Optional<IpTable<List<String>>> table = options.openTable(list);
    if (table.isPresent()) {
      return address -> table.get().lookup(address) != null;
    }
    return options.readSet(options.reader(), List.of(list))::contains;
  }

  private void search(InputStream source, String name, AddressScanner scanner, Progress progress)
      throws IOException {
    try {
      InputStream in = TextFiles.unpacked(source);
      if (TextFiles.isUtf16(in)) {
        throw new IOException(
            "it is UTF-16, whose lines cannot be kept as they are; convert it to UTF-8");
      }
      searchLines(in, namesFiles ? (name + ":").getBytes(UTF_8) : new byte[0], scanner, progress);
    } catch (OutputFailure e) {
      throw e;
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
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
      write(found);
    }
  }

  private void write(ByteArrayOutputStream found) throws OutputFailure {
    try {
      found.writeTo(Streams.of(spec).out());
      found.reset();
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }
}
