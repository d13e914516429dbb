package io.kntrie.bench.sizes;

import io.kntrie.bench.caches.AddressCache;
import io.kntrie.bench.caches.Zipf;
import io.kntrie.bench.footprint.Heap;
import io.kntrie.bench.jmh.Caches;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.List;

/** The bytes and the hit rate of each address cache. */
public final class CacheSizes {
  private CacheSizes() {}

  /** The trace has 20M look-ups of 20M addresses, of which the second half is counted. */
  public static void print(PrintWriter out) {
    int length = 20 * Caches.SIZE;
    Table table =
        new Table(List.of("cache of 1M", "IPv4 bytes", "IPv6 /64 bytes", "Zipf hit rate"));
    for (AddressCache.Kind kind : AddressCache.Kind.values()) {
      AddressCache cache = kind.create(Caches.SIZE);
      int[] trace = Zipf.trace(length, length).toArray();
      int hits = 0;
      for (int i = 0; i < length; i++) {
        Object key = cache.keyOf(AddressCache.address(trace[i], true));
        if (cache.get(key) == null) {
          cache.put(key, Heap.VALUE);
        } else if (i >= length / 2) {
          hits++;
        }
      }
      table.add(
          List.of(
              kind.label(),
              Text.bytes(Heap.perEntry(cache.structure(), Caches.SIZE)),
              Text.bytes(
                  Heap.perEntry(
                      kind.fill(Caches.SIZE, false, Heap.VALUE).structure(), Caches.SIZE)),
              Text.format("%.1f%%", 200.0 * hits / length)));
    }
    table.print(out);
  }
}
