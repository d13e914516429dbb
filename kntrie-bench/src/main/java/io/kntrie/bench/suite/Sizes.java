package io.kntrie.bench.suite;

import io.kntrie.Long2IntTrieMap;
import io.kntrie.bench.caches.AddressCache;
import io.kntrie.bench.caches.Zipf;
import io.kntrie.bench.footprint.Heap;
import io.kntrie.bench.jmh.Caches;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import io.kntrie.bench.routes.RouteTable;
import io.kntrie.bench.routes.Router;
import io.kntrie.bench.text.Table;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import io.kntrie.ip.ValueCodec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The figures that need no JMH: bytes, hit rates, and the time that a table takes to open. */
final class Sizes {
  private static final Object VALUE = new Object();

  private Sizes() {}

  private static String perEntry(Object structure, int entries) {
    return Table.format("%.2f", (double) Heap.bytes(structure) / entries);
  }

  static void ofMaps(List<Integer> sizes, PrintWriter out) {
    Table table =
        new Table(
            List.of(
                "bytes per entry", "entries", "objects", "90% removed", "values 0-127, trimmed"));
    for (KeyShape shape : KeyShape.values()) {
      for (int size : sizes) {
        long[] keys = shape.keys(size, 1);
        Subject objects = Contender.TRIE.create().fill(keys, VALUE);
        String full = perEntry(objects.structure(), size);
        int kept = Math.max(1, size / 10);
        Arrays.stream(Probes.shuffled(keys)).skip(kept).forEach(objects::remove);
        Long2IntTrieMap bytes = new Long2IntTrieMap();
        Arrays.stream(keys).forEach(key -> bytes.put(key, (int) key & 127));
        bytes.trim();
        table.add(
            List.of(
                shape.label(),
                Table.format("%,d", size),
                full,
                perEntry(objects.structure(), kept),
                perEntry(bytes, size)));
      }
    }
    table.print(out);
  }

  static void ofRoutes(Path list, List<Router.Kind> routers, PrintWriter out) throws IOException {
    Table table = new Table(List.of("bytes per route", "IPv4", "IPv6"));
    RouteTable v4 = new RouteTable(list, true);
    RouteTable v6 = new RouteTable(list, false);
    IpAddress[] noProbes = {};
    for (Router.Kind kind : routers) {
      if (kind != Router.Kind.TABLE) {
        table.add(
            List.of(
                kind.label(),
                perEntry(v4.fill(kind, noProbes, VALUE).structure(), v4.size()),
                perEntry(v6.fill(kind, noProbes, VALUE).structure(), v6.size())));
      }
    }
    IpPrefixMap<Object> hosts = new IpPrefixMap<>();
    SplittableRandom random = new SplittableRandom(1);
    while (hosts.size() < 1_000_000) {
      hosts.put(IpPrefix.of(IpAddress.ofV6(random.nextLong(), random.nextLong())), VALUE);
    }
    table.add(List.of("IpPrefixMap, 1M random /128s", "", perEntry(hosts, hosts.size())));
    table.print(out);
    ofTable(list, out);
  }

  /**
   * With 65,536 values, as in the timings. Each time is the best of three, with the files cached.
   */
  private static void ofTable(Path list, PrintWriter out) throws IOException {
    Path file = Files.createTempFile("kntrie", ".iptable");
    file.toFile().deleteOnExit();
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    long textNanos = Long.MAX_VALUE;
    long openNanos = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      map.clear();
      long start = System.nanoTime();
      new IpListReader()
          .read(list, entry -> map.put(entry.prefix(), entry.prefix().hashCode() & 0xFFFF));
      textNanos = Math.min(textNanos, System.nanoTime() - start);
    }
    IpTable<Integer> table = IpTable.compile(map);
    table.write(file, ValueCodec.integers());
    for (int round = 0; round < 3; round++) {
      long start = System.nanoTime();
      table = IpTable.open(file, ValueCodec.integers());
      openNanos = Math.min(openNanos, System.nanoTime() - start);
    }
    for (IpTable.Size size : List.of(table.v4Size(), table.v6Size())) {
      out.println(
          Table.format(
              "  IpTable, %s: %,d ranges of %.2f bytes",
              size.equals(table.v4Size()) ? "IPv4" : "IPv6",
              size.ranges(),
              (double) size.bytes() / size.ranges()));
    }
    out.println(
        Table.format(
            "  IpTable opens in %.1f ms, and the list loads in %.0f ms",
            openNanos / 1e6, textNanos / 1e6));
  }

  /** The trace has 20M look-ups of 20M addresses, of which the second half is counted. */
  static void ofCaches(PrintWriter out) {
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
          cache.put(key, VALUE);
        } else if (i >= length / 2) {
          hits++;
        }
      }
      table.add(
          List.of(
              kind.label(),
              perEntry(cache.structure(), Caches.SIZE),
              perEntry(kind.fill(Caches.SIZE, false, VALUE).structure(), Caches.SIZE),
              Table.format("%.1f%%", 200.0 * hits / length)));
    }
    table.print(out);
  }
}
