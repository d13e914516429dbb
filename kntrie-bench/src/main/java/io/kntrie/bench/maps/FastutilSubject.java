package io.kntrie.bench.maps;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import org.jspecify.annotations.Nullable;

/** Any fastutil map, without the operations that need an order. */
class FastutilSubject extends Subject {
  private final Long2ObjectMap<Object> map;

  FastutilSubject(Long2ObjectMap<Object> map) {
    this.map = map;
  }

  @Override
  public Object structure() {
    return map;
  }

  @Override
  public @Nullable Object get(long key) {
    return map.get(key);
  }

  @Override
  public void put(long key, Object value) {
    map.put(key, value);
  }

  @Override
  public void remove(long key) {
    map.remove(key);
  }
}
