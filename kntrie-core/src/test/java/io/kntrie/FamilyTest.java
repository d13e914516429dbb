package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Structure;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongComparators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Orders, primitive values, and the fastutil side of the views. */
class FamilyTest {
  @Test
  void naturalAndReverseComparatorsAreAccepted() {
    assertThat(new Long2IntTrieMap((Comparator<Long>) null).keyOrder()).isEqualTo(KeyOrder.SIGNED);
    assertThat(new LongTrieSet(Comparator.naturalOrder()).keyOrder()).isEqualTo(KeyOrder.SIGNED);
    assertThat(new LongTrieSet(LongComparators.NATURAL_COMPARATOR).keyOrder())
        .isEqualTo(KeyOrder.SIGNED);
    assertThat(new LongTrieSet(Collections.reverseOrder()).keyOrder())
        .isEqualTo(KeyOrder.SIGNED_DESCENDING);
    assertThat(new IntTrieSet(IntComparators.OPPOSITE_COMPARATOR).keyOrder())
        .isEqualTo(KeyOrder.SIGNED_DESCENDING);
    assertThat(new Long2IntTrieMap(new TreeMap<Long, Integer>().descendingMap()).keyOrder())
        .isEqualTo(KeyOrder.SIGNED_DESCENDING);
  }

  @Test
  void anyOtherComparatorIsRefusedWithTheChoices() {
    assertThatThrownBy(
            () -> new Long2ObjectTrieMap<String>(Comparator.comparing(Long::toHexString)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(
            "naturalOrder", "reverseOrder", "OPPOSITE_COMPARATOR", "UNSIGNED_DESCENDING");
  }

  @ParameterizedTest
  @EnumSource
  void anOrderSurvivesATripThroughTreeMap(KeyOrder order) {
    var map = new Int2IntTrieMap(new int[] {-1, 0, 1}, new int[3], order);
    var tree = new TreeMap<>(map.descendingMap());
    tree.put(-2, 0);
    var back = new Int2IntTrieMap(tree.descendingMap());
    assertThat(back.keyOrder()).isEqualTo(order);
    assertThat(new ArrayList<>(back.keySet())).isEqualTo(new ArrayList<>(tree.descendingKeySet()));
  }

  @Test
  void doublesKeepTheirBits() {
    long[] patterns = {0, Long.MIN_VALUE, 0x7FF8_0000_0000_0123L, 0xFFF8_0000_0000_0000L, 1};
    var map = new Long2DoubleTrieMap();
    for (long bits : patterns) {
      map.put(bits, Double.longBitsToDouble(bits));
    }
    for (long bits : patterns) {
      assertThat(Double.doubleToRawLongBits(map.clone().get(bits))).isEqualTo(bits);
    }
    assertThat(map.remove(0, -0.0)).isFalse();
    assertThat(((Map<Long, Double>) map).containsValue(Double.NaN)).isTrue();
  }

  @Test
  void aColumnWidensOnDemandAndNarrowsOnTrim() {
    var map = new Long2LongTrieMap(new long[] {1, 2}, new long[] {-128, 127});
    List<Class<?>> types = new ArrayList<>();
    for (long value : new long[] {0, 128, -32_769, 1L << 31, 5}) {
      map.put(3, value);
      assertThat(map.values().toLongArray()).containsExactly(-128, 127, value);
      types.add(Structure.columnType(map.view.leafFor(0)));
    }
    assertThat(types)
        .containsExactly(byte[].class, short[].class, int[].class, long[].class, long[].class);
    map.trim();
    assertThat(Structure.columnType(map.view.leafFor(0))).isEqualTo(byte[].class);
  }

  @Test
  void addToStartsFromTheDefaultAndWraps() {
    var counts = new Long2IntTrieMap();
    counts.defaultReturnValue(10);
    assertThat(counts.addTo(1, 5)).isEqualTo(10);
    assertThat(counts.addTo(1, Integer.MAX_VALUE)).isEqualTo(15);
    assertThat(counts.get(1)).isEqualTo(Integer.MIN_VALUE + 14);
  }

  @Test
  void aPrimitiveMapRefusesNull() {
    Map<Integer, Long> map = new Int2LongTrieMap();
    assertThatThrownBy(() -> map.put(1, null))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("cannot hold null");
    assertThat(map).isEmpty();
  }

  @Test
  void primitiveValuesAreAFastutilCollection() {
    var map = new Long2IntTrieMap(new long[] {1, 2, 3, 4, 5}, new int[] {7, 8, 7, 9, 6});
    assertThat(map.containsValue(9) && map.values().containsAll(IntArrayList.of(7, 8))).isTrue();
    assertThat(map.values().intParallelStream().sum()).isEqualTo(37);
    assertThat(map.values().removeAll(IntArrayList.of(7))).isTrue();
    assertThat(map.values().retainAll(IntArrayList.of(6, 8))).isTrue();
    assertThat(map.values().toArray(new int[3])).containsExactly(8, 6, 0);
    assertThatThrownBy(() -> map.values().addAll(IntArrayList.of(1)))
        .isInstanceOf(UnsupportedOperationException.class);
    StringBuilder seen = new StringBuilder();
    map.forEach((long key, int value) -> seen.append(key).append(value));
    assertThat(seen.toString()).isEqualTo("2856");
  }

  @Test
  void aSetIsAFastutilCollection() {
    LongTrieSet set = new LongTrieSet();
    assertThat(set.addAll(LongArrayList.of(3, 1, 2)) && set.addAll(LongArrayList.of(4, 5, 1)))
        .isTrue();
    assertThat(set.addAll(set.tailSet(2))).isFalse();
    assertThatThrownBy(() -> set.headSet(9).addAll(LongArrayList.of(6, 9)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(set.containsAll(LongArrayList.of(1, 5)) && !set.contains(6)).isTrue();
    assertThat(set.removeAll(set.headSet(2)) && set.retainAll(LongArrayList.of(2, 3, 4))).isTrue();
    assertThat(new long[] {set.firstLong(), set.keyAt(1), set.lastLong()}).containsExactly(2, 3, 4);
    assertThatThrownBy(() -> set.subSet(2, 4).keyAt(2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void searchFloorFollowsItsJudgeBackwards() {
    var map = new Long2ObjectTrieMap<>(new long[] {10, 21, 33}, new String[] {"a", "b", "c"});
    assertThat(map.searchFloor(99, (probe, floor) -> floor % 2 == 0 ? floor : floor - 1))
        .isEqualTo("a");
    assertThat(map.tailMap(11).searchFloor(99, (probe, floor) -> floor - 1)).isNull();
    assertThat(map.descendingMap().searchFloor(0, (probe, floor) -> floor > 20 ? floor : floor + 1))
        .isEqualTo("b");
    assertThatThrownBy(() -> map.searchFloor(99, (probe, floor) -> probe))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theEntrySetIsSorted() {
    var map =
        new Long2ObjectTrieMap<>(
            new long[] {1, 2, 3}, new String[] {"a", "b", "c"}, KeyOrder.SIGNED_DESCENDING);
    var entries = map.long2ObjectEntrySet();
    var first = entries.first();
    var last = entries.last();
    assertThat(entries.comparator().compare(first, last)).isNegative();
    assertThat(entries.iterator(first).next().getLongKey()).isEqualTo(2);
    assertThat(
            List.of(entries.headSet(last), entries.tailSet(last), entries.subSet(first, last))
                .toString())
        .isEqualTo("[[3=c, 2=b], [1=a], [3=c, 2=b]]");
  }

  @Test
  void theCloneOfAKeySetTakesNewKeys() {
    var map = new Long2IntTrieMap(new long[] {1}, new int[] {1});
    assertThatThrownBy(() -> map.keySet().add(2)).isInstanceOf(UnsupportedOperationException.class);
    assertThat(map.keySet().clone().add(2)).isTrue();
    assertThat(map.size()).isOne();
  }
}
