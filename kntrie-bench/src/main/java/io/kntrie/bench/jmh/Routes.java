package io.kntrie.bench.jmh;

import io.kntrie.bench.routes.RouteTable;
import io.kntrie.bench.routes.Router;
import io.kntrie.ip.IpAddress;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Longest matches and updates in one family of a routing table. */
public class Routes extends Timed {
  private static final int PROBES = 1 << 19;

  /** The family, and where the probes come from. */
  public enum Traffic {
    IPV4,
    IPV4_UNIFORM,
    IPV6
  }

  @Param("PREFIX_MAP")
  Router.Kind kind;

  @Param("IPV4")
  Traffic traffic;

  @Param("routes.txt")
  String list;

  private RouteTable table;
  private Router router;
  private int position;

  @Setup
  public void build() throws IOException {
    table = new RouteTable(Path.of(list), traffic != Traffic.IPV6);
    IpAddress[] probes = table.probes(PROBES, traffic == Traffic.IPV4_UNIFORM);
    router = table.fill(kind, probes, null);
    check(table.agrees(router, probes, 2 * BATCH));
    System.gc();
  }

  @Benchmark
  public int match() {
    int found = 0;
    position = (position + BATCH) & (PROBES - 1);
    for (int probe = position; probe < position + BATCH; probe++) {
      found += router.match(probe) == null ? 0 : 1;
    }
    return found;
  }

  /**
   * Removes half a batch of routes, and inserts those that went long enough ago to be out of cache.
   */
  @Benchmark
  public void update() {
    update(() -> {});
  }

  @Benchmark
  public void updateAfterSnapshot() {
    update(router::snapshot);
  }

  private void update(Runnable beforeEach) {
    int lag = table.size() / 16;
    for (int i = 0; i < BATCH / 2; i++) {
      position = position + 1 == table.size() ? 0 : position + 1;
      beforeEach.run();
      router.remove(position);
      beforeEach.run();
      router.put(position < lag ? position - lag + table.size() : position - lag, VALUE);
    }
  }
}
