package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The corners of {@code TreeMap}'s behaviour that the conformance suite does not look into. */
class DropInTest {
  private static final List<UnaryOperator<NavigableMap<Long, String>>> VIEWS =
      List.of(
          map -> map,
          NavigableMap::descendingMap,
          map -> map.subMap(-1L, true, 50L, false),
          map -> map.descendingMap().headMap(2L, false));

  private static <M extends Map<Long, String>> M filled(M map, int size) {
    for (long key = 0; key < size; key++) {
      map.put(key * 2, key == 3 ? null : "v" + key);
    }
    return map;
  }

  /**
   * Compares the outcome and the entries afterwards, on maps of several sizes and on their views.
   */
  private static void assertLikeTreeMap(Function<NavigableMap<Long, String>, ?> call) {
    for (int size : new int[] {0, 1, 5, 5000}) {
      for (int i = 0; i < VIEWS.size(); i++) {
        UnaryOperator<NavigableMap<Long, String>> view = VIEWS.get(i);
        NavigableMap<Long, String> expected = filled(new TreeMap<>(), size);
        NavigableMap<Long, String> actual = filled(new Long2ObjectTrieMap<>(), size);
        Outcome.assertSame(
            "size " + size + ", view " + i,
            () -> call.apply(view.apply(expected)),
            () -> call.apply(view.apply(actual)));
        assertThat(actual).isEqualTo(expected);
      }
    }
  }

  private static void assertActsLikeTreeMap(Consumer<NavigableMap<Long, String>> action) {
    assertLikeTreeMap(
        map -> {
          action.accept(map);
          return map.size();
        });
  }

  @Test
  void nullKeys() {
    assertLikeTreeMap(map -> map.get(null));
    assertLikeTreeMap(map -> map.containsKey(null));
    assertLikeTreeMap(map -> map.remove(null));
    assertLikeTreeMap(map -> map.put(null, "x"));
    assertLikeTreeMap(map -> map.floorKey(null));
    assertLikeTreeMap(map -> map.higherEntry(null));
    assertLikeTreeMap(map -> map.headMap(null));
    assertLikeTreeMap(map -> map.computeIfPresent(null, (key, old) -> old));
    assertLikeTreeMap(map -> map.navigableKeySet().ceiling(null));
  }

  @Test
  void keysOfAnotherType() {
    for (Object key : List.of(2, "2", new Object())) {
      assertLikeTreeMap(map -> map.get(key));
      assertLikeTreeMap(map -> map.remove(key));
      assertLikeTreeMap(map -> map.keySet().remove(key));
      assertLikeTreeMap(map -> map.entrySet().contains(Map.entry(key, "v1")));
      assertLikeTreeMap(
          map -> map.equals(new TreeMap<Object, String>(Map.of(key.toString(), "v1"))));
    }
  }

  @Test
  void callbacksThatAddAKeyFailFast() {
    assertLikeTreeMap(map -> map.computeIfAbsent(7L, key -> map.put(9L, "x")));
    assertLikeTreeMap(map -> map.computeIfPresent(4L, (key, old) -> map.put(9L, "x") + old));
    assertLikeTreeMap(map -> map.compute(4L, (key, old) -> map.put(9L, "x")));
    assertLikeTreeMap(map -> map.merge(4L, "x", (old, given) -> map.remove(6L) + given));
    assertActsLikeTreeMap(map -> map.forEach((key, value) -> map.put(9L, "x")));
    assertActsLikeTreeMap(map -> map.keySet().forEach(key -> map.put(9L, "x")));
    assertActsLikeTreeMap(map -> map.values().forEach(value -> map.put(9L, "x")));
    assertActsLikeTreeMap(map -> map.replaceAll((key, value) -> map.put(9L, "x") + value));
  }

  @Test
  void callbacksMayReplaceValues() {
    assertLikeTreeMap(map -> map.compute(4L, (key, old) -> map.replace(8L, "x") + old));
    assertActsLikeTreeMap(map -> map.forEach((key, value) -> map.replace(8L, value)));
  }

  @Test
  void aCallbackThatThrowsChangesNothing() {
    assertLikeTreeMap(map -> map.computeIfAbsent(7L, key -> String.valueOf(1 / (key - 7))));
    assertLikeTreeMap(map -> map.compute(4L, (key, old) -> old.substring(99)));
    assertLikeTreeMap(map -> map.merge(4L, "x", (old, given) -> old.substring(99)));
  }

  @Test
  void aRefusedBulkPutChangesNothing() {
    Map<Long, String> source = new LinkedHashMap<>(Map.of(1L, "x"));
    source.put(500L, "y");
    var map = filled(new Long2ObjectTrieMap<String>(), 5);
    assertThatThrownBy(() -> map.headMap(100).putAll(source))
        .isInstanceOf(IllegalArgumentException.class);
    source.put(null, "z");
    assertThatThrownBy(() -> map.putAll(source)).isInstanceOf(NullPointerException.class);
    assertThat((Map<Long, String>) map).isEqualTo(filled(new HashMap<>(), 5));

    var empty = new Long2ObjectTrieMap<String>();
    assertThatThrownBy(() -> empty.putAll(source)).isInstanceOf(NullPointerException.class);
    assertThat(empty.size()).isZero();
  }

  @Test
  void entriesStayLiveWhileTheirLeafIsRebuilt() {
    assertLikeTreeMap(
        map -> {
          List<Map.Entry<Long, String>> entries = new ArrayList<>(map.entrySet());
          for (long key = 3; key < 50; key += 2) {
            map.put(key, "odd");
          }
          map.replace(4L, "replaced");
          String before = entries.toString();
          entries.forEach(entry -> entry.setValue("set " + entry.getKey()));
          return before;
        });
  }

  @Test
  void aValueReplacedAheadOfAnIteratorIsSeenEvenIfTheColumnWidens() {
    NavigableMap<Long, Long> map = new Long2LongTrieMap(new long[] {1, 2, 3}, new long[] {0, 0, 0});
    Iterator<Long> values = map.values().iterator();
    assertThat(values.next()).isZero();
    map.put(2L, Long.MIN_VALUE);
    assertThat(values.next()).isEqualTo(Long.MIN_VALUE);
  }

  @Test
  void navigationEntriesAreImmutable() {
    assertLikeTreeMap(map -> map.firstEntry().setValue("x"));
  }

  @Test
  void textAndHashCodes() {
    assertLikeTreeMap(
        map ->
            List.of(
                map.toString(),
                map.keySet().toString(),
                map.values().toString(),
                map.entrySet().toString()));
    assertLikeTreeMap(map -> List.of(map.hashCode(), map.keySet().hashCode()));
    Map<Long, Object> map = new Long2ObjectTrieMap<>();
    map.put(1L, map);
    assertThat(map.toString()).isEqualTo("{1=(this Map)}");
  }

  @Test
  void containsValueUsesEquals() {
    assertLikeTreeMap(map -> map.containsValue(String.join("", "v", "2")));
    assertLikeTreeMap(map -> map.containsValue(null));
  }

  @Test
  void aCloneIsIndependent() {
    var map = filled(new Long2ObjectTrieMap<String>(KeyOrder.SIGNED_DESCENDING), 5000);
    map.defaultReturnValue("none");
    var clone = map.clone();
    map.clear();
    clone.put(-1, "last");
    assertThat(clone.size()).isEqualTo(5001);
    assertThat(clone.lastLongKey()).isEqualTo(-1);
    assertThat(clone.get(1)).isEqualTo("none");
    assertThat(map.size()).isZero();
  }

  @Test
  void spliteratorsBindLateAndSplitInHalves() {
    var map = new Long2ObjectTrieMap<String>();
    Spliterator<Long> keys = map.tailMap(0).keySet().spliterator();
    for (long key : KeyShape.RIBS.distinct(10_000)) {
      map.put(key >>> 1, "x");
    }
    Spliterator<Long> prefix = keys.trySplit();
    assertThat(prefix.getExactSizeIfKnown()).isEqualTo(map.size() / 2);
    assertThat(keys.getExactSizeIfKnown()).isEqualTo(map.size() - map.size() / 2);
    assertThat(keys.tryAdvance(key -> assertThat(key).isEqualTo(map.keyAt(map.size() / 2))))
        .isTrue();
  }

  @Test
  void streamsOfViews() {
    assertLikeTreeMap(map -> map.entrySet().stream().findFirst());
    assertLikeTreeMap(map -> map.keySet().stream().sorted().toList());
    assertLikeTreeMap(map -> map.values().parallelStream().skip(2).toList());
    assertLikeTreeMap(map -> Set.copyOf(map.keySet()));
  }
}
