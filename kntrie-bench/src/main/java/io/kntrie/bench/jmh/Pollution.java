package io.kntrie.bench.jmh;

import io.kntrie.Int2DoubleTrieMap;
import io.kntrie.Int2IntTrieMap;
import io.kntrie.Int2LongTrieMap;
import io.kntrie.Int2ObjectTrieMap;
import io.kntrie.IntTrieSet;
import io.kntrie.Long2DoubleTrieMap;
import io.kntrie.Long2IntTrieMap;
import io.kntrie.Long2LongTrieMap;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.LongTrieSet;
import io.kntrie.bench.keys.KeyShape;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * Gives the JIT the mixed type profiles of a large program: every class and leaf, on every key
 * shape.
 */
final class Pollution {
  private static final int[] SIZES = {10, 300, 6000};

  @SuppressWarnings("UnusedVariable") // Writing to it keeps the JIT from dropping the calls.
  private static long sink;

  private Pollution() {}

  static void run() {
    for (int size : SIZES) {
      for (KeyShape shape : KeyShape.values()) {
        long[] keys = shape.keys(size, size);
        exercise(new Long2ObjectTrieMap<>(), keys, n -> n, n -> "");
        exercise(new Long2IntTrieMap(), keys, n -> n, n -> (int) n & 127);
        exercise(new Long2LongTrieMap(), keys, n -> n, n -> n & 0xFFF);
        exercise(new Long2DoubleTrieMap(), keys, n -> n, n -> (double) n);
        exercise(new Int2ObjectTrieMap<>(), keys, n -> (int) n, n -> "");
        exercise(new Int2IntTrieMap(), keys, n -> (int) n, n -> (int) n);
        exercise(new Int2LongTrieMap(), keys, n -> (int) n, n -> n);
        exercise(new Int2DoubleTrieMap(), keys, n -> (int) n, n -> (double) n);
        Long2ObjectTrieMap<String> trimmed = new Long2ObjectTrieMap<>(keys, new String[size]);
        exercise(trimmed, keys, n -> n, n -> "");
        exercise(new LongTrieSet(keys), keys, n -> n);
        exercise(new LongTrieSet(), keys, n -> n);
        exercise(new IntTrieSet(), keys, n -> (int) n);
        exercise(new TreeMap<Long, String>(), keys, n -> n, n -> "");
        exercise(new TreeMap<Integer, String>(), keys, n -> (int) n, n -> "");
      }
    }
  }

  private static <K, V> void exercise(
      NavigableMap<K, V> map, long[] keys, LongFunction<K> key, LongFunction<V> value) {
    for (long n : keys) {
      map.put(key.apply(n), value.apply(n));
    }
    NavigableMap<K, V> view = map.descendingMap().headMap(key.apply(keys[0]), true);
    for (long n : keys) {
      sink += map.get(key.apply(n)) == map.get(key.apply(n + 1)) ? 1 : 0;
      sink += map.floorEntry(key.apply(n - 1)) == view.higherEntry(key.apply(n)) ? 1 : 0;
    }
    map.forEach((k, v) -> sink++);
    sink += view.hashCode();
    for (int i = 0; i < keys.length / 4; i++) {
      sink += map.pollFirstEntry() == map.pollLastEntry() ? 1 : 0;
    }
    for (long n : keys) {
      map.remove(key.apply(n));
    }
  }

  private static <K> void exercise(NavigableSet<K> set, long[] keys, LongFunction<K> key) {
    for (long n : keys) {
      set.add(key.apply(n));
    }
    sink += set.hashCode();
    for (long n : keys) {
      sink += set.ceiling(key.apply(n)) == null || set.remove(key.apply(n)) ? 1 : 0;
    }
  }
}
