package io.kntrie.cli;

import io.kntrie.bench.suite.BenchCommand;
import io.kntrie.bench.suite.ReportCommand;
import io.kntrie.cli.console.Failures;
import io.kntrie.cli.console.OutputFailure;
import io.kntrie.cli.console.Streams;
import io.kntrie.cli.footprint.FootprintCommand;
import io.kntrie.cli.ip.IpCommand;
import io.kntrie.ip.internal.file.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.IntSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code kntrie.jar}. */
@Command(
    name = "kntrie",
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    description = "Compares kntrie with other maps, and works with IP lists.",
    subcommands = {
      FootprintCommand.class,
      BenchCommand.class,
      ReportCommand.class,
      IpCommand.class
    })
public final class Main implements Streams.Owner {
  private final Streams streams;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows the version.")
  boolean version;

  /** The jar's, which classes outside one do not have. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "kntrie "
            + Objects.toString(
                Main.class.getPackage().getImplementationVersion(), "(not from a jar)")
      };
    }
  }

  private Main(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Streams streams() {
    return streams;
  }

  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::discardUnfinished));
    System.exit(
        run(
            Streams.ofProcess(),
            new PrintWriter(new OutputStreamWriter(System.err, Charset.defaultCharset()), true),
            args));
  }

  /** Returns the exit status. */
  static int run(Streams streams, PrintWriter err, String... args) {
    // Users' fields come out as UTF-8 in any locale.
    var out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(streams.out(), StandardCharsets.UTF_8)));
    CommandLine tool = commandLine(streams).setOut(out).setErr(err);
    int status;
    try {
      status = tool.execute(args);
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "kntrie: out of memory in a heap of "
              + megabytes
              + " MB; give Java more, as in java -Xmx"
              + 4 * megabytes
              + "m -jar ...");
      status = failureStatus(tool);
    }
    flush(out, streams);
    OutputFailure failure = streams.out().failure();
    if (failure != null && !failure.isClosedPipe()) {
      err.println("kntrie: " + failure.getMessage());
      status = failureStatus(tool);
    }
    err.flush();
    return status;
  }

  /** That of the innermost command that was named, even if its arguments were incomplete. */
  private static int failureStatus(CommandLine command) {
    return command.getSubcommands().values().stream()
        .filter(subcommand -> subcommand.getParseResult() != null)
        .findFirst()
        .map(Main::failureStatus)
        .orElse(command.getCommandSpec().exitCodeOnExecutionException());
  }

  private static void flush(PrintWriter out, Streams streams) {
    if (streams.out().failure() == null) {
      untilOutputFails(
          () -> {
            out.flush();
            return 0;
          });
    }
  }

  /** The stream keeps its failure, which {@link #run} judges once the command has ended. */
  private static int untilOutputFails(IntSupplier work) {
    try {
      return work.getAsInt();
    } catch (OutputFailure e) {
      return 0;
    }
  }

  private static CommandLine commandLine(Streams streams) {
    return new CommandLine(new Main(streams))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(
            parsed -> untilOutputFails(() -> new CommandLine.RunLast().execute(parsed)))
        .setParameterExceptionHandler(
            (failure, args) -> untilOutputFails(() -> answerWrongUsage(failure)))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof OutputFailure) {
                return 0;
              }
              Throwable cause =
                  failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
              if (!(cause instanceof IOException || cause instanceof IllegalArgumentException)) {
                throw failure;
              }
              flush(command.getOut(), streams);
              command.getErr().println("kntrie: " + Failures.describe(cause));
              return command.getCommandSpec().exitCodeOnExecutionException();
            });
  }

  /**
   * Where {@code -h} has another meaning, it still asks for help if there is nothing to work on.
   */
  private static int answerWrongUsage(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    ParseResult parsed = command.getParseResult();
    if (failure instanceof MissingParameterException
        && parsed.hasMatchedOption("-h")
        && parsed.matchedPositionals().isEmpty()) {
      command.usage(command.getOut());
      return 0;
    }
    command
        .getErr()
        .println(
            "kntrie: "
                + failure.getMessage()
                + "; see '"
                + command.getCommandSpec().qualifiedName()
                + " --help'");
    return 2;
  }
}
