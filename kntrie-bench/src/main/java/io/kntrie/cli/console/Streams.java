package io.kntrie.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The tool's standard input and output as bytes, for what is not text of its own.
 *
 * @param showsProgress whether standard error is a terminal
 * @param inFile a name for what standard input reads
 * @param outFile a name for what standard output writes to
 */
public record Streams(
    InputStream in,
    StandardOutput out,
    boolean showsProgress,
    @Nullable Path inFile,
    @Nullable Path outFile) {
  /** Streams that are no files. */
  public Streams(InputStream in, OutputStream out, boolean showsProgress) {
    this(in, new StandardOutput(out), showsProgress, null, null);
  }

  /** The outermost command has them. */
  public interface Owner {
    Streams streams();
  }

  public static Streams of(CommandSpec command) {
    return ((Owner) command.root().userObject()).streams();
  }

  public static Streams ofProcess() {
    return new Streams(
        System.in,
        new StandardOutput(new FileOutputStream(FileDescriptor.out)),
        isTerminal(2),
        Path.of("/dev/stdin"),
        Path.of("/dev/stdout"));
  }

  /** Whether the output goes to this regular file. A terminal may well be both read and written. */
  public boolean writesTo(@Nullable Path file) throws IOException {
    return file != null
        && outFile != null
        && Files.isRegularFile(outFile)
        && Files.isRegularFile(file)
        && Files.isSameFile(file, outFile);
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
