package io.kntrie.internal.trie;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Runs rare, bulky code where the JIT cannot inline it. JDK 17 would copy all of {@link Edits} into
 * each {@code put} and {@code remove}, at half a second a compilation, and start again whenever a
 * rebuild took a new branch.
 */
final class OutOfLine {
  /** An array's element is no constant to the JIT, so it cannot see through the handle. */
  private static final MethodHandle[] RUN = {findRun()};

  private OutOfLine() {}

  private static MethodHandle findRun() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Runnable has no run()", e);
    }
  }

  static void run(Runnable work) {
    try {
      RUN[0].invokeExact(work);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new AssertionError("A Runnable throws nothing checked", checked);
    }
  }
}
