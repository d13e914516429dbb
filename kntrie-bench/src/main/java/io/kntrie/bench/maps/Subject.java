package io.kntrie.bench.maps;

import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map under test. Each adapter takes the fastest route that its map offers, and an operation that
 * the map lacks throws {@link UnsupportedOperationException}. Scans return the sum of the keys
 * whose value they found to be set.
 */
public abstract class Subject {
  /** The object that users would hold, for measuring memory. */
  public abstract Object structure();

  public abstract @Nullable Object get(long key);

  public abstract void put(long key, Object value);

  public abstract void remove(long key);

  /** Puts the keys in their order, all with one value. */
  public Subject fill(long[] keys, Object value) {
    for (long key : keys) {
      put(key, value);
    }
    return this;
  }

  /** The floor's key; from a map that cannot tell it, any number. There must be a floor. */
  public long floor(long key) {
    throw lacks("floor");
  }

  public @Nullable Object floorValue(long key) {
    throw lacks("floor");
  }

  public @Nullable Object ceilingValue(long key) {
    throw lacks("ceiling");
  }

  /** Removes the first entry of a map that is not empty, and returns its value. */
  public @Nullable Object pollFirst() {
    throw lacks("first entry");
  }

  public Object computeIfAbsent(long key, LongFunction<Object> factory) {
    Object value = get(key);
    if (value == null) {
      value = factory.apply(key);
      put(key, value);
    }
    return value;
  }

  public long scanAll() {
    return scanFirst(Integer.MAX_VALUE);
  }

  public long scanFirst(int count) {
    throw lacks("ordered scan");
  }

  public long scanFrom(long key, int count) {
    throw lacks("range scan");
  }

  private static UnsupportedOperationException lacks(String operation) {
    return new UnsupportedOperationException("no " + operation);
  }
}
