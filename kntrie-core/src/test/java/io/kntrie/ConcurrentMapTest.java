package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** The concurrent maps on one thread, beside the skip list. */
class ConcurrentMapTest {
  private interface Call extends Function<ConcurrentNavigableMap<Long, String>, Object> {}

  @ParameterizedTest
  @EnumSource
  void itFollowsTheSkipListThroughNestedViews(KeyShape shape) {
    SplittableRandom random = new SplittableRandom(shape.name().hashCode());
    for (KeyOrder order : KeyOrder.values()) {
      var expected = new ConcurrentSkipListMap<Long, String>(MapKind.<Long>comparator(order));
      ConcurrentLong2ObjectTrieMap<String> actual = ConcurrentMaps.restless(order, 5);
      LongSupplier source = shape.source(random);
      List<Long> drawn = new ArrayList<>(List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE));
      LongSupplier keys = () -> drawn.get(random.nextInt(drawn.size()));
      for (int step = 0; step < 1500; step++) {
        long added = source.getAsLong();
        drawn.add(added);
        assertThat(actual.put(added, "v")).isEqualTo(expected.put(added, "v"));
        var call =
            view(random, keys).andThen(view(random, keys)).andThen(call(random, keys.getAsLong()));
        Outcome.assertSame(step, () -> call.apply(expected), () -> call.apply(actual));
      }
      assertThat(actual.toString()).isEqualTo(expected.toString());
    }
  }

  private static UnaryOperator<ConcurrentNavigableMap<Long, String>> view(
      SplittableRandom random, LongSupplier keys) {
    long from = keys.getAsLong();
    long to = random.nextInt(4) == 0 ? from : keys.getAsLong();
    boolean inclusive = random.nextBoolean();
    boolean toInclusive = random.nextBoolean();
    return switch (random.nextInt(7)) {
      case 0 -> map -> map.headMap(to, inclusive);
      case 1 -> map -> map.tailMap(from, inclusive);
      case 2 -> map -> map.subMap(from, inclusive, to, toInclusive);
      case 3 -> ConcurrentNavigableMap::descendingMap;
      default -> map -> map;
    };
  }

  private static Call call(SplittableRandom random, Long key) {
    return switch (random.nextInt(16)) {
      case 0 -> map -> map.get(key) + map.put(key, "p");
      case 1 -> map -> map.remove(key);
      case 2 -> map -> map.putIfAbsent(key, "a") + map.replace(key, "a", "b");
      case 3 -> map -> map.replace(key, "r") + map.remove(key, "r");
      case 4 -> map -> map.compute(key, (same, old) -> old == null ? "c" : null);
      case 5 -> map -> map.computeIfPresent(key, (same, old) -> old + "+");
      case 6 -> map -> map.computeIfAbsent(key, same -> same % 2 == 0 ? "e" : null);
      case 7 -> map -> map.merge(key, "m", String::concat);
      case 8 -> map -> map.lowerEntry(key) + " " + map.floorKey(key);
      case 9 -> map -> map.higherKey(key) + " " + map.ceilingEntry(key);
      case 10 -> map -> map.pollFirstEntry() + " " + map.pollLastEntry();
      case 11 -> map -> map.size() + " " + map.isEmpty() + map.firstKey() + map.lastKey();
      case 12 -> map -> new ArrayList<>(map.keySet());
      case 13 -> map -> map.entrySet().parallelStream().toList();
      case 14 -> ConcurrentMapTest::editWhileIterating;
      default ->
          map -> {
            if (map.size() < 100) {
              map.clear();
            }
            return map.firstEntry();
          };
    };
  }

  /** An iterator holds its next entry, and sees any change beyond that. */
  private static Object editWhileIterating(ConcurrentNavigableMap<Long, String> map) {
    List<Object> seen = new ArrayList<>();
    for (var entries = map.entrySet().iterator(); entries.hasNext() && seen.size() < 6; ) {
      Long key = entries.next().getKey();
      seen.add(key);
      Long next = map.higherKey(key);
      Long beyond = next == null ? null : map.higherKey(next);
      if (beyond != null && seen.size() == 2) {
        map.remove(beyond);
      } else if (seen.size() == 4) {
        entries.remove();
      }
    }
    return seen;
  }

  @ParameterizedTest
  @EnumSource
  void primitiveMethodsAgreeWithBoxedOnes(KeyOrder order) {
    var map =
        new ConcurrentInt2ObjectTrieMap<String>(ConcurrentMaps.restlessView(KeyType.INT, order, 4));
    assertThatThrownBy(map::firstIntKey).isInstanceOf(NoSuchElementException.class);
    int[] keys = {0, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 5, 70_000};
    for (int key : keys) {
      assertThat(map.putIfAbsent(key, "a")).isNull();
      assertThat(map.replace(key, "b") + map.replace(key, "b", "v" + key)).isEqualTo("atrue");
      assertThat(map.firstIntKey() + " " + map.lastIntKey())
          .isEqualTo(map.firstEntry().getKey() + " " + map.lastEntry().getKey());
    }
    var part = map.headMap(map.lastKey());
    for (int probe :
        IntStream.of(keys).flatMap(key -> IntStream.of(key - 1, key, key + 1)).toArray()) {
      check(part.lowerEntry(probe), part.lowerKey(probe, 42), part.lowerValue(probe));
      check(part.floorEntry(probe), part.floorKey(probe, 42), part.floorValue(probe));
      check(part.ceilingEntry(probe), part.ceilingKey(probe, 42), part.ceilingValue(probe));
      check(part.higherEntry(probe), part.higherKey(probe, 42), part.higherValue(probe));
      assertThat(part.getOrDefault(probe, "-"))
          .isEqualTo(part.containsKey(probe) ? "v" + probe : "-");
    }
    assertThat(map.computeIfAbsent(6, key -> "c" + key) + map.remove(6) + map.get(6))
        .isEqualTo("c6c6null");
  }

  private static void check(Map.Entry<Integer, String> entry, int key, String value) {
    assertThat(key + "=" + value).isEqualTo(entry == null ? "42=null" : entry.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"compute", "computeIfPresent", "merge", "replaceAll"})
  void aFunctionThatChangesItsArgumentRunsAgainAfterAPut(String method) {
    var map = new ConcurrentLong2ObjectTrieMap<>(Map.of(7L, new StringBuilder("a")));
    UnaryOperator<StringBuilder> mark =
        old -> {
          if (old.charAt(0) == 'a') {
            map.put(7, new StringBuilder("b"));
          }
          return old.append('!');
        };
    switch (method) {
      case "compute" -> map.compute(7L, (key, old) -> mark.apply(old));
      case "computeIfPresent" -> map.computeIfPresent(7L, (key, old) -> mark.apply(old));
      case "merge" -> map.merge(7L, new StringBuilder(), (old, given) -> mark.apply(old));
      default -> map.replaceAll((key, old) -> mark.apply(old));
    }
    assertThat(map.toString()).isEqualTo("{7=b!}");
  }

  @Test
  void aFunctionMayThrowOrUseTheMap() {
    var map = new ConcurrentLong2ObjectTrieMap<String>(Map.of(1L, "a"));
    assertThatThrownBy(() -> map.compute(1L, (key, old) -> old.substring(9)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    String inner =
        map.computeIfAbsent(2L, key -> map.computeIfAbsent(key, same -> "inner") + "outer");
    assertThat(inner).isEqualTo("inner");
    assertThat(map.toString()).isEqualTo("{1=a, 2=inner}");
  }

  @Test
  void aSnapshotRefusesEveryEditAndItsCloneDoesNot() {
    var map = new ConcurrentLong2ObjectTrieMap<String>(Map.of(1L, "a", 2L, "b"));
    var snapshot = map.headMap(2L).snapshot();
    map.clear();
    List<Runnable> edits =
        List.of(
            () -> snapshot.put(1L, "a"),
            () -> snapshot.putIfAbsent(1L, "a"),
            () -> snapshot.remove(7L),
            () -> snapshot.remove(1L, "x"),
            () -> snapshot.computeIfAbsent(1L, key -> "x"),
            () -> snapshot.replaceAll((key, old) -> old),
            () -> snapshot.values().removeIf(value -> false),
            () -> snapshot.keySet().remove(1L),
            snapshot::pollFirstEntry,
            snapshot::trim,
            snapshot::clear);
    edits.forEach(
        edit -> assertThatThrownBy(edit::run).isInstanceOf(UnsupportedOperationException.class));
    assertThat(snapshot.clone().remove(1L)).isEqualTo("a");
    assertThat(snapshot).isEqualTo(Map.of(1L, "a"));
  }

  @Test
  void aSpliteratorSplitsSkewedKeysEvenly() {
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    LongStream.of(KeyShape.RIBS.distinct(4001)).forEach(key -> map.put(key, ""));
    Spliterator<Long> upper = map.descendingKeySet().spliterator();
    assertThat(upper.tryAdvance(key -> {})).isTrue();
    Spliterator<Long> lower = upper.trySplit();
    assertThat(lower.estimateSize()).isBetween(1000L, 3000L).isEqualTo(4000 - upper.estimateSize());
    assertThat(lower.hasCharacteristics(Spliterator.CONCURRENT | Spliterator.SORTED)).isTrue();
    assertThat(lower.getComparator().compare(2L, 1L)).isNegative();
  }

  @Test
  void primitiveReadsAllocateNothingAndMemoryUsageAgreesWithJol() {
    long[] keys = KeyShape.RIBS.distinct(20_000);
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    LongStream.of(keys).forEach(key -> map.put(key, ""));
    assertThat(map.memoryUsage())
        .isEqualTo(
            GraphLayout.parseInstance(map).totalSize() - GraphLayout.parseInstance("").totalSize());
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    long hits = 0;
    for (int round = 0; round < 2; round++) { // The first round loads classes.
      long before = threads.getCurrentThreadAllocatedBytes();
      for (long key : keys) {
        hits += map.get(key).equals(map.floorValue(key)) && map.containsKey(key) ? map.size() : 0;
        hits += map.higherKey(key, 0) == map.firstLongKey() ? 1 : 0;
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(hits).isPositive();
    assertThat(allocated).isLessThan(keys.length / 4); // A deoptimisation may allocate a little.
  }

  static Stream<ConcurrentNavigableMap<?, String>> samples() {
    var longs = new ConcurrentLong2ObjectTrieMap<String>(KeyOrder.UNSIGNED);
    var ints = new ConcurrentInt2ObjectTrieMap<String>();
    for (int key : new int[] {-7, 0, 3, 1 << 20}) {
      longs.put(key, "v" + key);
      ints.put(key, "v" + key);
    }
    return Stream.of(longs, ints.descendingMap().headMap(0).snapshot());
  }

  /** Its class, entries, order and bounds, and whether it can be changed. */
  static String describe(Object sample) {
    var map = (AbstractConcurrentTrieMap<?, ?>) sample;
    return map.getClass()
        + " "
        + map
        + map.keyOrder()
        + map.view.bounds()
        + map.view.trie().isFrozen();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void itIsSerializedWhole(Object sample) throws Exception {
    String name = SerializationTest.nameOf(sample) + ".ser";
    assertThat(describe(SerializationTest.read(SerializationTest.write(sample))))
        .isEqualTo(describe(sample));
    try (InputStream fixture = getClass().getResourceAsStream("v1/" + name)) {
      assertThat(describe(SerializationTest.read(fixture.readAllBytes())))
          .isEqualTo(describe(sample));
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void aValueMayReferToItsMap() throws Exception {
    var map = new ConcurrentLong2ObjectTrieMap<List<Object>>();
    map.put(1L, new ArrayList<>(List.of(map)));
    var copy = (Map<Long, List<Object>>) SerializationTest.read(SerializationTest.write(map));
    assertThat(copy.get(1L).get(0) == copy).isTrue();
  }
}
