package io.kntrie.bench.suite;

import static io.kntrie.bench.maps.Contender.BTREE;
import static io.kntrie.bench.maps.Contender.TREEMAP;
import static io.kntrie.bench.maps.Contender.TRIE_BOXED;

import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The edits of a trie behind {@code NavigableMap} beside its peers', over all key shapes. */
final class EditTable {
  static final List<Integer> SIZES = List.of(10, 100, 1000, 100_000, 1_000_000);

  private static final List<KeyShape> ALL = List.of(KeyShape.values());
  private static final List<KeyShape> RISING =
      List.of(KeyShape.SEQUENTIAL, KeyShape.TIMESTAMPS, KeyShape.OFFSETS);
  private static final List<KeyShape> UNORDERED =
      ALL.stream().filter(shape -> !RISING.contains(shape)).toList();

  private record Comparison(
      String title, Operation operation, List<KeyShape> shapes, Contender peer) {}

  private static final List<Comparison> COMPARISONS =
      List.of(
          new Comparison("put of rising keys", Operation.PUT, RISING, TREEMAP),
          new Comparison("put of other keys", Operation.PUT, UNORDERED, TREEMAP),
          new Comparison("remove", Operation.REMOVE, ALL, TREEMAP),
          new Comparison("append and pollFirstEntry", Operation.QUEUE, RISING, TREEMAP),
          new Comparison("put of rising keys", Operation.PUT, RISING, BTREE),
          new Comparison("put of other keys", Operation.PUT, UNORDERED, BTREE));

  private EditTable() {}

  static List<BenchCell> cells(List<Integer> sizes) {
    List<BenchCell> cells = new ArrayList<>();
    for (Comparison comparison : COMPARISONS) {
      for (KeyShape shape : comparison.shapes()) {
        for (int size : sizes) {
          cells.addAll(
              comparison
                  .operation()
                  .cells(
                      shape.label(), shape.label(), size, List.of(TRIE_BOXED, comparison.peer())));
        }
      }
    }
    return cells.stream().distinct().toList();
  }

  /** Prints the table if the results fill it, at whichever sizes they do. */
  static void print(List<Result> results, PrintWriter out) {
    List<Integer> sizes =
        results.stream()
            .map(result -> result.row().size())
            .distinct()
            .filter(
                size ->
                    COMPARISONS.stream()
                        .allMatch(
                            comparison ->
                                ratios(results, comparison, size).size()
                                    == comparison.shapes().size()))
            .toList();
    if (sizes.isEmpty()) {
      return;
    }
    out.println();
    out.println(row("Times as fast | over", sizes.stream().map(size -> Text.format("%,d", size))));
    out.println(row("--- | ---", sizes.stream().map(size -> "---:")));
    for (Comparison comparison : COMPARISONS) {
      out.println(
          row(
              comparison.title() + " | " + comparison.peer().label(),
              sizes.stream().map(size -> summary(ratios(results, comparison, size)))));
    }
    out.println();
    out.println("The geometric mean over the key shapes, and in brackets the lowest.");
  }

  private static String row(String head, Stream<String> cells) {
    return "| " + head + " | " + String.join(" | ", cells.toList()) + " |";
  }

  private static String summary(Collection<Double> ratios) {
    return Text.format(
        "%.2f (%.2f)",
        Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
        ratios.stream().min(Double::compare).orElseThrow());
  }

  private static List<Double> ratios(List<Result> results, Comparison comparison, int size) {
    List<Double> ratios = new ArrayList<>();
    for (KeyShape shape : comparison.shapes()) {
      BenchCell.Row row = comparison.operation().row(shape.label(), size);
      nanos(results, row, comparison.peer())
          .flatMap(theirs -> nanos(results, row, TRIE_BOXED).map(ours -> theirs / ours))
          .ifPresent(ratios::add);
    }
    return ratios;
  }

  private static Optional<Double> nanos(List<Result> results, BenchCell.Row row, Contender map) {
    return results.stream()
        .filter(result -> result.row().equals(row) && result.contender().equals(map.label()))
        .filter(Result::isMeasured)
        .map(Result::nanos)
        .findAny();
  }
}
