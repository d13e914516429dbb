package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongSupplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Long action sequences against {@code TreeMap} and {@code TreeSet}. */
class LockstepProperties {
  @Provide
  Arbitrary<List<Step>> steps() {
    return Step.sequences();
  }

  @Property(tries = 480, seed = "1")
  @StatisticsReport(onFailureOnly = true)
  void theMainMapFollowsTreeMapThroughEveryTransition(
      @ForAll KeyOrder order, @ForAll("steps") List<Step> steps) {
    Transitions transitions = new Transitions();
    new MapLockstep<>(MapKind.LONG_TO_OBJECT, order, transitions).run(steps);
    transitions.seen().forEach(Statistics::collect);
    Statistics.coverage(
        coverage ->
            Transitions.ALL.forEach(name -> coverage.check(name).count(count -> count > 0)));
  }

  @Tag("slow")
  @Property(tries = 50, seed = "2")
  void everyMapFollowsTreeMap(@ForAll KeyOrder order, @ForAll("steps") List<Step> steps) {
    for (MapKind<?, ?> kind : MapKind.all()) {
      new MapLockstep<>(kind, order, new Transitions()).run(steps);
    }
  }

  @Tag("slow")
  @Property(tries = 60, seed = "3")
  void everySetFollowsTreeSet(@ForAll KeyOrder order, @ForAll("steps") List<Step> steps) {
    for (SetKind<?> kind : SetKind.all()) {
      runSet(kind, order, steps);
    }
  }

  private static <K extends Number & Comparable<K>> void runSet(
      SetKind<K> kind, KeyOrder order, List<Step> steps) {
    NavigableSet<K> expected = new TreeSet<>(MapKind.comparator(order));
    AbstractTrieSet<K, ?> actual = kind.create(order);
    NavigableSet<K> snapshot = actual.snapshot();
    List<K> keysOfSnapshot = List.of();
    for (Step step : steps) {
      if (step.action() == Step.Action.SNAPSHOT) {
        snapshot = actual.snapshot();
        keysOfSnapshot = List.copyOf(expected);
      } else if (step.action() == Step.Action.TRIM) {
        actual.trim();
      }
      LongSupplier shape = step.shape().source(new SplittableRandom(step.seed()));
      boolean slow =
          step.action() == Step.Action.ITERATE || step.action() == Step.Action.CLEAR_RANGE;
      for (int i = 0; i < (slow ? 1 : step.repeats()); i++) {
        Function<NavigableSet<K>, ?> call =
            setCall(step.action(), kind.key(shape.getAsLong()), kind.key(shape.getAsLong()));
        Outcome.assertSame(step, () -> call.apply(expected), () -> call.apply(actual));
      }
      Structure.check(actual.view.trie());
      assertThat(new ArrayList<>(actual)).isEqualTo(new ArrayList<>(expected));
      assertThat(new ArrayList<>(snapshot)).isEqualTo(keysOfSnapshot);
    }
  }

  private static <K extends Number> Function<NavigableSet<K>, ?> setCall(
      Step.Action action, K key, K other) {
    return switch (action) {
      case ADD, SNAPSHOT, TRIM -> set -> set.add(key);
      case THIN_OUT -> set -> set.tailSet(key, true).pollFirst();
      case POLL -> set -> set.pollFirst() + " " + set.pollLast();
      case NAVIGATE ->
          set ->
              set.lower(key)
                  + " "
                  + set.floor(key)
                  + " "
                  + set.ceiling(key)
                  + " "
                  + set.higher(key);
      case EDIT -> set -> set.remove(key) + " " + set.headSet(key, false).add(other);
      case ITERATE ->
          set -> set.descendingSet().headSet(key, true).removeIf(k -> k.longValue() % 3 != 0);
      case CLEAR_RANGE ->
          set -> {
            NavigableSet<K> range = set.subSet(key, true, other, false);
            int size = range.size();
            range.clear();
            return size;
          };
    };
  }
}
