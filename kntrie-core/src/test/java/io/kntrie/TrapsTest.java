package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.Structure;
import it.unimi.dsi.fastutil.longs.LongBidirectionalIterator;
import it.unimi.dsi.fastutil.longs.LongIterator;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

/** The places where radix trees, and classes with two interfaces, are known to go wrong. */
class TrapsTest {
  private static final long PREFIX = 0x1234_5678_0000_0000L;
  private static final long NONE = 77;

  private static LongTrieSet run(long from, int count) {
    LongTrieSet set = new LongTrieSet();
    LongStream.range(from, from + count).forEach(set::add);
    return set;
  }

  @Test
  void seekingPastASkippedPrefixTakesTheRightSide() {
    LongTrieSet set = run(PREFIX, 10_000);
    set.trim();
    assertThat(set.view.trie().root()).isInstanceOf(SplitNode.class);
    long below = PREFIX - (1L << 40) + 5000;
    long above = PREFIX + (1L << 40) + 5000;
    assertThat(set.contains(below) || set.contains(above)).isFalse();
    assertThat(List.of(set.floor(below, NONE), set.ceiling(below, NONE)))
        .containsExactly(NONE, PREFIX);
    assertThat(List.of(set.floor(above, NONE), set.ceiling(above, NONE)))
        .containsExactly(PREFIX + 9999, NONE);
    assertThat(List.of(set.rank(below), set.rank(above))).containsExactly(0, 10_000);
  }

  @Test
  void seekingIntoAGapBetweenNodesFindsBothEdges() {
    LongTrieSet set = run(PREFIX, 10_000).union(run(2 * PREFIX, 10_000));
    for (long gap :
        new long[] {PREFIX + 10_000, PREFIX + (1 << 20), 2 * PREFIX - (1L << 50), 2 * PREFIX - 1}) {
      assertThat(set.floor(gap, NONE)).isEqualTo(PREFIX + 9999);
      assertThat(set.ceiling(gap, NONE)).isEqualTo(2 * PREFIX);
    }
  }

  @Test
  void anIteratorRemovesUntilEveryNodeHasCollapsed() {
    long[] keys = LongStream.of(KeyShape.RIBS.distinct(20_000)).sorted().toArray();
    LongTrieSet set = new LongTrieSet(keys);
    LongIterator iterator = set.iterator();
    for (long key : keys) {
      assertThat(iterator.nextLong()).isEqualTo(key);
      iterator.remove();
    }
    assertThat(set.view.trie().root()).isNull();
  }

  @Test
  void removalRestoresASkip() {
    LongTrieSet set = run(PREFIX, 10_000);
    set.trim();
    int tier = ((SplitNode) set.view.trie().root()).shift();
    set.add(-1);
    set.trim();
    assertThat(((SplitNode) set.view.trie().root()).shift()).isGreaterThan(tier);
    set.remove(-1);
    assertThat(((SplitNode) set.view.trie().root()).shift()).isEqualTo(tier);
    Structure.check(set.view.trie());
  }

  @Test
  void aStrayKeyThatComesAndGoesDoesNotRebuildAFullLeafEachTime() {
    LongTrieSet set = run(0, 4096);
    set.add(Long.MAX_VALUE);
    set.remove(Long.MAX_VALUE);
    Object leaf = set.view.leafFor(set.view.encode(4000L));
    set.add(Long.MAX_VALUE);
    assertThat(set.view.leafFor(set.view.encode(4000L))).isSameAs(leaf);
  }

  @Test
  void reflectionReachesEveryPublicMethod() {
    for (Class<?> type :
        List.of(Long2ObjectTrieMap.class, Int2IntTrieMap.class, LongTrieSet.class)) {
      assertThat(type.getMethods())
          .allMatch(method -> Modifier.isPublic(method.getDeclaringClass().getModifiers()));
    }
  }

  @Test
  void rangesEndAtTheExtremeKeys() {
    LongTrieSet set = new LongTrieSet(new long[] {Long.MAX_VALUE, -1, 0, Long.MIN_VALUE});
    assertThat(set.toLongArray()).containsExactly(Long.MIN_VALUE, -1, 0, Long.MAX_VALUE);
    assertThat(set.tailSet(Long.MAX_VALUE, true).size()).isOne();
    assertThat(set.tailSet(Long.MAX_VALUE, false).size()).isZero();
    assertThat(set.headSet(Long.MIN_VALUE, false).isEmpty()).isTrue();
    assertThat(set.higher(Long.MAX_VALUE, NONE)).isEqualTo(NONE);
    assertThat(set.lower(Long.MIN_VALUE, NONE)).isEqualTo(NONE);
    set.tailSet(0L, true).clear();
    assertThat(set.toLongArray()).containsExactly(Long.MIN_VALUE, -1);
  }

  @Test
  void anIteratorFromAKeyStartsStrictlyAfterIt() {
    LongTrieSet set = run(0, 10);
    assertThat(set.iterator(4).nextLong()).isEqualTo(5);
    assertThat(set.iterator(4).previousLong()).isEqualTo(4);
    assertThat(set.iterator(99).previousLong()).isEqualTo(9);
    assertThat(set.iterator(-5).hasPrevious()).isFalse();
    assertThat(set.headSet(5).iterator(7).previousLong()).isEqualTo(4);
    assertThatThrownBy(set.iterator(9)::nextLong).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void anIteratorTurnsAndRemovesAsAListIteratorDoes() {
    LongTrieSet set = new LongTrieSet(KeyShape.CLUSTERS.distinct(6000)).descendingSet();
    ListIterator<Long> expected = new ArrayList<>(set).listIterator();
    LongBidirectionalIterator actual = set.iterator();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 40_000; i++) {
      int choice = random.nextInt(10);
      if (choice < (i < 20_000 ? 6 : 2)) {
        Outcome.assertSame("next", expected::next, actual::nextLong);
      } else if (choice < 9) {
        Outcome.assertSame("previous", expected::previous, actual::previousLong);
      } else {
        Outcome.assertSame("remove", () -> remove(expected), () -> remove(actual));
      }
      assertThat(List.of(actual.hasNext(), actual.hasPrevious()))
          .containsExactly(expected.hasNext(), expected.hasPrevious());
    }
  }

  private static boolean remove(Iterator<Long> iterator) {
    iterator.remove();
    return true;
  }

  @Test
  void aPrimitiveArgumentToFloorKeyStillGetsNull() {
    long key = 5;
    assertThat(new Long2ObjectTrieMap<String>().floorKey(key)).isNull();
    assertThat(Long2ObjectTrieMap.class.getDeclaredMethods())
        .extracting(Method::getName)
        .doesNotContain("reversed");
  }

  @Test
  void aNanDefaultIsNotMistakenForAValue() {
    Long2DoubleTrieMap map = new Long2DoubleTrieMap();
    map.defaultReturnValue(Double.NaN);
    assertThat(map.merge(1, 2.0, Double::sum)).isEqualTo(2.0);
    assertThat(map.mergeDouble(2, 3.0, Double::sum)).isEqualTo(3.0);
    assertThat(map.compute(3, (key, old) -> old == null ? 4.0 : old)).isEqualTo(4.0);
    assertThat(map.computeIfAbsent(4, key -> 5.0)).isEqualTo(5.0);
  }

  @Test
  void readsNeverWrite() {
    var map = new Long2ObjectTrieMap<String>();
    LongStream.of(KeyShape.RIBS.distinct(10_000)).forEach(key -> map.put(key, "x"));
    long bytes = GraphLayout.parseInstance(map).totalSize();
    long version = map.view.trie().version();
    int count =
        map.keySet().size()
            + map.values().size()
            + map.entrySet().size()
            + map.descendingMap().headMap(5L).size();
    assertThat(count + map.toString().length() + map.rank(9) + map.floorValue(9).length())
        .isPositive();
    assertThat(GraphLayout.parseInstance(map).totalSize()).isEqualTo(bytes);
    assertThat(map.view.trie().version()).isEqualTo(version);
  }
}
