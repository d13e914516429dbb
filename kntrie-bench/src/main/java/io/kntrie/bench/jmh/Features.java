package io.kntrie.bench.jmh;

import io.kntrie.Long2IntTrieMap;
import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.keys.Probes;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** What the trie has beyond {@code TreeMap}, each beside the plain way to do the same. */
public class Features extends Timed {
  /** Whether to take the plain way. */
  @Param("false")
  boolean plain;

  @Param("random")
  String keys;

  @Param("1000000")
  int size;

  private long[] sorted;
  private int[] values;
  private NavigableMap<Long, Integer> map;
  private int shift;

  @Setup
  public void build() throws IOException {
    sorted = Probes.sorted(KeySource.keys(keys, size, 1));
    values = IntStream.range(0, size).map(index -> index & 127).toArray();
    Long2IntTrieMap trie = putInALoop();
    map = plain ? new TreeMap<>(trie) : trie;
    check(viewSize() == size / 2);
  }

  private Long2IntTrieMap putInALoop() {
    Long2IntTrieMap trie = new Long2IntTrieMap();
    for (int i = 0; i < sorted.length; i++) {
      trie.put(sorted[i], values[i]);
    }
    return trie;
  }

  /** Sorted arrays, by the constructor or by {@code put}. A batch is the map. */
  @Benchmark
  public Long2IntTrieMap load() {
    return plain ? putInALoop() : new Long2IntTrieMap(sorted, values);
  }

  /**
   * The size of a new view of half the entries, in the trie or in {@code TreeMap}. A batch is one.
   */
  @Benchmark
  public int viewSize() {
    shift = (shift + 7919) % (size / 2); // a prime, so that the bounds keep moving

    return map.subMap(sorted[shift], sorted[shift + size / 2]).size();
  }
}
