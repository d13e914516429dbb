package io.kntrie.bench.suite;

import io.kntrie.bench.jmh.Workload;
import io.kntrie.bench.maps.Contender;
import java.util.ArrayList;
import java.util.List;

/** What runs when nothing is chosen: the main questions, in about ten minutes. */
final class QuickPreset {
  static final List<Operation> OPERATIONS =
      List.of(Operation.GET, Operation.FLOOR, Operation.PUT, Operation.REMOVE, Operation.SCAN);

  private static final List<Contender> ORDERED =
      List.of(Contender.TRIE, Contender.TREEMAP, Contender.BTREE, Contender.RADIX, Contender.AVL);

  private QuickPreset() {}

  static List<BenchCell> cells() {
    List<BenchCell> cells = new ArrayList<>();
    for (Operation operation : OPERATIONS) {
      for (int size : List.of(1000, 100_000, 1_000_000)) {
        cells.addAll(operation.cells("random", "random", size, ORDERED));
      }
    }
    for (String shape : List.of("sequential", "dense16", "ribs")) {
      cells.addAll(Operation.GET.cells(shape, shape, 100_000, ORDERED));
    }
    for (Workload workload : Workload.values()) {
      cells.addAll(BenchCell.of(workload, ORDERED));
    }
    return cells;
  }
}
