package io.kntrie.bench.routes;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@link IpPrefixMap}, through its primitive look-ups. */
class PrefixMapRouter implements Router {
  final IpPrefixMap<Object> map = new IpPrefixMap<>();
  final boolean v4;
  long[] highs = {};
  long[] lows = {};
  private IpPrefix[] routes = {};

  PrefixMapRouter(boolean v4) {
    this.v4 = v4;
  }

  @Override
  public void prepare(IpPrefix[] prefixes, IpAddress[] probes) {
    routes = prefixes;
    highs = Arrays.stream(probes).mapToLong(IpAddress::high).toArray();
    lows = Arrays.stream(probes).mapToLong(IpAddress::low).toArray();
  }

  @Override
  public void put(int route, Object value) {
    map.put(routes[route], value);
  }

  @Override
  public void remove(int route) {
    map.remove(routes[route]);
  }

  @Override
  public @Nullable Object match(int probe) {
    return v4
        ? map.longestMatchV4((int) lows[probe])
        : map.longestMatchV6(highs[probe], lows[probe]);
  }

  @Override
  public Object structure() {
    return map;
  }

  @Override
  public void snapshot() {
    map.snapshot();
  }
}
