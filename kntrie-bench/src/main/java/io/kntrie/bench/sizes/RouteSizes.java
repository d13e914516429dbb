package io.kntrie.bench.sizes;

import io.kntrie.bench.heap.Heap;
import io.kntrie.bench.routes.RouteTable;
import io.kntrie.bench.routes.Router;
import io.kntrie.bench.text.Table;
import io.kntrie.bench.text.Text;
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
import java.util.List;
import java.util.SplittableRandom;

/** The bytes of each router and of a compiled table, and the time that the table takes to open. */
public final class RouteSizes {
  private RouteSizes() {}

  public static void print(Path list, List<Router.Kind> routers, PrintWriter out)
      throws IOException {
    Table table = new Table(List.of("bytes per route", "IPv4", "IPv6"));
    RouteTable v4 = new RouteTable(list, true);
    RouteTable v6 = new RouteTable(list, false);
    IpAddress[] noProbes = {};
    for (Router.Kind kind : routers) {
      if (kind != Router.Kind.TABLE) {
        table.add(
            List.of(
                kind.label(),
                Text.bytes(
                    Heap.perEntry(v4.fill(kind, noProbes, Heap.VALUE).structure(), v4.size())),
                Text.bytes(
                    Heap.perEntry(v6.fill(kind, noProbes, Heap.VALUE).structure(), v6.size()))));
      }
    }
    table.add(List.of("IpPrefixMap after trim()", trimmed(v4), trimmed(v6)));
    IpPrefixMap<Object> hosts = new IpPrefixMap<>();
    SplittableRandom random = new SplittableRandom(1);
    while (hosts.size() < 1_000_000) {
      hosts.put(IpPrefix.of(IpAddress.ofV6(random.nextLong(), random.nextLong())), Heap.VALUE);
    }
    table.add(
        List.of(
            "IpPrefixMap, 1M random /128s", "", Text.bytes(Heap.perEntry(hosts, hosts.size()))));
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
          Text.format(
              "  IpTable, %s: %,d ranges of %.2f bytes",
              size.equals(table.v4Size()) ? "IPv4" : "IPv6",
              size.ranges(),
              (double) size.bytes() / size.ranges()));
    }
    out.println(
        Text.format(
            "  IpTable opens in %.1f ms, and the list loads in %.0f ms",
            openNanos / 1e6, textNanos / 1e6));
  }

  private static String trimmed(RouteTable routes) {
    IpPrefixMap<?> map =
        (IpPrefixMap<?>)
            routes.fill(Router.Kind.PREFIX_MAP, new IpAddress[0], Heap.VALUE).structure();
    map.trim();
    return Text.bytes(Heap.perEntry(map, routes.size()));
  }
}
