package io.kntrie;

import java.util.Objects;
import java.util.concurrent.Callable;

/** What a call returned, or the class of what it threw. */
record Outcome(Object result, Class<?> thrown) {
  static Outcome of(Callable<?> call) {
    try {
      return new Outcome(call.call(), null);
    } catch (Exception e) {
      return new Outcome(null, e.getClass());
    }
  }

  static void assertSame(Object what, Callable<?> expected, Callable<?> actual) {
    Outcome wanted = of(expected);
    Outcome got = of(actual);
    if (!Objects.equals(wanted, got)) {
      throw new AssertionError(what + ": expected " + wanted + " but got " + got);
    }
  }
}
