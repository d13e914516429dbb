package io.kntrie.bench.sizes;

import io.kntrie.bench.caches.AddressCache;
import io.kntrie.bench.caches.Trace;
import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.jmh.Caches;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.List;

/** The bytes and the hit rate of each address cache. */
public final class CacheSizes {
  private CacheSizes() {}

  public static void print(PrintWriter out) {
    Table bytes = new Table(List.of("cache of 1M", "IPv4 bytes", "IPv6 /64 bytes"));
    for (AddressCache.Kind kind : AddressCache.Kind.values()) {
      bytes.add(List.of(kind.label(), bytesOf(kind, true), bytesOf(kind, false)));
    }
    bytes.print(out);
    out.println();
    Table rates = new Table(List.of("hits in 2M, with room for 10,000", "IpCache", "Caffeine"));
    for (Trace trace : Trace.values()) {
      rates.add(
          List.of(
              trace.label(),
              hitRate(trace, AddressCache.Kind.IP_CACHE),
              hitRate(trace, AddressCache.Kind.CAFFEINE)));
    }
    rates.print(out);
  }

  /** Of a cache that has had to evict, and so has all that its policy needs. */
  private static String bytesOf(AddressCache.Kind kind, boolean v4) {
    AddressCache cache = kind.fill(Caches.SIZE, v4, Heap.VALUE);
    cache.put(cache.keyOf(AddressCache.address(Caches.SIZE, v4)), Heap.VALUE);
    return Text.bytes(Heap.perEntry(cache.structure(), Caches.SIZE));
  }

  private static String hitRate(Trace trace, AddressCache.Kind kind) {
    return Text.format("%.1f%%", trace.hitRate(kind, 10_000, 2_000_000));
  }
}
