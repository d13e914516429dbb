package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Java serialization of the concurrent sets and of {@code asSkipListMap()}. */
class ConcurrentFormsTest {
  /** What the version 1 fixtures hold. They stand for users' stored data: never change either. */
  static Stream<Object> samples() {
    long[] longs = {Long.MIN_VALUE, -1, 0, 1, 300, 1L << 40, Long.MAX_VALUE};
    int[] ints = {Integer.MIN_VALUE, -1, 0, 1, 300, 1 << 20, Integer.MAX_VALUE};
    var byLong = new ConcurrentLong2ObjectTrieMap<String>(KeyOrder.UNSIGNED);
    byLong.putAll(Map.of(-7L, "a", 0L, "b", 1L << 40, "c"));
    var byInt = new ConcurrentInt2ObjectTrieMap<>(Map.of(-7, "a", 0, "b", 3, "c", 300, "d"));
    return Stream.of(
        new ConcurrentLongTrieSet(longs, KeyOrder.UNSIGNED_DESCENDING),
        new ConcurrentIntTrieSet(ints).descendingSet().subSet(1 << 20, false, -1, true).snapshot(),
        byLong.asSkipListMap(),
        byInt.descendingMap().headMap(0).snapshot().asSkipListMap());
  }

  /** Its class, contents, order and bounds, and whether it can be changed. */
  static String describe(Object sample) {
    if (sample instanceof SkipListMapView<?, ?> view) {
      return view.getClass() + " " + view + ConcurrentMapTest.describe(view.map);
    }
    var set = (AbstractConcurrentTrieSet<?, ?>) sample;
    return set.getClass()
        + " "
        + set
        + set.keyOrder()
        + set.view().bounds()
        + set.view().trie().isFrozen();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aRoundTripKeepsEverything(Object sample) throws Exception {
    assertThat(describe(SerializationTest.copyOf(sample))).isEqualTo(describe(sample));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void version1Opens(Object sample) throws Exception {
    String name = "v1/" + SerializationTest.nameOf(sample) + ".ser";
    try (InputStream fixture = getClass().getResourceAsStream(name)) {
      assertThat(describe(SerializationTest.read(fixture.readAllBytes())))
          .isEqualTo(describe(sample));
    }
  }

  @Test
  void aStreamKeepsAViewAndItsTrieOne() throws Exception {
    var trie = new ConcurrentLong2ObjectTrieMap<Object>();
    ConcurrentSkipListMap<Long, Object> view = trie.asSkipListMap();
    view.put(1L, new Object[] {view});
    Object[] copy = (Object[]) SerializationTest.copyOf(new Object[] {view, trie});
    Map<?, ?> viewCopy = (Map<?, ?>) copy[0];
    assertThat(((Object[]) viewCopy.get(1L))[0] == viewCopy).isTrue();
    ((Map<?, ?>) copy[1]).clear();
    assertThat(viewCopy).isEmpty();
  }

  @Test
  void aStreamHoldsAViewsEntriesOnce() throws Exception {
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    for (long key = 0; key < 10_000; key++) {
      map.put(key, "");
    }
    assertThat(SerializationTest.write(map.asSkipListMap()).length)
        .isLessThan(SerializationTest.write(map).length + 500);
  }
}
