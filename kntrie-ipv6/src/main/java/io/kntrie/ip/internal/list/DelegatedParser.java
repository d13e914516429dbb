package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the RIRs' delegated files: {@code registry|country|type|start|size|date|status|id}. */
final class DelegatedParser {
  private static final List<String> HEADER =
      List.of("registry", "country", "type", "start", "size", "date", "status", "id");

  private DelegatedParser() {}

  /** Whether cells are a row, or the version line. */
  static boolean recognises(List<String> cells) {
    if (cells.size() >= 6 && List.of("asn", "ipv4", "ipv6").contains(cells.get(2))) {
      return true;
    }
    return cells.size() == 7 && String.join("|", cells).matches("[\\d.]+\\|[a-z-]+\\|\\d+\\|.*");
  }

  /** Returns the first line that is no comment and no title. */
  static @Nullable TextLine read(Lines lines, Intake intake, Sink sink) throws IOException {
    Splitter splitter = new Splitter(lines, sink);
    TextLine first = null;
    for (TextLine line = lines.next(); line != null; line = lines.next()) {
      List<String> cells = line.isContent() ? splitter.split(line, '|', true).cells() : List.of();
      if (cells.isEmpty()) {
        sink.comment(line.text(), line.number());
      } else if (recognises(cells)) {
        first = first == null ? line : first;
        if (cells.get(2).startsWith("ipv") && !cells.get(5).equals("summary")) {
          intake.take(withRoles(new TableRow(cells, HEADER, line.number())));
        }
      } else if (first != null || Tokens.hasAddress(line.text())) {
        sink.badLine(line.number(), Quoting.quote(line.text()) + " is no row of a delegated file");
      }
    }
    return first;
  }

  /** The size is a count for IPv4, and a prefix length for IPv6. */
  private static TableRow withRoles(TableRow row) {
    Cell start = row.cells.get(3);
    start.role = Role.START;
    start.isAddress = true;
    start.partner = row.cells.get(4);
    start.partner.role = row.text(2).equals("ipv4") ? Role.COUNT : Role.MASK;
    row.cells.get(2).isUsed = true;
    return row;
  }
}
