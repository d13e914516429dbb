package io.kntrie.cli;

import io.kntrie.bench.suite.BenchCommand;
import io.kntrie.bench.suite.ReportCommand;
import io.kntrie.cli.console.Failures;
import io.kntrie.cli.console.Streams;
import io.kntrie.cli.footprint.FootprintCommand;
import io.kntrie.cli.ip.IpCommand;
import io.kntrie.ip.internal.file.AtomicFile;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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
    var streams =
        new Streams(System.in, new FileOutputStream(FileDescriptor.out), Streams.isTerminal(2));
    System.exit(
        run(
            streams,
            new PrintWriter(new OutputStreamWriter(System.err, Charset.defaultCharset()), true),
            args));
  }

  /** Returns the exit status. */
  static int run(Streams streams, PrintWriter err, String... args) {
    // Users' fields come out as UTF-8 in any locale, and a failed write is not passed over.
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
      List<CommandLine> commands = tool.getParseResult().asCommandLineList();
      status = commands.get(commands.size() - 1).getCommandSpec().exitCodeOnExecutionException();
    }
    if (out.checkError() && status == 0) {
      err.println("kntrie: the output could not be written");
      status = 1;
    }
    err.flush();
    return status;
  }

  private static CommandLine commandLine(Streams streams) {
    return new CommandLine(new Main(streams))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(
            (failure, args) -> {
              CommandLine command = failure.getCommandLine();
              command
                  .getErr()
                  .println(
                      "kntrie: "
                          + failure.getMessage()
                          + "; see '"
                          + command.getCommandSpec().qualifiedName()
                          + " --help'");
              return 2;
            })
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              Throwable cause =
                  failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
              if (!(cause instanceof IOException || cause instanceof IllegalArgumentException)) {
                throw failure;
              }
              command.getOut().flush();
              command.getErr().println("kntrie: " + Failures.describe(cause));
              return command.getCommandSpec().exitCodeOnExecutionException();
            });
  }
}
