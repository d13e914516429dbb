package io.kntrie.bench.routes;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One family of a routing table, with its routes in random order. */
public final class RouteTable {
  /** Stand-ins for next hops or AS numbers. Neighbouring routes seldom share one. */
  private static final Object[] VALUES = new Random(1).ints(1 << 16).boxed().toArray();

  private final boolean v4;
  private final IpPrefix[] routes;

  public RouteTable(Path list, boolean v4) throws IOException {
    List<IpPrefix> prefixes = new ArrayList<>(prefixesOf(list, v4));
    Collections.shuffle(prefixes, new Random(1));
    this.v4 = v4;
    // Copies, so that they lie in memory in the order in which they are used.
    routes =
        prefixes.stream()
            .map(prefix -> IpPrefix.of(prefix.address(), prefix.length()))
            .toArray(IpPrefix[]::new);
  }

  /** The different prefixes of one family, which the list must have. */
  public static Set<IpPrefix> prefixesOf(Path list, boolean v4) throws IOException {
    Set<IpPrefix> prefixes = new LinkedHashSet<>();
    new IpListReader()
        .read(
            list,
            entry -> {
              if (entry.prefix().isV4() == v4) {
                prefixes.add(entry.prefix());
              }
            });
    if (prefixes.isEmpty()) {
      throw new IOException(list + ": it has no " + (v4 ? "IPv4" : "IPv6") + " routes");
    }
    return prefixes;
  }

  public int size() {
    return routes.length;
  }

  private static Object valueOf(IpPrefix prefix) {
    return VALUES[prefix.hashCode() & (VALUES.length - 1)];
  }

  /** Random addresses within random routes, or anywhere in IPv4. */
  public IpAddress[] probes(int count, boolean uniform) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(
            () ->
                uniform
                    ? IpAddress.ofV4(random.nextInt())
                    : within(routes[random.nextInt(routes.length)], random))
        .limit(count)
        .toArray(IpAddress[]::new);
  }

  private static IpAddress within(IpPrefix prefix, SplittableRandom random) {
    IpAddress first = prefix.address();
    IpAddress last = prefix.lastAddress();
    return IpAddress.ofV6(
        first.high() | (last.high() & random.nextLong()),
        first.low() | (last.low() & random.nextLong()));
  }

  /** A router that holds every route, with its own value or else all with one. */
  public Router fill(Router.Kind kind, IpAddress[] probes, @Nullable Object oneValue) {
    Router router = kind.create(v4);
    router.prepare(routes, probes);
    for (int route = 0; route < routes.length; route++) {
      router.put(route, oneValue == null ? valueOf(routes[route]) : oneValue);
    }
    router.finish();
    return router;
  }

  /**
   * Whether a router's answers to its first probes are those of trying every length in a hash set.
   */
  public boolean agrees(Router router, IpAddress[] probes, int count) {
    Set<IpPrefix> all = new HashSet<>(List.of(routes));
    for (int probe = 0; probe < count; probe++) {
      Object expected = null;
      for (int length = 0; length <= probes[probe].bitLength(); length++) {
        IpPrefix prefix = IpPrefix.of(probes[probe], length);
        expected = all.contains(prefix) ? valueOf(prefix) : expected;
      }
      if (!Objects.equals(expected, router.match(probe))) {
        return false;
      }
    }
    return true;
  }
}
