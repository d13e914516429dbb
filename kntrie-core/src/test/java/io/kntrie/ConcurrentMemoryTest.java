package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** The bytes of small concurrent maps, with compressed references, as a heap profiler sees them. */
class ConcurrentMemoryTest {
  private static final String VALUE = "";

  /**
   * The skip list draws its indexes from a generator that cannot be seeded. Over this many maps,
   * their mean varies by about 2 bytes, and lies 17 above the trie's where the two are closest.
   */
  private static final int MAPS = 500;

  private static long bytesOf(Object object) {
    return GraphLayout.parseInstance(object).totalSize();
  }

  private static double meanBytes(Supplier<Map<Long, String>> factory, int size) {
    SplittableRandom random = new SplittableRandom(size);
    Object[] maps = new Object[MAPS];
    for (int i = 0; i < MAPS; i++) {
      Map<Long, String> map = factory.get();
      random.longs(size).forEach(key -> map.put(key, VALUE));
      maps[i] = map;
    }
    return (double) (GraphLayout.parseInstance(maps).totalSize() - bytesOf(VALUE)) / MAPS;
  }

  @Test
  void anEmptyMapTakesAtMostThreeTimesTheSkipListsBytes() {
    for (KeyOrder order : KeyOrder.values()) {
      assertThat(bytesOf(new ConcurrentLong2ObjectTrieMap<>(order))).isLessThanOrEqualTo(144);
      assertThat(bytesOf(new ConcurrentInt2ObjectTrieMap<>(order))).isLessThanOrEqualTo(144);
    }
  }

  /** The sizes include those at which a page has just grown. */
  @ParameterizedTest
  @ValueSource(ints = {4, 5, 13})
  void fromFourEntriesOnItTakesNoMoreThanTheSkipList(int size) {
    assertThat(meanBytes(ConcurrentLong2ObjectTrieMap::new, size))
        .isLessThanOrEqualTo(meanBytes(ConcurrentSkipListMap::new, size));
  }

  @Test
  void trimmingAndEmptyingLeaveNoBookkeeping() {
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    long empty = bytesOf(map);
    map.put(1L, VALUE);
    map.trim();
    map.clear();
    assertThat(bytesOf(map)).isEqualTo(empty).isEqualTo(map.memoryUsage());
  }

  @Test
  void aSetStoresNoValuesAndItsMemoryUsageAgreesWithJol() {
    var set = new ConcurrentLongTrieSet();
    long empty = bytesOf(set);
    assertThat(empty).isLessThanOrEqualTo(144);
    var plain = new LongTrieSet();
    for (long key : KeyShape.RIBS.distinct(20_000)) {
      set.add(key);
      plain.add(key);
    }
    assertThat(set.memoryUsage()).isEqualTo(bytesOf(set));
    set.trim();
    plain.trim();
    assertThat(set.memoryUsage()).isEqualTo(bytesOf(set)).isLessThan(plain.memoryUsage() + empty);
  }
}
