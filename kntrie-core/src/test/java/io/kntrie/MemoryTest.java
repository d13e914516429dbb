package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/**
 * Bytes as JOL measures them, with compressed references. Object values are null, so not counted.
 */
class MemoryTest {
  /** Not a record, which JOL cannot look into. */
  private static final class Marker {
    private final long key;

    Marker(long key) {
      this.key = key;
    }

    long key() {
      return key;
    }
  }

  private static long bytes(Object root) {
    return GraphLayout.parseInstance(root).totalSize();
  }

  private static double bytesPerEntry(Map<?, ?> map) {
    return (double) bytes(map) / map.size();
  }

  private static Long2ObjectTrieMap<Object> mapOf(long[] keys) {
    var map = new Long2ObjectTrieMap<Object>();
    for (long key : keys) {
      map.put(key, null);
    }
    return map;
  }

  @Test
  @Tag("slow")
  void randomKeysHaveNoCliff() {
    var map = new Long2ObjectTrieMap<Object>();
    SplittableRandom random = new SplittableRandom(1);
    for (int size = 1000; size < 1_500_000; size += size / 10) {
      while (map.size() < size) {
        map.put(random.nextLong(), null);
      }
      assertThat(bytesPerEntry(map)).as("at %d", size).isLessThanOrEqualTo(15);
    }
  }

  @ParameterizedTest
  @CsvSource({"300, 16.5", "1000, 15", "1500, 15", "3000, 15"})
  void randomKeysInSmallMapsTakeLittleMoreOnAverage(int size, double allowed) {
    SplittableRandom random = new SplittableRandom(size);
    var maps = Stream.generate(() -> mapOf(random.longs(size).toArray())).limit(100);
    assertThat(maps.mapToLong(Long2ObjectTrieMap::memoryUsage).sum() / (100.0 * size))
        .isLessThanOrEqualTo(allowed);
  }

  @Test
  void aLiveSetOfConsecutiveKeysIsABitmap() {
    IntTrieSet set = new IntTrieSet();
    IntStream.range(0, 4000).forEach(set::add);
    assertThat(bytes(set)).isLessThan(1500);
  }

  @ParameterizedTest
  @ValueSource(ints = {1001, 2000, 100_000})
  void singleRemovalsFromRunsUnpackLittle(int period) {
    long[] keys = LongStream.range(0, 1_000_000).map(i -> i / 1000 * period + i % 1000).toArray();
    LongTrieSet set = new LongTrieSet(keys);
    new SplittableRandom(7).ints(500, 0, keys.length).forEach(index -> set.remove(keys[index]));
    assertThat(bytes(set)).isLessThan(400_000);
  }

  @Test
  void sequentialKeysTakeLittleMoreThanTheirValues() {
    assertThat(bytesPerEntry(mapOf(LongStream.range(0, 100_000).toArray())))
        .isLessThanOrEqualTo(4.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "DESCENDING", "SPAN_32_BITS", "STRIDED", "RIBS"})
  void everyShapeIsSmallAndShrinks(KeyShape shape) {
    long[] keys = shape.distinct(200_000);
    var map = mapOf(keys);
    assertThat(bytesPerEntry(map)).isLessThanOrEqualTo(16);
    SplittableRandom random = new SplittableRandom(2);
    while (map.size() > keys.length / 10) {
      map.remove(keys[random.nextInt(keys.length)]);
    }
    assertThat(bytesPerEntry(map)).isLessThanOrEqualTo(28);
  }

  /** The share of a {@code TreeMap}'s bytes that a map of this size may take. */
  private static double allowedShare(int size) {
    return size < 2 ? 1.5 : size < 8 ? 1 : size < 1000 ? 0.5 : 0.35;
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "DESCENDING", "DENSE", "RIBS", "CLUSTERS"})
  void smallMapsAreSmall(KeyShape shape) {
    assertThat(bytes(new Long2ObjectTrieMap<>())).isLessThanOrEqualTo(72);
    assertThat(bytes(new TreeMap<>(mapOf(KeyShape.RANDOM.distinct(9))))).isEqualTo(48 + 64 * 9);
    for (int seed = 0; seed < 30; seed++) {
      var map = new Long2ObjectTrieMap<Object>();
      for (var keys = shape.source(new SplittableRandom(seed)); map.size() < 1000; ) {
        map.put(keys.getAsLong(), null);
        double allowed = allowedShare(map.size()) * (48 + 64 * map.size());
        assertThat((double) map.memoryUsage()).as("at %d", map.size()).isLessThanOrEqualTo(allowed);
        if (map.size() < 50) {
          assertThat((double) map.clone().memoryUsage()).isLessThanOrEqualTo(allowed);
        }
      }
    }
  }

  @Test
  void removedValuesAreNotKeptAlive() {

    var map = new Long2ObjectTrieMap<Marker>();
    LongStream.of(KeyShape.RIBS.distinct(6000)).forEach(key -> map.put(key, new Marker(key)));
    List<Runnable> removals =
        List.of(
            () -> map.keySet().removeIf((long key) -> key % 7 == 0),
            () -> IntStream.range(0, 300).forEach(i -> map.pollFirstEntry()),
            () -> IntStream.range(0, 300).forEach(i -> map.pollLastEntry()),
            () -> map.subMap(1L << 20, 1L << 30).clear(),
            () -> map.replaceAll((key, old) -> new Marker(-key)),
            map::trim,
            () -> map.values().removeIf(marker -> marker.key() % 3 != 0),
            map::clear);
    for (Runnable removal : removals) {
      removal.run();
      assertThat(GraphLayout.parseInstance(map).getClassCounts().count(Marker.class))
          .isEqualTo(map.size());
    }
  }

  private static double trimmedWithSmallValues(LongStream keys) {
    var map = new Long2IntTrieMap();
    keys.forEach(key -> map.put(key, (int) key & 127));
    map.trim();
    return bytesPerEntry(map);
  }

  @Test
  void smallValuesTakeOneByte() {
    SplittableRandom random = new SplittableRandom(3);
    assertThat(trimmedWithSmallValues(random.longs(100_000))).isLessThanOrEqualTo(9.6);
    assertThat(trimmedWithSmallValues(random.longs(1_000_000))).isLessThanOrEqualTo(9.5);
    assertThat(trimmedWithSmallValues(LongStream.range(0, 100_000))).isLessThanOrEqualTo(1.2);
    assertThat(
            trimmedWithSmallValues(
                random.longs(100_000, 0x1234_0000_0000L, 0x1234_0000_0000L + 200_000)))
        .isLessThanOrEqualTo(1.5);
  }

  private static double bytesPerKey(LongStream keys) {
    var set = new LongTrieSet();
    keys.forEach(set::add);
    long untrimmed = bytes(set);
    set.trim();
    assertThat(bytes(set)).isEqualTo(set.memoryUsage()).isLessThanOrEqualTo(untrimmed);
    return (double) bytes(set) / set.size();
  }

  private static LongStream timestamps(int count) {
    SplittableRandom random = new SplittableRandom(5);
    return LongStream.iterate(1_790_000_000_000L, time -> time + random.nextInt(1, 3000))
        .limit(count);
  }

  @Test
  void trimmedKeysComeNearTheirInformation() {
    SplittableRandom random = new SplittableRandom(6);
    assertThat(bytesPerKey(random.longs(1_000_000))).isLessThan(6.5);
    assertThat(bytesPerKey(timestamps(100_000))).isLessThan(2.3);
    LongStream snowflakes =
        LongStream.range(0, 100_000)
            .map(i -> (400_000_000_000L + i / 3) << 22 | random.nextLong(32) << 12 | i % 3);
    assertThat(bytesPerKey(snowflakes)).isLessThan(3.6);
    assertThat(bytesPerKey(LongStream.range(0, 100_000))).isLessThan(0.05);
    assertThat(bytesPerKey(LongStream.range(0, 100_000).map(i -> 32 * i))).isLessThan(1.5);
  }

  @Test
  void aLeafEndsWhereAStrayKeyWouldWidenIt() {
    LongStream strays = LongStream.of(Long.MIN_VALUE, 0, 1L << 60);
    assertThat(bytesPerKey(LongStream.concat(timestamps(3000), strays))).isLessThan(2.5);
  }

  @Test
  void aLogIndexIsSmallWithoutTrimmingAndAnEditUnpacksOneLeaf() {
    var index = new Long2LongTrieMap();
    timestamps(200_000).forEach(time -> index.put(time, 3 * time));
    long packed = bytes(index);
    assertThat((double) packed / index.size()).isLessThan(2.3 + 4 + 0.2);
    index.put(index.keyAt(70_000) + 1, 0);
    index.remove(index.keyAt(70_000));
    assertThat(bytes(index) - packed).isBetween(1L, 12L * 4096);
    assertThat(index.memoryUsage()).isEqualTo(bytes(index));
  }

  @Test
  void aWideValueWidensFewOthers() {
    long[] keys = LongStream.range(0, 100_000).toArray();
    long[] values =
        LongStream.of(keys).map(key -> key % 4096 == 0 ? Long.MAX_VALUE : key % 100).toArray();
    assertThat(bytesPerEntry(new Long2LongTrieMap(keys, values))).isLessThan(1.8);
  }

  @Test
  void aSmallMapThatWasLargerShrinks() {
    var map = mapOf(KeyShape.RANDOM.distinct(20));
    map.tailMap(map.keyAt(2)).clear();
    map.trim();
    assertThat(bytes(map)).isLessThan(bytes(mapOf(KeyShape.RANDOM.distinct(2))));
  }

  @Test
  void narrowKeysTakeTheirOwnWidthAtMost() {
    SplittableRandom random = new SplittableRandom(4);
    IntTrieSet shorts =
        new IntTrieSet(random.ints(2000, Short.MIN_VALUE, Short.MAX_VALUE).toArray());
    assertThat((double) bytes(shorts) / shorts.size()).isLessThan(2.6);
    assertThat(bytes(new IntTrieSet(IntStream.range(Byte.MIN_VALUE, Byte.MAX_VALUE + 1).toArray())))
        .isLessThan(256);
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.MapKind#all")
  <K extends Number & Comparable<K>, V> void memoryUsageAgreesWithJol(MapKind<K, V> kind) {
    for (int size : new int[] {0, 1, 30, 1000, 20_000}) {
      var map = kind.create(KeyOrder.SIGNED);
      for (long key : KeyShape.RIBS.distinct(size)) {
        map.put(kind.key(key), kind.allowsNull() ? null : kind.value(key));
      }
      assertThat(map.memoryUsage()).isEqualTo(bytes(map));
      assertThat(map.snapshot()).hasSize(map.size());
      assertThat(map.memoryUsage()).as("with an owner token").isEqualTo(bytes(map));
    }
  }

  @Test
  void memoryUsageOfASetAgreesWithJol() {
    LongTrieSet set = new LongTrieSet(KeyShape.CLUSTERS.distinct(20_000)).headSet(5);
    assertThat(set.memoryUsage()).isCloseTo(bytes(set), withinPercentage(2));
  }

  @Test
  void lookUpsAndCursorsAllocateNothing() {
    long[] keys = KeyShape.RIBS.distinct(20_000);
    var map = mapOf(keys).tailMap(10);
    var cursor = map.cursor();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    long hits = 0;
    for (int round = 0; round < 2; round++) { // The first round loads classes.
      long before = threads.getCurrentThreadAllocatedBytes();
      for (long key : keys) {
        hits += map.get(key) == map.floorValue(key + 1) && map.containsKey(key) ? 1 : 0;
        hits += map.ceilingKey(key, 0) == map.lowerKey(key, 0) ? 0 : map.rank(key);
        hits +=
            cursor.seekCeiling(key) && cursor.next() && cursor.previous() && cursor.value() == null
                ? 1
                : 0;
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(hits).isPositive();
    assertThat(allocated).isLessThan(keys.length / 4); // A deoptimisation may allocate a little.
  }
}
