package io.kntrie.cli.console;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Puts failures into words. */
public final class Failures {
  private Failures() {}

  /** The message, with the cause where the JDK gives only a file's name. */
  public static String describe(Throwable failure) {
    if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": no such file or directory";
    }
    return failure.getMessage()
        + (failure instanceof AccessDeniedException ? ": permission denied" : "");
  }
}
