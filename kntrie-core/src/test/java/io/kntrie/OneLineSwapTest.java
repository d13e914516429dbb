package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Ordering;
import it.unimi.dsi.fastutil.longs.LongComparators;
import it.unimi.dsi.fastutil.objects.ObjectComparators;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** What a program needs so that only its constructor call has to change. */
class OneLineSwapTest {
  @Test
  void theFactoriesInferTheValuesAndTakeWhatTreeMapTakes() {
    TreeMap<Long, String> empty = Long2ObjectTrieMap.newTreeMap();
    TreeMap<Long, String> falling = Long2ObjectTrieMap.newTreeMap(Comparator.reverseOrder());
    falling.putAll(Map.of(1L, "a", 2L, "b"));
    TreeMap<Long, CharSequence> sorted = Long2ObjectTrieMap.newTreeMap(falling);
    TreeMap<Integer, String> copied = Int2ObjectTrieMap.newTreeMap(Map.of(2, "b", 1, "a"));
    assertThat(List.of(empty, falling, sorted, copied).toString())
        .isEqualTo("[{}, {2=b, 1=a}, {2=b, 1=a}, {1=a, 2=b}]");
    assertThat(empty).isInstanceOf(TreeMapView.class);
  }

  @Test
  void codeInOtherPackagesCanReflectOnTheTreeViews() throws Exception {
    List<Object> views = new ArrayList<>();
    MapKind.all().forEach(kind -> views.add(kind.create(KeyOrder.SIGNED).asTreeMap()));
    SetKind.all().forEach(kind -> views.add(kind.create(KeyOrder.SIGNED).asTreeSet()));
    for (Object view : views) {
      for (Method method : view.getClass().getMethods()) {
        MethodHandles.publicLookup().accessClass(method.getDeclaringClass());
      }
      assertThat(view.getClass().getMethod("clone").invoke(view)).hasSameClassAs(view);
      assertThat(
              MethodHandles.publicLookup().unreflectConstructor(view.getClass().getConstructor()))
          .isNotNull();
    }
  }

  @Test
  @SuppressWarnings("unchecked") // fastutil's comparators of objects are raw.
  void theNaturalOrdersOfThreeLibrariesAreKnownHoweverTheyAreReversed() {
    List<Comparator<Long>> rising =
        List.of(
            Comparator.naturalOrder(),
            Ordering.natural(),
            Ordering.from(Comparator.<Long>naturalOrder()),
            Ordering.from(Comparator.<Long>reverseOrder()).reverse(),
            LongComparators.NATURAL_COMPARATOR,
            ObjectComparators.NATURAL_COMPARATOR);
    for (Comparator<Long> order : rising) {
      assertThat(new LongTrieSet(order).keyOrder()).as("%s", order).isEqualTo(KeyOrder.SIGNED);
      for (Comparator<Long> falling :
          List.of(
              order.reversed(),
              Collections.reverseOrder(order),
              Ordering.from(order).<Long>reverse())) {
        assertThat(new LongTrieSet(falling).keyOrder())
            .as("%s", falling)
            .isEqualTo(KeyOrder.SIGNED_DESCENDING);
      }
    }
  }

  @Test
  void guavasSortedCollectionsAreCopiedInTheirOrder() {
    var map = ImmutableSortedMap.of(1L, "a", 2L, "b");
    assertThat(new Long2ObjectTrieMap<>(map).toString()).isEqualTo("{1=a, 2=b}");
    assertThat(new ConcurrentLong2ObjectTrieMap<>(map.descendingMap()).toString())
        .isEqualTo("{2=b, 1=a}");
    assertThat(new IntTrieSet(ImmutableSortedSet.of(1, 2).descendingSet()).toString())
        .isEqualTo("[2, 1]");
  }

  @Test
  void guavasOtherOrdersAreRefused() {
    List<Comparator<? super Long>> others =
        List.of(
            Ordering.usingToString(),
            Ordering.usingToString().reverse(),
            Ordering.usingToString().reversed(),
            Ordering.allEqual(),
            Ordering.<Long>natural().nullsFirst(),
            Ordering.from(Comparator.comparingLong((Long key) -> key % 10)));
    for (Comparator<? super Long> order : others) {
      assertThatIllegalArgumentException().isThrownBy(() -> new LongTrieSet(order));
    }
  }
}
