package io.kntrie;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.ValueKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The concurrent sets on one thread, beside the skip list. */
class ConcurrentSetTest {
  private interface Call extends Function<NavigableSet<Long>, Object> {}

  @ParameterizedTest
  @EnumSource
  void itFollowsTheSkipListThroughNestedViews(KeyShape shape) {
    SplittableRandom random = new SplittableRandom(shape.name().hashCode());
    for (KeyOrder order : KeyOrder.values()) {
      var expected = new ConcurrentSkipListSet<Long>(MapKind.<Long>comparator(order));
      ConcurrentLongTrieSet actual = ConcurrentMaps.restlessSet(order, 5);
      LongSupplier source = shape.source(random);
      List<Long> drawn = new ArrayList<>(List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE));
      LongSupplier keys = () -> drawn.get(random.nextInt(drawn.size()));
      for (int step = 0; step < 1500; step++) {
        long added = source.getAsLong();
        drawn.add(added);
        assertThat(actual.add(added)).isEqualTo(expected.add(added));
        var call = view(random, keys).andThen(view(random, keys)).andThen(call(random, keys));
        Outcome.assertSame(step, () -> call.apply(expected), () -> call.apply(actual));
        if (step % 400 == 0) {
          actual.trim();
        }
      }
      assertThat(actual).hasToString(expected.toString());
    }
  }

  private static UnaryOperator<NavigableSet<Long>> view(
      SplittableRandom random, LongSupplier keys) {
    long from = keys.getAsLong();
    long to = random.nextInt(4) == 0 ? from : keys.getAsLong();
    boolean inclusive = random.nextBoolean();
    boolean toInclusive = random.nextBoolean();
    return switch (random.nextInt(7)) {
      case 0 -> set -> set.headSet(to, inclusive);
      case 1 -> set -> set.tailSet(from, inclusive);
      case 2 -> set -> set.subSet(from, inclusive, to, toInclusive);
      case 3 -> NavigableSet::descendingSet;
      default -> set -> set;
    };
  }

  private static Call call(SplittableRandom random, LongSupplier keys) {
    Long key = keys.getAsLong();
    List<Long> some = List.of(keys.getAsLong(), keys.getAsLong());
    return switch (random.nextInt(13)) {
      case 0 -> set -> set.contains(key) + " " + set.add(key);
      case 1 -> set -> set.remove(key);
      case 2 -> set -> set.containsAll(some) + " " + set.addAll(some);
      case 3 -> set -> set.removeAll(some);
      case 4 -> set -> set.size() < 20 && set.retainAll(some);
      case 5 -> set -> set.removeIf(some::contains);
      case 6 ->
          set -> Arrays.asList(set.lower(key), set.floor(key), set.ceiling(key), set.higher(key));
      case 7 -> set -> set.pollFirst() + " " + set.pollLast();
      case 8 -> set -> set.size() + " " + set.isEmpty() + set.first() + set.last();
      case 9 -> set -> new ArrayList<>(set) + " " + set.hashCode();
      case 10 -> set -> set.parallelStream().toList();
      case 11 -> set -> set.descendingIterator().next();
      default ->
          set -> {
            if (set.size() < 100) {
              set.clear();
            }
            return set.isEmpty();
          };
    };
  }

  @ParameterizedTest
  @EnumSource
  void primitiveMethodsAgreeWithBoxedOnes(KeyOrder order) {
    var set =
        new ConcurrentIntTrieSet(
            ConcurrentMaps.restlessView(KeyType.INT, order, 4, ValueKind.NONE));
    assertThatThrownBy(set::firstInt).isInstanceOf(NoSuchElementException.class);
    int[] keys = {0, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 5, 70_000};
    for (int key : keys) {
      assertThat(set.add(key) + " " + set.add(key)).isEqualTo("true false");
      assertThat(set.firstInt() + " " + set.lastInt()).isEqualTo(set.first() + " " + set.last());
    }
    assertThat(new ConcurrentIntTrieSet(keys, order)).containsExactlyElementsOf(set);
    ConcurrentIntTrieSet part = set.descendingSet().headSet(set.first());
    List<Integer> visited = new ArrayList<>();
    part.forEachInt(visited::add);
    assertThat(visited).hasSize(keys.length - 1).containsExactlyElementsOf(part);
    assertThat(IntStream.of(part.toIntArray()).boxed()).isEqualTo(visited);
    for (int probe :
        IntStream.of(keys).flatMap(key -> IntStream.of(key - 1, key, key + 1)).toArray()) {
      assertThat(part.lower(probe, 42)).isEqualTo(requireNonNullElse(part.lower(probe), 42));
      assertThat(part.floor(probe, 42)).isEqualTo(requireNonNullElse(part.floor(probe), 42));
      assertThat(part.ceiling(probe, 42)).isEqualTo(requireNonNullElse(part.ceiling(probe), 42));
      assertThat(part.higher(probe, 42)).isEqualTo(requireNonNullElse(part.higher(probe), 42));
      assertThat(part.contains(probe)).isEqualTo(visited.contains(probe));
    }
    assertThatThrownBy(() -> part.add(set.firstInt())).isInstanceOf(IllegalArgumentException.class);
    assertThat(part.remove(set.firstInt())).isFalse();
    assertThat(set.remove(5) + " " + set.remove(5)).isEqualTo("true false");
  }

  @Test
  void theConstructorsFollowTheSkipLists() {
    var reversed = new ConcurrentLongTrieSet(Comparator.reverseOrder());
    reversed.addAll(List.of(1L, -1L));
    Collection<Long> asPlainCollection = reversed;
    assertThat(new ConcurrentLongTrieSet(reversed)).containsExactly(1L, -1L);
    assertThat(new ConcurrentLongTrieSet(asPlainCollection)).containsExactly(-1L, 1L);
    assertThat(reversed.keyOrder()).isEqualTo(KeyOrder.SIGNED_DESCENDING);
    assertThatThrownBy(() -> new ConcurrentLongTrieSet(Comparator.comparing(String::valueOf)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aSnapshotRefusesEveryEditAndItsCloneDoesNot() {
    var set = new ConcurrentLongTrieSet(new long[] {1, 2, 3});
    ConcurrentLongTrieSet snapshot = set.headSet(3L).snapshot();
    set.remove(1);
    set.add(0);
    List<Runnable> edits =
        List.of(
            () -> snapshot.add(1),
            () -> snapshot.remove(7),
            () -> snapshot.addAll(List.of()),
            () -> snapshot.removeAll(List.of()),
            () -> snapshot.retainAll(snapshot.clone()),
            () -> snapshot.removeIf(key -> false),
            snapshot::pollFirst,
            snapshot::trim,
            snapshot::clear);
    edits.forEach(
        edit -> assertThatThrownBy(edit::run).isInstanceOf(UnsupportedOperationException.class));
    ConcurrentLongTrieSet clone = snapshot.clone();
    assertThat(clone.remove(1)).isTrue();
    assertThatThrownBy(() -> clone.add(3)).isInstanceOf(IllegalArgumentException.class);
    assertThat(List.of(set, snapshot, clone)).hasToString("[[0, 2, 3], [1, 2], [2]]");
  }

  @Test
  void theKeySetOfAMapAndItsViewsRefuseAdditions() {
    NavigableSet<Long> keys = new ConcurrentLong2ObjectTrieMap<>(Map.of(1L, "a")).keySet();
    for (NavigableSet<Long> view : List.of(keys, keys.descendingSet(), keys.tailSet(0L, true))) {
      assertThatThrownBy(() -> view.add(2L)).isInstanceOf(UnsupportedOperationException.class);
    }
  }
}
