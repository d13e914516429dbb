package io.kntrie.bench.calls;

import io.kntrie.bench.text.Svg;
import io.kntrie.bench.text.Text;
import java.util.List;

/**
 * Draws the ratios of a {@link CallTable} as SVG: a grid in which gains are blue and losses red.
 */
final class CallChart {
  private static final int MARGIN = 16;
  private static final int LABEL_WIDTH = 160;
  private static final int CELL_WIDTH = 37;
  private static final int CELL_HEIGHT = 20;
  private static final int GAP_BETWEEN_SHAPES = 10;
  private static final int TOP = 100;

  /** The ratios at which the colours are deepest. Losses are the smaller, and must stand out. */
  private static final double DEEPEST_GAIN = 8;

  private static final double DEEPEST_LOSS = 1 / 3.0;

  private final List<Integer> sizes;
  private final StringBuilder svg = new StringBuilder();
  private final int width;
  private int y = TOP;

  /** It has a column for each size of each shape of keys. */
  CallChart(List<String> shapes, List<Integer> sizes) {
    this.sizes = sizes;
    width = left(shapes.size() * sizes.size()) + MARGIN;
    text(MARGIN, 26, "font-size=\"15\" font-weight=\"bold\"", "Times as fast as TreeMap");
    text(
        MARGIN,
        46,
        "fill=\"#555\"",
        "Blue is faster and red is slower. Columns are entries in a map.");
    for (int column = 0; column < shapes.size() * sizes.size(); column++) {
      int size = sizes.get(column % sizes.size());
      centred(
          column,
          TOP - 6,
          size >= 1000 && size % 1000 == 0 ? size / 1000 + "k" : String.valueOf(size));
      if (column % sizes.size() == 0) {
        text(left(column), TOP - 24, "font-weight=\"bold\"", shapes.get(column / sizes.size()));
      }
    }
  }

  private int left(int column) {
    return MARGIN + LABEL_WIDTH + column * CELL_WIDTH + column / sizes.size() * GAP_BETWEEN_SHAPES;
  }

  void addRow(MapCall call, double[] ratios) {
    int baseline = y + CELL_HEIGHT - 6;
    text(MARGIN, baseline, "", call.label());
    for (int column = 0; column < ratios.length; column++) {
      double ratio = ratios[column];
      double depth =
          Math.min(1, Math.log(ratio) / Math.log(ratio < 1 ? DEEPEST_LOSS : DEEPEST_GAIN));
      svg.append(
          Text.format(
              "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\" fill-opacity=\"%.2f\"/>\n",
              left(column),
              y,
              CELL_WIDTH - 1,
              CELL_HEIGHT - 1,
              ratio < 1 ? "#ef6a55" : "#5aa2e6",
              depth));
      centred(column, baseline, Text.format(ratio < 10 ? "%.1f" : "%.0f", ratio));
    }
    y += CELL_HEIGHT;
  }

  private void centred(int column, int baseline, String content) {
    text(left(column) + CELL_WIDTH / 2, baseline, "text-anchor=\"middle\"", content);
  }

  private void text(int x, int baseline, String attributes, String content) {
    svg.append(
        Text.format("<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, baseline, attributes, content));
  }

  @Override
  public String toString() {
    return Svg.document(width, y + MARGIN, svg);
  }
}
