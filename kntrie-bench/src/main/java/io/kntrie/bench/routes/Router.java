package io.kntrie.bench.routes;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import org.jspecify.annotations.Nullable;

/**
 * A routing table of one family under test. It converts the routes and the probes to its own types
 * beforehand, and is then driven by their indexes.
 */
public interface Router {
  void prepare(IpPrefix[] routes, IpAddress[] probes);

  void put(int route, Object value);

  void remove(int route);

  /** Called once the routes are in, before look-ups. */
  default void finish() {}

  /** Takes a snapshot, if it can, and drops it. */
  default void snapshot() {}

  @Nullable Object match(int probe);

  /** The object that users would hold, for measuring memory. */
  Object structure();

  /** The structures that are compared. */
  enum Kind {
    PREFIX_MAP("IpPrefixMap"),
    TABLE("IpTable"),
    TREE_BITMAP("stride-4 tree bitmap"),
    IPADDRESS("IPAddress trie");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    public Router create(boolean v4) {
      return switch (this) {
        case PREFIX_MAP -> new PrefixMapRouter(v4);
        case TABLE -> new TableRouter(v4);
        case TREE_BITMAP -> new TreeBitmapRouter(v4);
        case IPADDRESS -> IpAddressRouter.create(v4);
      };
    }
  }
}
