package io.kntrie.bench.routes;

import io.kntrie.ip.IpTable;
import org.jspecify.annotations.Nullable;

/** An {@link IpTable} on the heap, compiled once the routes are in. */
final class TableRouter extends PrefixMapRouter {
  private IpTable<Object> table = IpTable.compile(map);

  TableRouter(boolean v4) {
    super(v4);
  }

  @Override
  public void finish() {
    table = IpTable.compile(map);
    map.clear();
  }

  @Override
  public @Nullable Object match(int probe) {
    return v4 ? table.lookupV4((int) lows[probe]) : table.lookupV6(highs[probe], lows[probe]);
  }

  @Override
  public Object structure() {
    return table;
  }
}
