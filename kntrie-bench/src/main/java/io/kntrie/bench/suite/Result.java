package io.kntrie.bench.suite;

import io.kntrie.bench.text.Text;
import java.util.Collection;
import java.util.List;

/**
 * What one cell measured, per operation.
 *
 * @param error the half-width of the 95% confidence interval of {@code nanos}
 * @param failure why there are no figures; empty if there are
 */
record Result(
    BenchCell.Row row,
    String contender,
    double nanos,
    double error,
    double allocated,
    String failure) {

  static Result failed(BenchCell cell, String failure) {
    return new Result(cell.row(), cell.contender(), Double.NaN, Double.NaN, Double.NaN, failure);
  }

  static Collection<List<Result>> byRow(List<Result> results) {
    return BenchCell.Row.group(results, Result::row);
  }

  boolean isMeasured() {
    return failure.isEmpty();
  }

  /** The time with its error, and as a multiple of the row's first. */
  String describe(Result first) {
    if (!isMeasured()) {
      return failure;
    }
    String time = Text.format(nanos < 10 ? "%.1f \u00B1 %.1f" : "%,.0f \u00B1 %,.0f", nanos, error);
    double ratio = nanos / first.nanos;
    return equals(first) || !first.isMeasured()
        ? time
        : time
            + Text.format(ratio < 1 ? " (%.2fx)" : ratio < 100 ? " (%.1fx)" : " (%,.0fx)", ratio);
  }
}
