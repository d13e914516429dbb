package io.kntrie.bench.suite;

import static java.util.stream.Collectors.joining;

import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints results side by side, as Markdown tables. Rows with the same contenders share a table. */
final class Report {
  private Report() {}

  static void print(List<Result> results, PrintWriter out) {
    List<String> contenders = List.of();
    for (List<Result> row : Result.byRow(results)) {
      if (!contenders.equals(row.stream().map(Result::contender).toList())) {
        contenders = row.stream().map(Result::contender).toList();
        out.println();
        out.println("| ns | " + String.join(" | ", contenders) + " | bytes allocated |");
        out.println("| --- |" + " ---: |".repeat(contenders.size() + 1));
      }
      List<String> cells = new ArrayList<>(List.of(row.get(0).row().label()));
      row.forEach(result -> cells.add(result.describe(row.get(0))));
      cells.add(row.stream().map(Report::allocation).collect(joining(" / ")));
      out.println(cells.stream().map(Report::escaped).collect(joining(" | ", "| ", " |")));
    }
    out.println();
    out.println(
        "Nanoseconds per operation, with the error at 95 percent; in brackets, as a multiple of the first column.");
    EditTable.print(results, out);
    out.flush();
  }

  private static String allocation(Result result) {
    return Double.isNaN(result.allocated()) ? "-" : Text.format("%.0f", result.allocated());
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\|<*`\\[]", "\\\\$0").replaceAll("\\p{Cc}", " ");
  }
}
