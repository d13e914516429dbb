package io.kntrie.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The tool's standard input and output as bytes, for what is not text of its own.
 *
 * @param showsProgress whether standard error is a terminal
 */
public record Streams(InputStream in, OutputStream out, boolean showsProgress) {
  /** The outermost command has them. */
  public interface Owner {
    Streams streams();
  }

  public static Streams of(CommandSpec command) {
    return ((Owner) command.root().userObject()).streams();
  }

  /** Java tells only of input and output together, so Linux is asked about this one. */
  public static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException elsewhere) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
