package io.kntrie.serial;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;

/** Lets damage leave a {@code readObject} method only as a checked exception. */
public final class StreamGuard {
  private StreamGuard() {}

  /** Reads and checks what follows an object's fields. */
  @FunctionalInterface
  public interface Form {
    /** May fail in any way. */
    void read(ObjectInput stream) throws IOException, ClassNotFoundException;
  }

  /** Reads the current object's fields, and then its form. */
  public static void read(ObjectInputStream stream, Form form)
      throws IOException, ClassNotFoundException {
    try {
      stream.defaultReadObject();
      form.read(stream);
    } catch (IOException e) {
      throw drained(stream, e);
    } catch (RuntimeException e) {
      IOException failure = new InvalidObjectException("The serialized object is corrupt: " + e);
      failure.initCause(e);
      throw drained(stream, failure);
    }
  }

  /**
   * A stream that leaves a field with bytes of a block unread throws {@link IllegalStateException}
   * in place of the failure. This skips them, without waiting for more.
   */
  private static IOException drained(ObjectInputStream stream, IOException failure) {
    try {
      int skipped;
      do {
        skipped = stream.skipBytes(stream.available());
      } while (skipped > 0);
    } catch (IOException e) {
      failure.addSuppressed(new IOException("The rest of the stream is unreadable too", e));
    }
    return failure;
  }
}
