package io.kntrie.bench.maps;

import io.kntrie.bench.keys.Probes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sorted keys beside their values, filled once: the limit for scans and for plain storage. */
final class SortedArraySubject extends Subject {
  private long[] keys = {};
  private Object[] values = {};

  @Override
  public Subject fill(long[] unsorted, Object value) {
    keys = Probes.sorted(unsorted);
    values = new Object[keys.length];
    Arrays.fill(values, value);
    return this;
  }

  @Override
  public Object structure() {
    return this;
  }

  @Override
  public @Nullable Object get(long key) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? null : values[index];
  }

  @Override
  public void put(long key, Object value) {
    throw new UnsupportedOperationException("no put");
  }

  @Override
  public void remove(long key) {
    throw new UnsupportedOperationException("no remove");
  }

  @Override
  public long floor(long key) {
    int index = Arrays.binarySearch(keys, key);
    return keys[index < 0 ? ~index - 1 : index];
  }

  @Override
  public long scanFirst(int count) {
    return scanFrom(Long.MIN_VALUE, count);
  }

  @Override
  public long scanFrom(long key, int count) {
    int index = Arrays.binarySearch(keys, key);
    int from = index < 0 ? ~index : index;
    int to = from + Math.min(count, keys.length - from);
    long total = 0;
    for (int i = from; i < to; i++) {
      total += values[i] == null ? 0 : keys[i];
    }
    return total;
  }
}
