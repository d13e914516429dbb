package io.kntrie.bench;

import io.kntrie.bench.footprint.FootprintCommand;
import io.kntrie.bench.suite.BenchCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code kntrie.jar}. */
@Command(
    name = "kntrie",
    description = "Compares kntrie with other maps.",
    subcommands = {FootprintCommand.class, BenchCommand.class})
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              Throwable cause =
                  failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
              if (!(cause instanceof IOException || cause instanceof IllegalArgumentException)) {
                throw failure;
              }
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
