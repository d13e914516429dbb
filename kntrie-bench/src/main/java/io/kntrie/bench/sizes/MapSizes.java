package io.kntrie.bench.sizes;

import io.kntrie.Long2IntTrieMap;
import io.kntrie.LongTrieSet;
import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;

/** The bytes of trie maps on each key shape. */
public final class MapSizes {
  private MapSizes() {}

  public static void print(List<Integer> sizes, PrintWriter out) {
    Table table =
        new Table(
            List.of(
                "bytes per entry",
                "entries",
                "objects",
                "90% removed",
                "values 0-127, trimmed",
                "set, trimmed"));
    for (KeyShape shape : KeyShape.values()) {
      for (int size : sizes) {
        long[] keys = shape.keys(size, 1);
        Subject objects = Contender.TRIE.create().fill(keys, Heap.VALUE);
        String full = Text.bytes(Heap.perEntry(objects.structure(), size));
        int kept = Math.max(1, size / 10);
        Arrays.stream(Probes.shuffled(keys)).skip(kept).forEach(objects::remove);
        Long2IntTrieMap bytes = new Long2IntTrieMap();
        Arrays.stream(keys).forEach(key -> bytes.put(key, (int) key & 127));
        bytes.trim();
        table.add(
            List.of(
                shape.label(),
                Text.format("%,d", size),
                full,
                Text.bytes(Heap.perEntry(objects.structure(), kept)),
                Text.bytes((double) Heap.bytes(bytes) / size),
                Text.format("%.2f", (double) Heap.bytes(new LongTrieSet(keys)) / size)));
      }
    }
    table.print(out);
  }
}
