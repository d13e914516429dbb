package io.kntrie.bench.maps;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JDK's hash map. */
final class HashMapSubject extends Subject {
  private final Map<Long, Object> map = new HashMap<>();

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
