package io.kntrie.bench.suite;

import io.kntrie.bench.caches.AddressCache;
import io.kntrie.bench.jmh.Caches;
import io.kntrie.bench.jmh.Mmdbs;
import io.kntrie.bench.jmh.Routes;
import io.kntrie.bench.jmh.Timed;
import io.kntrie.bench.routes.Router;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What can be timed in the IP classes. */
enum IpSection {
  MATCH,
  UPDATE,
  CACHE,
  MMDB;

  List<BenchCell> routeCells(Path table, List<Router.Kind> routers) {
    List<BenchCell> cells = new ArrayList<>();
    for (Routes.Traffic traffic : Routes.Traffic.values()) {
      for (Router.Kind kind : routers) {
        if (this == MATCH) {
          cells.add(cell("match", "Routes.match", traffic, kind.label(), kind, table));
        } else if (kind != Router.Kind.TABLE && traffic != Routes.Traffic.IPV4_UNIFORM) {
          cells.add(cell("update", "Routes.update", traffic, kind.label(), kind, table));
          if (kind == Router.Kind.PREFIX_MAP) {
            cells.add(
                cell(
                    "update after a snapshot",
                    "Routes.updateAfterSnapshot",
                    traffic,
                    kind.label(),
                    kind,
                    table));
          }
        }
      }
    }
    return cells;
  }

  private static BenchCell cell(
      String operation,
      String method,
      Routes.Traffic traffic,
      String label,
      Enum<?> kind,
      Path table) {
    return new BenchCell(
        new BenchCell.Row(operation, traffic.name().toLowerCase(Locale.ROOT), 0),
        label,
        method,
        Map.of("kind", kind.name(), "traffic", traffic.name(), "list", table.toString()),
        Timed.BATCH);
  }

  static List<BenchCell> cacheCells() {
    List<BenchCell> cells = new ArrayList<>();
    for (String method : List.of("hit", "hitOnTwoThreads", "invalidate")) {
      for (AddressCache.Kind kind : AddressCache.Kind.values()) {
        cells.add(
            new BenchCell(
                new BenchCell.Row(method, "ipv4", Caches.SIZE),
                kind.label(),
                method.equals("invalidate") ? "Caches.invalidate" : "Caches.hit",
                Map.of("kind", kind.name()),
                method.equals("invalidate") ? 1 : Timed.BATCH,
                method.endsWith("Threads") ? 2 : 1));
      }
    }
    return cells;
  }

  static List<BenchCell> mmdbCells(Path table) {
    List<BenchCell> cells = new ArrayList<>();
    for (Routes.Traffic traffic : Routes.Traffic.values()) {
      for (Mmdbs.Kind kind : Mmdbs.Kind.values()) {
        cells.add(cell("mmdb", "Mmdbs.lookup", traffic, kind.label, kind, table));
      }
    }
    return cells;
  }
}
