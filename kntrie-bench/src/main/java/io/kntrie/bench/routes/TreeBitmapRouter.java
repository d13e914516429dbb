package io.kntrie.bench.routes;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@link TreeBitmap} baseline. */
final class TreeBitmapRouter implements Router {
  private final TreeBitmap root = new TreeBitmap();
  private final boolean v4;
  private IpPrefix[] routes = {};
  private long[] highs = {};
  private long[] lows = {};

  TreeBitmapRouter(boolean v4) {
    this.v4 = v4;
  }

  private long high(IpAddress address) {
    return v4 ? address.low() << Integer.SIZE : address.high();
  }

  private long low(IpAddress address) {
    return v4 ? 0 : address.low();
  }

  @Override
  public void prepare(IpPrefix[] prefixes, IpAddress[] probes) {
    routes = prefixes;
    highs = Arrays.stream(probes).mapToLong(this::high).toArray();
    lows = Arrays.stream(probes).mapToLong(this::low).toArray();
  }

  @Override
  public void put(int route, Object value) {
    root.put(
        high(routes[route].address()), low(routes[route].address()), routes[route].length(), value);
  }

  @Override
  public void remove(int route) {
    root.remove(
        high(routes[route].address()), low(routes[route].address()), routes[route].length());
  }

  @Override
  public @Nullable Object match(int probe) {
    return root.match(highs[probe], v4 ? 0 : lows[probe]);
  }

  @Override
  public Object structure() {
    return root;
  }
}
