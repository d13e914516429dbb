package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Refuses a list whose rules pull different ways, since merging them would block the allowed. */
final class Rules {
  private record Seen(Verdict verdict, long line) {}

  private final Selection selection;
  private final Sink sink;

  /** The first of each kind. */
  private final List<Seen> seen = new ArrayList<>();

  private long rows;
  private long ruledRows;

  Rules(Selection selection, Sink sink) {
    this.selection = selection;
    this.sink = sink;
  }

  /**
   * Takes in the verdict on a network.
   *
   * @param strict whether a network without a verdict is at odds with those that have one
   */
  void check(Verdict verdict, long line, boolean strict) throws IpListException {
    if (selection.conditions().isEmpty() || !selection.wants(verdict.word())) {
      check(
          verdict,
          line,
          strict,
          "choose the rows with " + Selection.FILTER_OPTION + ", or a name with --column");
    }
  }

  /** Takes in a verdict that stands on a line of its own, or after its networks. */
  void checkApart(Verdict verdict, long line) throws IpListException {
    check(
        verdict,
        line,
        false,
        "--where cannot tell which networks that governs, so put each kind in a file of its own");
  }

  private void check(Verdict verdict, long line, boolean strict, String remedy)
      throws IpListException {
    for (Seen earlier : seen) {
      Verdict other = earlier.verdict();
      boolean bothRule =
          verdict.stance() != Verdict.Stance.NONE && other.stance() != Verdict.Stance.NONE;
      if (verdict.stance() == other.stance() && verdict.negated() == other.negated()) {
        return;
      } else if (bothRule || strict || verdict.negated() != other.negated()) {
        throw sink.error(
            line,
            "it "
                + verdict.describe()
                + ", but line "
                + earlier.line()
                + " "
                + other.describe()
                + "; "
                + remedy);
      }
    }
    seen.add(new Seen(verdict, line));
  }

  /**
   * Takes in a row's fields, which matter only if they are ignored and most rows have a verdict.
   */
  void checkFields(List<String> fields, long line) throws IpListException {
    // Past its first rows, a list that has had few verdicts is not one of rules.
    if (selection.merges() && ++rows <= 2 * ruledRows + Lines.SAMPLE_LINES) {
      Optional<Verdict> verdict =
          fields.stream()
              .map(Verdict::ofField)
              .filter(each -> each.stance() != Verdict.Stance.NONE)
              .findFirst();
      if (verdict.isPresent() && 2 * ++ruledRows >= rows) {
        check(verdict.get(), line, false);
      }
    }
  }
}
