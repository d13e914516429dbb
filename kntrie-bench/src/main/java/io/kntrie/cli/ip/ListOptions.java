package io.kntrie.cli.ip;

import io.kntrie.cli.console.Progress;
import io.kntrie.cli.console.Streams;
import io.kntrie.ip.IpListDialect;
import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.ValueCodec;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads lists, and the reading itself. */
final class ListOptions {
  static final String STANDARD_INPUT = "standard input";

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--dialect",
      paramLabel = "DIALECT",
      converter = DialectConverter.class,
      description =
          "How the lists are written, as 'ip inspect' prints it. Nothing is guessed then.")
  @Nullable IpListDialect dialect;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "Where the network is: a heading, a JSON name, the word before it, or a number from 1; '*' takes all.")
  @Nullable String column;

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description =
          "Takes only the rows with a WORD, or with NAME=VALUE; commas separate alternatives.")
  List<String> wanted = List.of();

  @Option(names = "--where-not", paramLabel = "CONDITION", description = "Leaves such rows out.")
  List<String> unwanted = List.of();

  @Option(
      names = "--skip-bad-lines",
      description = "Skips and counts bad lines instead of failing.")
  boolean skipBadLines;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "The encoding of lists that are not UTF-8 or UTF-16, such as windows-1252.")
  Charset charset = StandardCharsets.UTF_8;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description =
          "For a repeated prefix: merge (the default) appends the fields that are new; first and last keep one row.")
  Rows.Duplicates duplicates = Rows.Duplicates.MERGE;

  static final class DialectConverter implements ITypeConverter<IpListDialect> {
    @Override
    public IpListDialect convert(String text) {
      try {
        return IpListDialect.parse(text.replaceFirst("^" + InspectCommand.DIALECT, ""));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** The flag that stands for a method of the reader, as a shell takes it. */
  private static String flagFor(String method, String argument) {
    String flag =
        switch (method) {
          case "withColumn" -> "--column";
          case "withDialect" -> "--dialect";
          case "withCharset" -> "--charset";
          case "whereNot" -> "--where-not";
          default -> "--" + method;
        };
    String word =
        argument.matches("[\\w.:/=-]+") ? argument : "'" + argument.replace("'", "'\\''") + "'";
    return flag + (argument.startsWith("-") ? "=" : " ") + word;
  }

  /** Whether the lists are MaxMind DB files by their dialect; null if none is named. */
  @Nullable Boolean namesDatabase() {
    return dialect == null ? null : dialect.syntax().equals("mmdb");
  }

  static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  static String nameOf(Path input) {
    return isStandardInput(input) ? STANDARD_INPUT : input.toString();
  }

  /** Refuses a command line that would read standard input twice, and find it empty. */
  void checkInputs(Stream<Path> inputs) {
    if (inputs.filter(ListOptions::isStandardInput).count() > 1) {
      throw new ParameterException(spec.commandLine(), "standard input can be read only once");
    }
  }

  private IpListReader baseReader() {
    IpListReader reader =
        new IpListReader().withCharset(charset).spellingOptions(ListOptions::flagFor);
    return skipBadLines ? reader.skippingBadLines() : reader;
  }

  /**
   * A reader without the dialect, the column and the filters, so that its advice is a command of
   * its own.
   */
  IpListReader plainReader() {
    return baseReader()
        .spellingOptions(
            (method, argument) ->
                method.equals("withCharset")
                    ? flagFor(method, argument)
                    : "the output of `ip aggregate LIST " + flagFor(method, argument) + "`");
  }

  IpListReader reader() {
    try {
      IpListReader reader = dialect == null ? baseReader() : baseReader().withDialect(dialect);
      reader = column == null ? reader : reader.withColumn(column);
      for (String condition : wanted) {
        reader = reader.where(condition);
      }
      for (String condition : unwanted) {
        reader = reader.whereNot(condition);
      }
      return reader;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  /** Opens a compiled table, if the file is one. It has no names or rows left to choose by. */
  Optional<IpTable<List<String>>> openTable(Path file) throws IOException {
    if (!isTable(file)) {
      return Optional.empty();
    } else if (dialect != null || column != null || !wanted.isEmpty() || !unwanted.isEmpty()) {
      throw new IOException(
          file
              + ": it is a compiled table, so --dialect, --column and --where belong to 'ip compile'");
    }
    return Optional.of(IpTable.open(file, ValueCodec.stringLists()));
  }

  /** An empty file of that name is a table that a copy or a download has cut short. */
  private static boolean isTable(Path file) throws IOException {
    return IpTable.isTableFile(file)
        || (file.toString().toLowerCase(Locale.ROOT).endsWith(".iptable")
            && Files.isRegularFile(file)
            && Files.size(file) == 0);
  }

  AddressRanges readAddresses(IpListReader reader, List<Path> lists) throws IOException {
    AddressRanges addresses = new AddressRanges();
    read(reader.forMerging(), lists, entry -> addresses.add(entry.prefix()));
    return addresses;
  }

  IpPrefixMap<Row> readRows(IpListReader reader, List<Path> lists, boolean keepsNames)
      throws IOException {
    Rows rows = new Rows(duplicates, keepsNames);
    read(reader, lists, rows::add);
    return rows.finish();
  }

  private void read(IpListReader reader, List<Path> lists, Consumer<IpListEntry> action)
      throws IOException {
    for (Path list : lists) {
      String name = nameOf(list);
      Omissions omissions = new Omissions();
      IpListReader.Summary summary = read(omissions.watching(reader), list, action);
      omissions
          .describe(summary, false)
          .forEach(line -> spec.commandLine().getErr().println(name + ": " + line));
      warnIf(
          summary.entries() == 0,
          name
              + ": warning: "
              + (wanted.isEmpty() && unwanted.isEmpty()
                  ? "the list is empty"
                  : "the list is empty, or no row passes the filter"));
    }
  }

  IpListReader.Summary read(IpListReader reader, Path list, Consumer<IpListEntry> action)
      throws IOException {
    if (isTable(list)) {
      throw new IOException(
          list
              + ": it is "
              + (Files.size(list) == 0 ? "an empty" : "a compiled")
              + " table, which only 'ip lookup' and 'ip grep' read");
    }
    try (Progress progress = Progress.of(spec, "read {} prefixes of " + nameOf(list))) {
      Consumer<IpListEntry> counted = action.andThen(entry -> progress.step());
      return isStandardInput(list)
          ? reader.read(Streams.of(spec).in(), STANDARD_INPUT, counted)
          : reader.read(list, counted);
    }
  }

  private void warnIf(boolean condition, String warning) {
    if (condition) {
      spec.commandLine().getErr().println(warning);
    }
  }
}
