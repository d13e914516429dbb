package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;

/** Takes what a list holds. */
public interface Sink {
  void entry(IpListEntry entry);

  /** Counts a line of configuration or of a report that has no network. */
  void passedOver(long line);

  /** Reports a line after which reading could go on. It throws unless such lines are skipped. */
  void badLine(long line, String cause) throws IpListException;

  /** The exception for a problem that ends the reading in any case. */
  IpListException error(long line, String cause);
}
