package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestSortedMapGenerator;
import com.google.common.collect.testing.TestSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.features.SetFeature;
import com.google.common.collect.testing.testers.MapEntrySetTester;
import java.lang.reflect.Array;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Guava's collection suites, with the features of {@code TreeMap} or of the skip list. */
class ConformanceTest {
  @ParameterizedTest
  @MethodSource("io.kntrie.MapKind#all")
  void mapConforms(MapKind<?, ?> kind) {
    run(mapSuite(kind, KeyOrder.SIGNED, false));
  }

  @Test
  void mapConformsInAnotherOrder() {
    run(mapSuite(MapKind.LONG_TO_OBJECT, KeyOrder.UNSIGNED_DESCENDING, false));
  }

  @Test
  void treeViewsConform() {
    run(mapSuite(MapKind.LONG_TO_OBJECT, KeyOrder.SIGNED, true));
    run(mapSuite(MapKind.all().get(7), KeyOrder.SIGNED_DESCENDING, true));
    SetKind.all().forEach(kind -> run(setSuite(kind, KeyOrder.SIGNED, true)));
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.SetKind#all")
  void setConformsInEveryOrder(SetKind<?> kind) {
    for (KeyOrder order : KeyOrder.values()) {
      run(setSuite(kind, order, false));
    }
  }

  @Test
  void concurrentMapsConform() {
    runConcurrent(
        MapKind.LONG_TO_OBJECT, KeyOrder.SIGNED, order -> ConcurrentMaps.restless(order, 3));
    runConcurrent(
        new MapKind<Integer, String>(Int2ObjectTrieMap::new, n -> (int) n, n -> "v" + n),
        KeyOrder.UNSIGNED_DESCENDING,
        ConcurrentInt2ObjectTrieMap::new);
  }

  @Test
  void skipListViewsConform() {
    runConcurrent(
        MapKind.LONG_TO_OBJECT,
        KeyOrder.SIGNED_DESCENDING,
        ConcurrentLong2ObjectTrieMap::newSkipListMap);
  }

  @Test
  void concurrentSetsConform() {
    KeyOrder natural = KeyOrder.SIGNED;
    KeyOrder other = KeyOrder.UNSIGNED_DESCENDING;
    runConcurrent(new Sets<Long>(n -> n, natural, () -> ConcurrentMaps.restlessSet(natural, 3)));
    runConcurrent(new Sets<Integer>(n -> (int) n, other, () -> new ConcurrentIntTrieSet(other)));
  }

  private static <K extends Number & Comparable<K>> void runConcurrent(Sets<K> sets) {
    run(
        NavigableSetTestSuiteBuilder.using(sets)
            .named("Concurrent set " + sets.order())
            .withFeatures(
                SetFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  /** As in the skip list, an entry is a copy, whose value cannot be set. */
  private static <K extends Number & Comparable<K>, V> void runConcurrent(
      MapKind<K, V> kind, KeyOrder order, Function<KeyOrder, SortedMap<K, V>> factory) {
    run(
        ConcurrentNavigableMapTestSuiteBuilder.using(new Maps<>(kind, order, factory))
            .named("Concurrent" + kind)
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .suppressing(
                MapEntrySetTester.getSetValueMethod(),
                MapEntrySetTester.getSetValueWithNullValuesAbsentMethod(),
                MapEntrySetTester.getSetValueWithNullValuesPresentMethod())
            .createTestSuite());
  }

  /** Runs the suite as one test: reporting its tens of thousands one by one takes minutes. */
  private static void run(TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);
    List<String> problems = new ArrayList<>();
    Collections.list(result.errors()).forEach(failure -> problems.add(failure.toString()));
    Collections.list(result.failures()).forEach(failure -> problems.add(failure.toString()));
    assertThat(problems.stream().limit(10))
        .as("the first of %d problems", problems.size())
        .isEmpty();
    assertThat(result.runCount()).isGreaterThan(4000);
  }

  private static <K extends Number & Comparable<K>, V> TestSuite mapSuite(
      MapKind<K, V> kind, KeyOrder order, boolean asTree) {
    var builder =
        NavigableMapTestSuiteBuilder.using(
                new Maps<>(
                    kind, order, asTree ? same -> kind.create(same).asTreeMap() : kind::create))
            .named(kind.toString())
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY);
    return builder
        .withFeatures(
            kind.allowsNull()
                ? MapFeature.ALLOWS_NULL_VALUES
                : MapFeature.ALLOWS_NULL_VALUE_QUERIES)
        .createTestSuite();
  }

  private static <K extends Number & Comparable<K>> TestSuite setSuite(
      SetKind<K> kind, KeyOrder order, boolean asTree) {
    return NavigableSetTestSuiteBuilder.using(
            new Sets<K>(
                kind.keys(),
                order,
                () -> asTree ? kind.create(order).asTreeSet() : kind.create(order)))
        .named(kind + " " + order)
        .withFeatures(
            SetFeature.GENERAL_PURPOSE,
            CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.SERIALIZABLE,
            CollectionSize.ANY)
        .createTestSuite();
  }

  /** Of nine keys in order, two lie below the samples and two above. */
  private static <K extends Number> K sample(LongFunction<K> keys, KeyOrder order, int index) {
    return LongStream.of(-2_000_000_000, -70_000, -300, -1, 0, 1, 255, 65_536, 2_000_000_000)
        .mapToObj(keys)
        .sorted(MapKind.comparator(order))
        .toList()
        .get(index);
  }

  @SuppressWarnings("unchecked")
  private static <T> T[] arrayOf(Class<?> type, int length) {
    return (T[]) Array.newInstance(type, length);
  }

  private record Maps<K extends Number & Comparable<K>, V>(
      MapKind<K, V> kind, KeyOrder order, Function<KeyOrder, SortedMap<K, V>> factory)
      implements TestSortedMapGenerator<K, V> {
    private Map.Entry<K, V> entry(int index) {
      return new SimpleImmutableEntry<>(
          sample(kind.keys(), order, index), kind.value(index * 100L));
    }

    @Override
    public SampleElements<Map.Entry<K, V>> samples() {
      return new SampleElements<>(entry(4), entry(3), entry(5), entry(2), entry(6));
    }

    @Override
    @SuppressWarnings("unchecked")
    public SortedMap<K, V> create(Object... entries) {
      SortedMap<K, V> map = factory.apply(order);
      for (Object element : entries) {
        Map.Entry<K, V> entry = (Map.Entry<K, V>) element;
        map.put(entry.getKey(), entry.getValue());
      }
      return map;
    }

    @Override
    public Iterable<Map.Entry<K, V>> order(List<Map.Entry<K, V>> entries) {
      entries.sort(Map.Entry.comparingByKey(MapKind.<K>comparator(order)));
      return entries;
    }

    @Override
    public Map.Entry<K, V>[] createArray(int length) {
      return arrayOf(Map.Entry.class, length);
    }

    @Override
    public K[] createKeyArray(int length) {
      return arrayOf(kind.key(0).getClass(), length);
    }

    @Override
    public V[] createValueArray(int length) {
      return arrayOf(kind.value(0).getClass(), length);
    }

    @Override
    public Map.Entry<K, V> belowSamplesLesser() {
      return entry(0);
    }

    @Override
    public Map.Entry<K, V> belowSamplesGreater() {
      return entry(1);
    }

    @Override
    public Map.Entry<K, V> aboveSamplesLesser() {
      return entry(7);
    }

    @Override
    public Map.Entry<K, V> aboveSamplesGreater() {
      return entry(8);
    }
  }

  private record Sets<K extends Number & Comparable<K>>(
      LongFunction<K> keys, KeyOrder order, Supplier<SortedSet<K>> factory)
      implements TestSortedSetGenerator<K> {
    private K key(int index) {
      return sample(keys, order, index);
    }

    @Override
    public SampleElements<K> samples() {
      return new SampleElements<>(key(4), key(3), key(5), key(2), key(6));
    }

    @Override
    @SuppressWarnings("unchecked")
    public SortedSet<K> create(Object... elements) {
      SortedSet<K> set = factory.get();
      for (Object key : elements) {
        set.add((K) key);
      }
      return set;
    }

    @Override
    public Iterable<K> order(List<K> elements) {
      elements.sort(MapKind.comparator(order));
      return elements;
    }

    @Override
    public K[] createArray(int length) {
      return arrayOf(key(0).getClass(), length);
    }

    @Override
    public K belowSamplesLesser() {
      return key(0);
    }

    @Override
    public K belowSamplesGreater() {
      return key(1);
    }

    @Override
    public K aboveSamplesLesser() {
      return key(7);
    }

    @Override
    public K aboveSamplesGreater() {
      return key(8);
    }
  }
}
