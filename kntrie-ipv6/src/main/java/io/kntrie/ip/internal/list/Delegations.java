package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.text.Quoting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rows of the RIRs' delegated files: {@code registry|country|type|start|size|date|status|id}.
 */
final class Delegations {
  private static final Set<String> TYPES = Set.of("asn", "ipv4", "ipv6");
  private static final List<String> HEADER =
      List.of("registry", "country", "type", "start", "size", "date", "status", "id");
  private static final List<String> NAMES = List.of("registry", "country", "date", "status", "id");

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

  static void read(Lines lines, Harvest harvest) throws IOException {
    boolean started = false;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      boolean isTitle =
          !started
              && !recognises(Cells.splitLeniently(line.text(), '|'))
              && !Words.hasAddress(line.text());
      if (!isTitle && !line.isBlankOrComment() && !line.startsWithSemicolon()) {
        started = true;
        read(line, harvest);
      }
    }
  }

  private static void read(Line line, Harvest harvest) throws IpListException {
    List<String> cells = Cells.split(line.text(), '|');
    if (!recognises(cells)) {
      harvest.sink.badLine(
          line.number(), Quoting.quote(line.text()) + " is not a row of a delegated file");
    } else if (!isVersionLine(cells)
        && !cells.get(2).equals("asn")
        && !cells.get(5).equals("summary")) {
      List<Cell> row = Table.cellsOf(cells, HEADER, line.number());
      // The size is a count for IPv4, and a prefix length for IPv6.
      Cell size = row.get(4).as(cells.get(2).equals("ipv4") ? Role.COUNT : Role.MASK);
      List<String> fields = new ArrayList<>(cells);
      fields.subList(2, 5).clear();
      if (harvest.accepts(row)) {
        harvest.take(new Network(row.get(3), size), null, fields, NAMES);
      }
    }
  }
}
