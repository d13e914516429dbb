package io.kntrie.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.bench.maps.Contender;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EditTableTest {
  /** The trie takes 10 ns, or 40 on ribs; a peer takes 20. */
  private static Result resultOf(BenchCell cell) {
    boolean ours = cell.contender().equals(Contender.TRIE_BOXED.label());
    double nanos = !ours ? 20 : cell.row().keys().equals("ribs") ? 40 : 10;
    return new Result(cell.row(), cell.contender(), nanos, 0, 0, "");
  }

  private static String tableOf(Stream<BenchCell> cells) {
    StringWriter text = new StringWriter();
    EditTable.print(cells.map(EditTableTest::resultOf).toList(), new PrintWriter(text));
    return text.toString();
  }

  @Test
  void eachCellRunsOnceAndTheTableGivesTheMeanAndTheLowest() {
    List<BenchCell> cells = EditTable.cells(List.of(10, 1000));
    assertThat(cells).hasSize(2 * (8 * 3 + 8 * 2 + 3 * 2));
    assertThat(tableOf(cells.stream()))
        .contains(
            "| Times as fast | over | 10 | 1,000 |",
            "| put of rising keys | TreeMap | 2.00 (2.00) | 2.00 (2.00) |",
            "| put of other keys | btreemap | 1.52 (0.50) | 1.52 (0.50) |");
  }

  @Test
  void aRunThatLacksAShapeGetsNoTable() {
    assertThat(tableOf(EditTable.cells(List.of(10)).stream().skip(1))).isEmpty();
  }
}
