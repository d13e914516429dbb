package io.kntrie.cli.console;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/**
 * Standard output could not be written. It is unchecked so that it passes through a {@code
 * PrintWriter}, and through the handling of a command's input errors, and ends the command.
 */
public final class OutputFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean closedPipe;

  OutputFailure(IOException cause) {
    super("the output could not be written: " + cause.getMessage(), cause);
    String reason = String.valueOf(cause.getMessage());
    closedPipe = reason.contains("pipe") || isSaidOfClosedPipes(reason);
  }

  /** Whether the reader, such as {@code head}, has had enough, which is no error. */
  public boolean isClosedPipe() {
    return closedPipe;
  }

  /** Java gives no error number, only words in the user's language, so this provokes the error. */
  private static boolean isSaidOfClosedPipes(String reason) {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException e) {
      return reason.equals(e.getMessage());
    }
  }
}
