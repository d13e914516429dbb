package io.kntrie.bench.suite;

import io.kntrie.bench.jmh.Timed;
import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.maps.Contender;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What is timed on several threads: the concurrent trie beside the skip list. */
final class ThreadSection {
  private static final List<Contender> MAPS =
      List.of(Contender.TRIE_CONCURRENT, Contender.SKIPLIST);

  private final int threads;
  private final List<BenchCell> cells = new ArrayList<>();

  private ThreadSection(int threads) {
    this.threads = threads;
  }

  static List<BenchCell> cells(int threads, List<String> keys, List<Integer> sizes) {
    ThreadSection section = new ThreadSection(threads);
    for (String source : keys) {
      for (int size : KeySource.isBuiltIn(source) ? sizes : List.of(0)) {
        section.addMixes(source, size);
      }
    }
    for (int size : threads > 1 ? sizes : List.<Integer>of()) {
      for (String role : List.of("append", "floor")) {
        BenchCell.Row row = new BenchCell.Row("shared log", role, size);
        section.add(row, "SharedLog." + role, Map.of("users", Integer.toString(threads)), 1);
      }
    }
    return section.cells;
  }

  private void addMixes(String source, int size) {
    for (int percent : new int[] {0, 10, 100}) {
      BenchCell.Row row = new BenchCell.Row(percent + "% writes", KeySource.label(source), size);
      add(
          row,
          "Sharing.mixed",
          Map.of("keys", source, "percentWrites", Integer.toString(percent)),
          threads);
    }
  }

  private void add(BenchCell.Row row, String benchmark, Map<String, String> own, int timedThreads) {
    for (Contender map : MAPS) {
      Map<String, String> parameters = new HashMap<>(own);
      parameters.put("map", map.name());
      parameters.put("size", Integer.toString(row.size()));
      cells.add(new BenchCell(row, map.label(), benchmark, parameters, Timed.BATCH, timedThreads));
    }
  }
}
