package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Refuses a list whose rules pull different ways, since merging them would block the allowed. */
final class Rules {
  private record Seen(Verdict verdict, long line) {}

  private final Selection selection;
  private final Sink sink;

  /** By the place where verdicts stand: the first of each kind, and the rows that have had one. */
  private final Map<String, List<Seen>> seen = new HashMap<>();

  private final Map<String, Long> ruledRows = new HashMap<>();

  private long rows;
  private long mostRuledRows;

  Rules(Selection selection, Sink sink) {
    this.selection = selection;
    this.sink = sink;
  }

  /** If {@code strict}, a network without a verdict is at odds with those that have one. */
  void check(Verdict verdict, long line, boolean strict) throws IpListException {
    check("", verdict, line, strict && !selection.filters(), true);
  }

  /** Takes in a verdict that stands on a line of its own, where no filter can reach it. */
  void checkApart(Verdict verdict, long line) throws IpListException {
    check("", verdict, line, false, false);
  }

  /** Past its first rows, a list that has had few verdicts is not one of rules. */
  boolean watchesFields() {
    return selection.merges() && rows < 2 * mostRuledRows + Lines.SAMPLE_LINES;
  }

  /** Takes in fields that the caller ignores. A column counts if most rows have a verdict in it. */
  void checkFields(ListRow row, long line) throws IpListException {
    if (!watchesFields()) {
      return;
    }
    rows++;
    List<Cell> fields = new ArrayList<>(row.context());
    fields.removeIf(cell -> cell.name.isEmpty());
    row.cells.stream().filter(cell -> !cell.isUsed).forEach(fields::add);
    for (int index = 0; index < fields.size(); index++) {
      Cell cell = fields.get(index);
      Verdict verdict = Verdict.ofField(cell);
      if (!verdict.rules() || ruledRows.size() > Lines.SAMPLE_LINES) {
        continue;
      }
      // The last words of rows are a column too, however many words each row has.
      String place =
          cell.name.isEmpty() || !cell.joint.isEmpty() || cell.start > 0
              ? "" + index
              : "=" + cell.name;
      for (String column : index + 1 < fields.size() ? List.of(place) : List.of(place, "last")) {
        long count = ruledRows.merge(column, 1L, Long::sum);
        if (2 * count >= rows) {
          mostRuledRows = Math.max(mostRuledRows, count);
          check(column, verdict, line, false, true);
        }
      }
    }
  }

  private void check(String place, Verdict verdict, long line, boolean strict, boolean filters)
      throws IpListException {
    if (filters && selection.wants(verdict.word())) {
      return;
    }
    List<Seen> kinds = seen.computeIfAbsent(place, first -> new ArrayList<>());
    for (Seen earlier : kinds) {
      Verdict other = earlier.verdict;
      boolean bothRule = verdict.rules() && other.rules();
      if (verdict.stance() == other.stance() && verdict.negated() == other.negated()) {
        return;
      } else if (bothRule || strict || verdict.negated() != other.negated()) {
        String word = verdict.and(other).word();
        String take =
            sink.option("where", word) + ", or the others with " + sink.option("whereNot", word);
        String apart =
            "no filter can tell what that governs, so put each kind in a file of its own";
        String cause = "it " + verdict + ", but line " + earlier.line + " " + other + "; ";
        throw sink.error(line, cause + (filters ? "take those with " + take : apart));
      }
    }
    kinds.add(new Seen(verdict, line));
  }
}
