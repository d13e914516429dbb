package io.kntrie.bench.maps;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Any map behind the {@link NavigableMap} interface. */
class NavigableSubject extends Subject {
  private final NavigableMap<Long, Object> map;
  private long sum;

  NavigableSubject(NavigableMap<Long, Object> map) {
    this.map = map;
  }

  static @Nullable Object valueOf(Map.@Nullable Entry<Long, Object> entry) {
    return entry == null ? null : entry.getValue();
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

  @Override
  public long floor(long key) {
    return requireNonNull(map.floorKey(key));
  }

  @Override
  public @Nullable Object floorValue(long key) {
    return valueOf(map.floorEntry(key));
  }

  @Override
  public @Nullable Object ceilingValue(long key) {
    return valueOf(map.ceilingEntry(key));
  }

  @Override
  public @Nullable Object pollFirst() {
    return valueOf(map.pollFirstEntry());
  }

  @Override
  public Object computeIfAbsent(long key, LongFunction<Object> factory) {
    return map.computeIfAbsent(key, factory::apply);
  }

  @Override
  public long scanAll() {
    sum = 0;
    map.forEach((key, value) -> sum += value == null ? 0 : key);
    return sum;
  }

  @Override
  public long scanFirst(int count) {
    return scan(map, count);
  }

  @Override
  public long scanFrom(long key, int count) {
    return scan(map.tailMap(key, true), count);
  }

  private static long scan(Map<Long, Object> range, int count) {
    long total = 0;
    Iterator<Map.Entry<Long, Object>> entries = range.entrySet().iterator();
    for (int seen = 0; seen < count && entries.hasNext(); seen++) {
      Map.Entry<Long, Object> entry = entries.next();
      total += entry.getValue() == null ? 0 : entry.getKey();
    }
    return total;
  }
}
