package io.kntrie.bench.suite;

/**
 * What one cell measured, per operation.
 *
 * @param error the half-width of the 95% confidence interval of {@code nanos}
 * @param failure why there are no figures; empty if there are
 */
record Result(
    Cell.Row row, String contender, double nanos, double error, double allocated, String failure) {

  static Result failed(Cell cell, String failure) {
    return new Result(cell.row(), cell.contender(), Double.NaN, Double.NaN, Double.NaN, failure);
  }

  boolean isMeasured() {
    return failure.isEmpty();
  }
}
