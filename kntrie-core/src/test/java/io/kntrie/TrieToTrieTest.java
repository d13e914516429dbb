package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Structure;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls between two tries, which go leaf by leaf, beside the same calls on the JDK's trees. */
class TrieToTrieTest {
  private static final int[] SIZES = {0, 1, 5, 40, 100, 700, 3000, 12_000};

  private final SplittableRandom random = new SplittableRandom(21);

  private KeyOrder anyOrder() {
    return anyOf(KeyOrder.values());
  }

  private <T> T anyOf(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Two arrays of keys, which may share many, lie among each other, or lie apart. */
  private List<long[]> twoSides() {
    KeyShape shape = anyOf(KeyShape.values());
    long seed = random.nextLong();
    LongSupplier first = shape.source(new SplittableRandom(seed));
    LongSupplier second =
        switch (random.nextInt(3)) {
          case 0 -> first;
          case 1 -> shape.source(new SplittableRandom(seed));
          default -> anyOf(KeyShape.values()).source(random.split());
        };
    return List.of(someOf(first), someOf(second));
  }

  private long[] someOf(LongSupplier source) {
    int share = 1 + random.nextInt(3);
    return LongStream.generate(source)
        .filter(key -> random.nextInt(share) == 0)
        .limit(SIZES[random.nextInt(SIZES.length)])
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.MapKind#all")
  <K extends Number & Comparable<K>, V> void putAllAndEqualsFollowTreeMap(MapKind<K, V> kind) {
    for (int round = 0; round < 90; round++) {
      KeyOrder order = anyOrder();
      KeyOrder otherOrder = round % 8 == 0 ? anyOrder() : order;
      List<long[]> sides = twoSides();
      var target = kind.create(order);
      var source = kind.create(otherOrder);
      LongStream.of(sides.get(0)).forEach(n -> target.put(kind.key(n), kind.value(n & 63)));
      LongStream.of(sides.get(1)).forEach(n -> source.put(kind.key(n), kind.value(n)));
      if (random.nextInt(3) == 0) {
        (random.nextBoolean() ? target : source).trim();
      }
      TreeMap<K, V> expected = kind.oracle(order);
      expected.putAll(target);
      NavigableMap<K, V> before = round % 2 == 0 ? target.snapshot() : new TreeMap<>(target);
      Map<K, V> unchanged = new TreeMap<>(expected);
      NavigableMap<K, V> part =
          round % 3 == 0 && !source.isEmpty()
              ? source.descendingMap().tailMap(kind.key(sides.get(1)[0]), true)
              : round % 3 == 1 ? source.asTreeMap() : source;
      int removals = target.view.trie().removals();

      expected.putAll(part);
      target.putAll(part);

      Structure.check(target.view.trie());
      assertThat(List.copyOf(target.entrySet()).equals(List.copyOf(expected.entrySet()))).isTrue();
      assertThat(target.view.trie().removals()).isEqualTo(removals);
      assertThat(before.equals(unchanged)).isTrue();
      assertThat(target.equals(before)).isEqualTo(expected.equals(unchanged));
      assertThat(target.equals(part)).isEqualTo(expected.equals(part));
      Map<K, V> sourceBefore = new TreeMap<>(source);
      target.replaceAll((key, value) -> kind.value(-1));
      target.keySet().removeIf(key -> key.longValue() % 3 == 0);
      assertThat(sourceBefore.equals(source)).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.SetKind#all")
  <K extends Number & Comparable<K>> void setCallsFollowTreeSet(SetKind<K> kind) {
    List<BiPredicate<NavigableSet<K>, NavigableSet<K>>> calls =
        List.of(
            NavigableSet::addAll,
            NavigableSet::removeAll,
            NavigableSet::retainAll,
            NavigableSet::containsAll,
            (set, other) -> set.addAll(set.descendingSet()) || set.retainAll(set.descendingSet()),
            (set, other) -> set.retainAll(other) && other.containsAll(set));
    for (int round = 0; round < 600; round++) {
      KeyOrder order = anyOrder();
      List<long[]> sides = twoSides();
      var set = kind.create(order);
      var other = kind.create(round % 7 == 0 ? anyOrder() : order);
      LongStream.of(sides.get(0)).mapToObj(kind::key).forEach(set::add);
      LongStream.of(sides.get(1)).mapToObj(kind::key).forEach(other::add);
      NavigableSet<K> expected = new TreeSet<>(MapKind.<K>comparator(order));
      expected.addAll(set);
      List<K> before = List.copyOf(set);
      NavigableSet<K> snapshot = set.snapshot();
      NavigableSet<K> actualPart = set;
      NavigableSet<K> expectedPart = expected;
      if (random.nextInt(4) == 0 && !set.isEmpty()) {
        actualPart = set.descendingSet().headSet(kind.key(sides.get(0)[0]), true);
        expectedPart = expected.descendingSet().headSet(kind.key(sides.get(0)[0]), true);
      }
      var call = calls.get(round % calls.size());
      try {
        assertThat(call.test(actualPart, other))
            .isEqualTo(call.test(expectedPart, new TreeSet<>(other)));
        assertThat(List.copyOf(set).equals(List.copyOf(expected))).isTrue();
      } catch (IllegalArgumentException outOfRange) {
        NavigableSet<K> bounded = expectedPart;
        assertThatThrownBy(() -> bounded.addAll(other))
            .isInstanceOf(IllegalArgumentException.class);
        assertThat(List.copyOf(set).equals(before)).isTrue();
      }
      Structure.check(set.view.trie());
      assertThat(List.copyOf(snapshot).equals(before)).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 200, 20_000})
  void theKeysOfAMapLoseTheirValuesWithThem(int size) {
    var map = new Long2LongTrieMap();
    LongStream.range(0, size).forEach(key -> map.put(key, -key));
    assertThat(map.keySet().removeAll(new LongTrieSet(LongStream.range(0, size / 2).toArray())))
        .isTrue();
    assertThat(map.keySet().retainAll(new LongTrieSet(LongStream.range(0, size - 1).toArray())))
        .isTrue();
    assertThat(map.values().toLongArray())
        .isEqualTo(LongStream.range(size / 2, size - 1).map(key -> -key).toArray());
    var keys = new LongTrieSet(new long[] {-1});
    assertThat(keys.addAll(map.keySet())).isTrue();
    assertThat(keys.size()).isEqualTo(map.size() + 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 200, 20_000})
  void onlyNewKeysStopAnIterator(int size) {
    long[] keys = KeyShape.RANDOM.distinct(size);
    var map = new Long2LongTrieMap(keys, new long[size]);
    var set = new LongTrieSet(keys);
    var source = new Long2LongTrieMap(keys, keys);
    Map.Entry<Long, Long> saved = new ArrayList<>(((Map<Long, Long>) map).entrySet()).get(3);
    List<Iterator<Long>> iterators = List.of(map.values().iterator(), set.iterator());
    map.putAll(source);
    set.addAll(source.keySet());
    iterators.forEach(each -> assertThat(each.next()).isEqualTo(source.firstKey()));

    source.put(1L, 1L);
    source.put(saved.getKey().longValue(), 7L);
    map.putAll(source);
    set.addAll(source.keySet());
    iterators.forEach(
        each -> assertThatThrownBy(each::next).isInstanceOf(ConcurrentModificationException.class));
    assertThat(saved.getValue()).isEqualTo(7);
  }

  @Test
  void valuesAreEqualAsTheirBoxesAre() {
    long[] keys = {1};
    var nan = new Long2DoubleTrieMap(keys, new double[] {Double.NaN});
    double otherNan = Double.longBitsToDouble(Double.doubleToLongBits(Double.NaN) + 1);
    assertThat(nan.equals(new Long2DoubleTrieMap(keys, new double[] {otherNan}))).isTrue();
    var zero = new Long2DoubleTrieMap(keys, new double[] {0.0});
    assertThat(zero.equals(new Long2DoubleTrieMap(keys, new double[] {-0.0}))).isFalse();
  }
}
