package io.kntrie.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Turns a failed write into an {@link OutputFailure}, and remembers it. */
public final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private @Nullable OutputFailure failure;

  /** {@code out} must have no buffer, since it is never flushed. */
  StandardOutput(OutputStream out) {
    this.out = out;
  }

  public @Nullable OutputFailure failure() {
    return failure;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failure = new OutputFailure(e);
      throw failure;
    }
  }
}
