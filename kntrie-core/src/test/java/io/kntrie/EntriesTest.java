package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an iterator's entries read and write after the map has moved on. */
class EntriesTest {
  private static final String KINDS = "io.kntrie.MapKind#all";

  private static <K extends Number & Comparable<K>, V, M extends Map<K, V>> M filled(
      MapKind<K, V> kind, M map, int size) {
    LongStream.rangeClosed(1, size).forEach(n -> map.put(kind.key(n), kind.value(n)));
    return map;
  }

  private static <K, V> List<Consumer<NavigableMap<K, V>>> waysToEmpty() {
    return List.of(
        Map::clear,
        map -> map.tailMap(map.firstKey(), true).clear(),
        map -> List.copyOf(map.keySet()).forEach(map::remove),
        map -> map.keySet().removeAll(Set.copyOf(map.keySet())),
        map -> map.keySet().retainAll(Set.of()),
        map -> map.values().removeIf(value -> true),
        map -> List.copyOf(map.keySet()).forEach(key -> map.compute(key, (k, v) -> null)),
        map -> List.copyOf(map.keySet()).forEach(key -> map.pollLastEntry()));
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  <K extends Number & Comparable<K>, V> void aSavedEntryNeverShowsALaterMapping(
      MapKind<K, V> kind) {
    for (int size : new int[] {3, 5000}) {
      for (Consumer<NavigableMap<K, V>> empty : EntriesTest.<K, V>waysToEmpty()) {
        NavigableMap<K, V> map = filled(kind, kind.create(KeyOrder.SIGNED), size);
        var saved = new ArrayList<>(map.entrySet());
        empty.accept(map);
        saved.forEach(entry -> map.put(kind.key(entry.getKey().longValue() + 1), entry.getValue()));
        assertThat(map.firstKey()).isEqualTo(kind.key(2));
        assertThat(List.copyOf(map.values()))
            .isEqualTo(LongStream.rangeClosed(1, size).mapToObj(kind::value).toList());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  <K extends Number & Comparable<K>, V> void norOneThatABulkLoadBrings(MapKind<K, V> kind) {
    NavigableMap<K, V> map = filled(kind, kind.create(KeyOrder.SIGNED), 1);
    Map.Entry<K, V> saved = map.entrySet().iterator().next();
    map.clear();
    map.putAll(Map.of(kind.key(1), kind.value(8), kind.key(2), kind.value(9)));
    assertThat(saved.getValue()).isEqualTo(kind.value(1));
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  <K extends Number & Comparable<K>, V> void itStillWritesWhileItsKeyIsThere(MapKind<K, V> kind) {
    NavigableMap<K, V> map = filled(kind, kind.create(KeyOrder.SIGNED), 3);
    var saved = new ArrayList<>(map.entrySet());
    map.remove(kind.key(1));
    saved.forEach(entry -> entry.setValue(kind.value(7)));
    assertThat(map).isEqualTo(Map.of(kind.key(2), kind.value(7), kind.key(3), kind.value(7)));
    assertThat(saved).allMatch(entry -> entry.getValue().equals(kind.value(7)));
  }

  /** Threads take turns along the keys, so that they meet in every leaf. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void valuesReplacedSideBySideAllArrive(boolean afterSnapshot) throws Exception {
    int threads = 4;
    long[] keys = KeyShape.RANDOM.distinct(2000);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (int round = 0; round < 300; round++) {
        var map = new Long2LongTrieMap(keys, new long[keys.length]);
        Map<Long, Long> before = afterSnapshot ? map.snapshot() : map.clone();
        List<Map.Entry<Long, Long>> entries = List.copyOf(((Map<Long, Long>) map).entrySet());
        CyclicBarrier start = new CyclicBarrier(threads);
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
          int first = thread;
          tasks.add(
              () -> {
                start.await();
                for (int i = first; i < keys.length; i += threads) {
                  entries.get(i).setValue(widening(i));
                }
                return null;
              });
        }
        for (Future<Void> done : pool.invokeAll(tasks)) {
          done.get();
        }
        assertThat(map.values().toLongArray())
            .isEqualTo(IntStream.range(0, keys.length).mapToLong(EntriesTest::widening).toArray());
        assertThat(Set.copyOf(before.values())).containsExactly(0L);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static long widening(int index) {
    return 1L << (index % 61);
  }

  @Test
  void aParallelStreamLosesNoWrite() {
    long[] keys = LongStream.range(0, 20_000).toArray();
    for (int round = 0; round < 200; round++) {
      var map = new Long2LongTrieMap(keys, new long[keys.length]);
      Map<Long, Long> boxed = round % 2 == 0 ? map : map.asTreeMap();
      if (round % 3 == 0) {
        assertThat(map.snapshot().size()).isEqualTo(keys.length);
      }
      boxed.entrySet().parallelStream().forEach(entry -> entry.setValue(entry.getKey() << 20));
      assertThat(map.values().toLongArray())
          .isEqualTo(LongStream.of(keys).map(key -> key << 20).toArray());
    }
  }
}
