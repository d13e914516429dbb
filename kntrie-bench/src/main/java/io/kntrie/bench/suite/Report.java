package io.kntrie.bench.suite;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.kntrie.bench.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints results side by side, as Markdown tables. Rows with the same contenders share a table. */
final class Report {
  private Report() {}

  static void print(List<Result> results, PrintWriter out) {
    Map<Cell.Row, List<Result>> rows =
        results.stream().collect(groupingBy(Result::row, LinkedHashMap::new, toList()));
    List<String> contenders = List.of();
    for (List<Result> row : rows.values()) {
      if (!contenders.equals(row.stream().map(Result::contender).toList())) {
        contenders = row.stream().map(Result::contender).toList();
        out.println();
        out.println("| ns | " + String.join(" | ", contenders) + " | bytes allocated |");
        out.println("| --- |" + " ---: |".repeat(contenders.size() + 1));
      }
      List<String> cells = new ArrayList<>(List.of(row.get(0).row().label()));
      row.forEach(result -> cells.add(describe(result, row.get(0))));
      cells.add(
          String.join(
              " / ",
              row.stream()
                  .map(
                      result ->
                          result.isMeasured() ? Table.format("%.0f", result.allocated()) : "-")
                  .toList()));
      out.println("| " + String.join(" | ", cells) + " |");
    }
    out.println();
    out.println(
        "Nanoseconds per operation, with the error at 95 percent; in brackets, as a multiple of the first column.");
  }

  private static String describe(Result result, Result first) {
    if (!result.isMeasured()) {
      return result.failure();
    }
    String time =
        Table.format(
            result.nanos() < 10 ? "%.1f \u00B1 %.1f" : "%,.0f \u00B1 %,.0f",
            result.nanos(),
            result.error());
    double ratio = result.nanos() / first.nanos();
    return result.equals(first) || !first.isMeasured()
        ? time
        : time
            + Table.format(ratio < 1 ? " (%.2fx)" : ratio < 100 ? " (%.1fx)" : " (%,.0fx)", ratio);
  }
}
