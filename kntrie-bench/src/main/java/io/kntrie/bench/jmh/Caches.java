package io.kntrie.bench.jmh;

import io.kntrie.bench.caches.AddressCache;
import io.kntrie.bench.caches.Zipf;
import io.kntrie.ip.IpAddress;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A full cache of a million IPv4 addresses, with hits that follow a Zipf trace. */
public class Caches extends Timed {
  /** The entries in the cache. */
  public static final int SIZE = 1_000_000;

  private static final int PROBES = 1 << 20;

  @Param("IP_CACHE")
  AddressCache.Kind kind;

  private AddressCache cache;
  private Object[] probes;
  private int next;

  @Setup
  public void fill() {
    cache = kind.fill(SIZE, true, VALUE);
    probes =
        Zipf.trace(SIZE, PROBES)
            .mapToObj(number -> cache.keyOf(AddressCache.address(number, true)))
            .toArray();
    check(hit() == BATCH);
    System.gc();
  }

  @Benchmark
  public int hit() {
    int found = 0;
    for (int i = ThreadLocalRandom.current().nextInt(PROBES - BATCH), end = i + BATCH;
        i < end;
        i++) {
      found += cache.get(probes[i]) == null ? 0 : 1;
    }
    return found;
  }

  /** Empties a /16, and puts as many entries back as one holds on average. A batch is one. */
  @Benchmark
  public void invalidate() {
    int network = (next++ * 40_503) & 0xFFFF; // Odd strides scatter, and repeat no number.

    cache.invalidateNetwork(network);
    for (int host = 0; host < SIZE >>> 16; host++) {
      cache.put(cache.keyOf(IpAddress.ofV4(network << 16 | host * 4099)), VALUE);
    }
  }
}
