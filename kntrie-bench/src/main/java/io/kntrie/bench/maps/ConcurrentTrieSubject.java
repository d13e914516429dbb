package io.kntrie.bench.maps;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import org.jspecify.annotations.Nullable;

/** The concurrent trie, through its primitive methods where it has them. */
final class ConcurrentTrieSubject extends NavigableSubject {
  private final ConcurrentLong2ObjectTrieMap<Object> map;

  ConcurrentTrieSubject(ConcurrentLong2ObjectTrieMap<Object> map) {
    super(map);
    this.map = map;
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
}
