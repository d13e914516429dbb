package io.kntrie.bench.suite;

import static java.util.stream.Collectors.groupingBy;

import io.kntrie.bench.text.Svg;
import io.kntrie.bench.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Draws one operation's results as SVG: a group of bars for each row, on that row's own scale. */
final class Chart {
  private static final int WIDTH = 760;
  private static final int MARGIN = 16;
  private static final int BAR_START = 210;
  private static final int LONGEST_BAR = 400;
  private static final int LINE = 18;

  private final StringBuilder shapes = new StringBuilder();
  private int y = MARGIN;

  private Chart() {}

  /** Writes a file for each operation. */
  static void writeAll(List<Result> results, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (var chart :
        results.stream().collect(groupingBy(result -> result.row().operation())).entrySet()) {
      String name = chart.getKey().replaceAll("\\W", "_") + ".svg";
      Files.writeString(folder.resolve(name), new Chart().draw(chart.getKey(), chart.getValue()));
    }
  }

  private String draw(String operation, List<Result> results) {
    y += LINE / 2;
    text(
        MARGIN,
        "font-size=\"15\" font-weight=\"bold\"",
        operation + ": nanoseconds per operation (shorter is faster)");
    y += LINE;
    text(MARGIN, "fill=\"#666\"", "Each group has its own scale. Whiskers show the error at 95%.");
    Result.byRow(results).forEach(this::group);
    return Svg.document(WIDTH, y + MARGIN, shapes);
  }

  private void group(List<Result> row) {
    y += 3 * LINE / 2;
    text(MARGIN, "font-weight=\"bold\"", row.get(0).row().label());
    double longest =
        row.stream()
            .filter(Result::isMeasured)
            .mapToDouble(result -> result.nanos() + result.error())
            .max()
            .orElse(1);
    for (Result result : row) {
      y += LINE;
      text(BAR_START - 8, "text-anchor=\"end\"", result.contender());
      double end =
          result.isMeasured()
              ? bar(result, LONGEST_BAR / longest, result.equals(row.get(0)))
              : BAR_START;
      text((int) end + 6, "fill=\"#444\"", result.describe(row.get(0)));
    }
  }

  /** Returns where the whisker ends. */
  private double bar(Result result, double scale, boolean isFirst) {
    double from = BAR_START + scale * Math.max(0, result.nanos() - result.error());
    double to = BAR_START + scale * (result.nanos() + result.error());
    shapes.append(
        Text.format(
            "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"14\" fill=\"%s\"/>\n<path d=\"M%.1f %dH%.1f\" stroke=\"#222\"/>\n",
            BAR_START,
            y - 11,
            Math.max(1, scale * result.nanos()),
            isFirst ? "#1a73c8" : "#b8bec6",
            from,
            y - 4,
            to));
    return to;
  }

  private void text(int x, String attributes, String content) {
    String escaped =
        content
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cc}", " ");
    shapes.append(Text.format("<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, attributes, escaped));
  }
}
