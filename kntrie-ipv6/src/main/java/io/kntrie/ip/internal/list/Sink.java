package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;

/** Takes what a list holds. Each report is ignored unless its method is overridden. */
public interface Sink {
  /** The exception for a problem that ends the reading in any case. */
  IpListException error(long line, String cause);

  default void dialect(Dialect dialect) {}

  default void entry(IpListEntry entry) {}

  /** Counts a line of configuration or of a report that has no network. */
  default void passedOver(long line) {}

  /** Reports a line after which reading could go on. It throws unless such lines are skipped. */
  default void badLine(long line, String cause) throws IpListException {}

  /** Reports a text that gave no entry, so that any address in it is accounted for. */
  default void leftOut(String role, String text, long line) {}

  default void comment(String text, long line) {
    leftOut(Role.COMMENT.toString(), text, line);
  }

  /** How the caller's users write a call of the reader's method, for advice in a message. */
  default String option(String method, String argument) {
    return method;
  }

  default String undecodable() {
    return "it has bytes that are not valid text in its encoding; save it as UTF-8, or name its charset, as in "
        + option("withCharset", "windows-1252");
  }
}
