package io.kntrie.bench;

import io.kntrie.bench.footprint.FootprintCommand;
import io.kntrie.bench.ip.IpCommand;
import io.kntrie.bench.suite.BenchCommand;
import io.kntrie.bench.suite.ReportCommand;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code kntrie.jar}. */
@Command(
    name = "kntrie",
    description = "Compares kntrie with other maps, and works with IP lists.",
    subcommands = {
      FootprintCommand.class,
      BenchCommand.class,
      ReportCommand.class,
      IpCommand.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private Main() {}

  public static void main(String[] args) {
    // Users' fields come out as UTF-8 in any locale, and a failed write is not passed over.
    var bytes = new FileOutputStream(FileDescriptor.out);
    var out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)));
    int status = commandLine().setOut(out).execute(args);
    if (out.checkError() && status == 0) {
      System.err.println("kntrie: the output could not be written");
      status = 1;
    }
    System.exit(status);
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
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
              command.getErr().println("kntrie: " + describe(cause));
              return 1;
            });
  }

  private static String describe(Throwable failure) {
    if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": no such file or directory";
    }
    return failure.getMessage()
        + (failure instanceof AccessDeniedException ? ": permission denied" : "");
  }
}
