package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.list.Splitter.Split;
import io.kntrie.ip.internal.mmdb.Fields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a table. Its cells start as fields. */
final class TableRow extends ListRow {
  private final List<String> header;

  /** Why it is a bad row, which matters only if it passes the filter. */
  @Nullable String problem;

  TableRow(List<String> texts, List<String> header, long line) {
    this.header = header;
    for (int column = 0; column < texts.size(); column++) {
      cells.add(
          new Cell(column < header.size() ? header.get(column) : "", texts.get(column), line));
      cells.get(column).position = column;
    }
  }

  /** Links the network in a column with what the row spells out after it, as in "a to b". */
  void link(int column, Split split) {
    boolean isSpaced = split.separator() == Splitter.SPACES;
    boolean isGap = split.separator() == '\t' && text(column + 1).isEmpty();
    // In a route, the gateway stands between an address and its mask.
    boolean isRoute =
        !isGap
            && Notation.resemblesAddress(text(column + 1))
            && Notation.mayBeMask(text(column + 2))
            && Notation.v4(text(column + 2)) >= 0
            && !Notation.isNetmask(text(column + 1));
    if (column >= 0 && column + 1 < cells.size() && (header.isEmpty() || isSpaced) && !isRoute) {
      Phrases.link(cells, column, true, header.isEmpty() && (isSpaced || isGap));
    }
  }

  String text(int column) {
    return Cell.textAt(cells, column);
  }

  @Override
  Fields fields() {
    List<String> texts = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Cell cell : cells) {
      if (!cell.isUsed && texts.add(cell.text) && cell.position < header.size()) {
        names.add(cell.name);
      }
    }
    names.addAll(header.subList(Math.min(cells.size(), header.size()), header.size()));
    return new Fields(List.copyOf(texts), List.copyOf(names));
  }

  @Override
  void check() {
    if (problem != null) {
      throw new IllegalArgumentException(problem);
    }
  }
}
