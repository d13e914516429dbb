package io.kntrie.bench.suite;

import io.kntrie.IntTrieSet;
import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.heap.SetSizes;
import io.kntrie.bench.keys.SetArchive;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Archives of real sets beside RoaringBitmap: their bytes, and what is to be timed on them. */
final class SetSection {
  private static final String ROARING = "RoaringBitmap";

  private final Table sizes =
      new Table(List.of("bytes per key", "keys", Contender.TRIE_SET.label(), ROARING, "share"));
  private final List<BenchCell> cells = new ArrayList<>();

  SetSection(List<Path> archives) throws IOException {
    for (Path archive : archives) {
      String name = String.valueOf(archive.getFileName()).replaceFirst("\\.zip$", "");
      List<int[]> sets = SetArchive.read(archive);
      weigh(name, sets);
      for (String operation : List.of("union", "intersection")) {
        for (boolean roaring : new boolean[] {false, true}) {
          cells.add(
              new BenchCell(
                  new BenchCell.Row(operation, name, 0),
                  roaring ? ROARING : Contender.TRIE_SET.label(),
                  "Algebra." + operation,
                  Map.of("roaring", Boolean.toString(roaring), "archive", archive.toString()),
                  sets.size() - 1));
        }
      }
    }
  }

  private void weigh(String name, List<int[]> sets) {
    long keys = sets.stream().mapToLong(set -> set.length).sum();
    double tries = sets.stream().mapToDouble(set -> (double) Heap.bytes(new IntTrieSet(set))).sum();
    double bitmaps =
        sets.stream().mapToDouble(set -> (double) Heap.bytes(SetSizes.roaring(set))).sum();
    sizes.add(
        List.of(
            name,
            Text.format("%,d", keys),
            Text.format("%.2f", tries / (double) keys),
            Text.format("%.2f", bitmaps / (double) keys),
            Text.format("%.2f", tries / bitmaps)));
  }

  Table sizes() {
    return sizes;
  }

  List<BenchCell> cells() {
    return cells;
  }
}
