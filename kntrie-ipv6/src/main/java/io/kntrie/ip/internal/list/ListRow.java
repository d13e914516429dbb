package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.mmdb.Fields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row as its parser found it. Its cells have their roles and their partners. */
abstract class ListRow {
  /** Takes rows: to read them, or to learn their dialect. */
  interface Taker {
    /** Tells whether the row has had networks, even if they are bad or filtered out. */
    boolean take(ListRow row) throws IpListException;
  }

  List<Cell> cells = new ArrayList<>();

  /** Whether its networks are a source and a destination, which no rank tells apart. */
  boolean hasSides;

  /** Whether it is at odds with the other rows if only one side has a verdict. */
  boolean isStrict;

  /** The cells that are not used. */
  abstract Fields fields();

  /** Throws {@link IllegalArgumentException} if the row is a bad one. */
  void check() throws IpListException {}

  /** The names and values of the blocks or objects around it. */
  List<Cell> context() {
    return List.of();
  }

  /** What a rule does to one of its networks. Null where only fields can say, as in a table. */
  @Nullable Verdict verdictOn(Cell network) {
    return null;
  }

  List<Cell> candidates() {
    return Cell.where(cells, Cell::isCandidate);
  }
}
