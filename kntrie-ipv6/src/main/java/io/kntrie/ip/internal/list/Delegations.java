package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rows of the RIRs' delegated files: {@code registry|country|type|start|size|date|status|id}.
 */
final class Delegations {
  private static final Set<String> TYPES = Set.of("asn", "ipv4", "ipv6");
  private static final List<String> NAMES = List.of("registry", "country", "date", "status", "id");
  private static final Columns.Row NO_NETWORK = new Columns.Row(List.of(), List.of(), List.of());

  private Delegations() {}

  static boolean recognises(List<String> cells) {
    return isVersionLine(cells) || (cells.size() >= 6 && TYPES.contains(cells.get(2)));
  }

  private static boolean isVersionLine(List<String> cells) {
    return cells.size() == 7
        && cells.get(0).matches("\\d+(\\.\\d+)?")
        && cells.get(1).matches("[a-z-]+")
        && Notation.isNumber(cells.get(2));
  }

  /** Throws {@link IllegalArgumentException} for a bad row. */
  static Columns.Row read(List<String> cells) {
    if (!recognises(cells)) {
      throw new IllegalArgumentException(
          Quoting.quote(String.join("|", cells)) + " is not a row of a delegated file");
    }
    String type = cells.get(2);
    if (isVersionLine(cells) || type.equals("asn") || cells.get(5).equals("summary")) {
      return NO_NETWORK;
    }
    List<String> fields = new ArrayList<>(cells);
    fields.subList(2, 5).clear();
    // The size is a count for IPv4, and a prefix length for IPv6.
    return new Columns.Row(
        type.equals("ipv4")
            ? Notation.counted(cells.get(3), cells.get(4))
            : List.of(IpPrefix.parse(cells.get(3) + "/" + cells.get(4))),
        fields,
        NAMES);
  }
}
