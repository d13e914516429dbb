package io.kntrie.bench.maps;

import io.kntrie.KeyOrder;
import io.kntrie.Long2ObjectTrieMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The trie, through its primitive methods. */
final class TrieSubject extends Subject {
  private final Long2ObjectTrieMap<Object> map;
  private final boolean trimmed;
  private long sum;

  TrieSubject(boolean descending, boolean trimmed) {
    this.trimmed = trimmed;
    map = new Long2ObjectTrieMap<>(descending ? KeyOrder.SIGNED_DESCENDING : KeyOrder.SIGNED);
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
  public Subject fill(long[] keys, Object value) {
    super.fill(keys, value);
    if (trimmed) {
      map.trim();
    }
    return this;
  }

  @Override
  public void remove(long key) {
    map.remove(key);
  }

  @Override
  public long floor(long key) {
    return map.floorKey(key, 0);
  }

  @Override
  public @Nullable Object floorValue(long key) {
    return map.floorValue(key);
  }

  @Override
  public @Nullable Object ceilingValue(long key) {
    return map.ceilingValue(key);
  }

  @Override
  public @Nullable Object pollFirst() {
    return NavigableSubject.valueOf(map.pollFirstEntry());
  }

  @Override
  public Object computeIfAbsent(long key, LongFunction<Object> factory) {
    return map.computeIfAbsent(key, factory);
  }

  @Override
  public long scanAll() {
    sum = 0;
    map.forEach((long key, Object value) -> sum += value == null ? 0 : key);
    return sum;
  }

  @Override
  public long scanFirst(int count) {
    var cursor = map.cursor();
    return scan(cursor, cursor.first(), count);
  }

  @Override
  public long scanFrom(long key, int count) {
    var cursor = map.cursor();
    return scan(cursor, cursor.seekCeiling(key), count);
  }

  private static long scan(Long2ObjectTrieMap.Cursor<Object> cursor, boolean onEntry, int count) {
    long total = 0;
    for (int seen = 0; onEntry; onEntry = ++seen < count && cursor.next()) {
      total += cursor.value() == null ? 0 : cursor.key();
    }
    return total;
  }
}
