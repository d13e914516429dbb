package io.kntrie.bench.suite;

import io.kntrie.bench.jmh.Timed;
import io.kntrie.bench.jmh.Workload;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.text.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One benchmark to run, in a JVM of its own.
 *
 * @param row what is measured; cells of one row are compared
 * @param benchmark the class and method
 * @param batch the operations in one call of the method
 * @param threads those that call it side by side
 */
record BenchCell(
    Row row,
    String contender,
    String benchmark,
    Map<String, String> parameters,
    int batch,
    int threads) {
  BenchCell(
      Row row, String contender, String benchmark, Map<String, String> parameters, int batch) {
    this(row, contender, benchmark, parameters, batch, 1);
  }

  static List<BenchCell> of(Workload workload, List<Contender> maps) {
    Row row = new Row("workload", workload.name().toLowerCase(Locale.ROOT).replace('_', ' '), 0);
    String expected = Long.toString(workload.expectedDigest());
    return maps.stream()
        .filter(Contender::isOrderedMap)
        .map(
            map ->
                new BenchCell(
                    row,
                    map.label(),
                    "Workloads.mixed",
                    Map.of("map", map.name(), "workload", workload.name(), "expected", expected),
                    Timed.BATCH))
        .toList();
  }

  /** An operation, on keys of one kind and number. */
  record Row(String operation, String keys, int size) {
    /** Cells or their results, row by row in their order. */
    static <T> Collection<List<T>> group(List<T> items, Function<T, Row> rowOf) {
      return items.stream()
          .collect(Collectors.groupingBy(rowOf, LinkedHashMap::new, Collectors.toList()))
          .values();
    }

    String label() {
      return operation
          + (keys.isEmpty() ? "" : ", " + keys)
          + (size == 0 ? "" : Text.format(", %,d", size));
    }
  }
}
