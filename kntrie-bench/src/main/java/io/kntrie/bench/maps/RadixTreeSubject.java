package io.kntrie.bench.maps;

import exchange.core2.collections.art.LongAdaptiveRadixTreeMap;
import exchange.core2.collections.objpool.ObjectsPool;
import org.jspecify.annotations.Nullable;

/**
 * exchange-core's adaptive radix tree. It sorts as unsigned, so keys go in with bits inverted. It
 * gives wrong ceilings for keys that reach it with the top bit set, and can lose keys whose top
 * bits differ.
 */
final class RadixTreeSubject extends Subject {
  /** A pool of its own would cost each small map more than its entries. */
  private static final ObjectsPool POOL = ObjectsPool.createDefaultTestPool();

  private final LongAdaptiveRadixTreeMap<Object> tree = new LongAdaptiveRadixTreeMap<>(POOL);
  private final long flip;
  private long sum;

  RadixTreeSubject(boolean descending) {
    flip = descending ? Long.MAX_VALUE : Long.MIN_VALUE;
  }

  @Override
  public Object structure() {
    return tree;
  }

  @Override
  public @Nullable Object get(long key) {
    return tree.get(key ^ flip);
  }

  @Override
  public void put(long key, Object value) {
    tree.put(key ^ flip, value);
  }

  @Override
  public void remove(long key) {
    tree.remove(key ^ flip);
  }

  @Override
  public long floor(long key) {
    return floorValue(key) == null ? 0 : 1;
  }

  @Override
  public @Nullable Object floorValue(long key) {
    return tree.getLowerValue((key ^ flip) + 1);
  }

  @Override
  public @Nullable Object ceilingValue(long key) {
    return tree.getHigherValue((key ^ flip) - 1);
  }

  @Override
  public @Nullable Object pollFirst() {
    long key = scanFirst(1);
    Object value = get(key);
    remove(key);
    return value;
  }

  @Override
  public long scanFirst(int count) {
    sum = 0;
    tree.forEach((key, value) -> sum += value == null ? 0 : key ^ flip, count);
    return sum;
  }
}
