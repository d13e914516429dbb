package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Bulk loads, collectors and set algebra. */
class BulkProperties {
  @Provide
  Arbitrary<long[]> keys() {
    return Combinators.combine(
            Arbitraries.of(KeyShape.class),
            Arbitraries.of(0, 1, 17, 4096, 4097, 9000),
            Arbitraries.longs().between(0, 5))
        .as(
            (shape, count, seed) ->
                LongStream.generate(shape.source(new SplittableRandom(seed)))
                    .limit(count)
                    .toArray())
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .map(parts -> parts.stream().flatMapToLong(Arrays::stream).toArray());
  }

  @Property(tries = 150, seed = "1")
  void arraysLoadAsPutsWould(
      @ForAll("keys") long[] drawn, @ForAll KeyOrder order, @ForAll boolean sorted) {
    long[] keys =
        sorted
            ? LongStream.of(drawn)
                .boxed()
                .distinct()
                .sorted(MapKind.comparator(order))
                .mapToLong(key -> key)
                .toArray()
            : drawn;
    long[] untouched = keys.clone();
    int[] values = IntStream.range(0, keys.length).toArray();
    TreeMap<Long, Integer> expected = new TreeMap<>(MapKind.comparator(order));
    IntStream.of(values).forEach(index -> expected.put(keys[index], index));

    var map = new Long2IntTrieMap(keys, values, order);
    var copy = new Long2ObjectTrieMap<>(map);
    assertThat(new ArrayList<>(map.entrySet()).equals(new ArrayList<>(expected.entrySet())))
        .isTrue();
    assertThat(new ArrayList<>(copy.entrySet()).equals(new ArrayList<>(expected.entrySet())))
        .isTrue();
    assertThat(keys).isEqualTo(untouched);
    Structure.check(map.view.trie());
    Structure.check(copy.view.trie());
  }

  @Property(tries = 150, seed = "2")
  void setAlgebraFollowsTreeSet(
      @ForAll("keys") long[] left,
      @ForAll("keys") long[] right,
      @ForAll KeyOrder order,
      @ForAll boolean views) {
    LongTrieSet a =
        views
            ? new LongTrieSet(left, order).headSet(5000).descendingSet()
            : new LongTrieSet(left, order);
    LongTrieSet b = views ? new LongTrieSet(right).tailSet(50) : new LongTrieSet(right, order);
    check(a.union(b), a, b, Set::addAll);
    check(a.intersection(b), a, b, Set::retainAll);
    check(a.difference(b), a, b, Set::removeAll);
  }

  private static void check(
      LongTrieSet result,
      LongTrieSet a,
      LongTrieSet b,
      BiConsumer<Set<Long>, Set<Long>> operation) {
    TreeSet<Long> expected = new TreeSet<>(a);
    operation.accept(expected, new TreeSet<>(b));
    assertThat(result.toLongArray()).isEqualTo(expected.stream().mapToLong(key -> key).toArray());
    assertThat(result.keyOrder()).isEqualTo(a.keyOrder());
    Structure.check(result.view.trie());
  }

  @Example
  void arraysOfDifferentLengthsAreRefused() {
    assertThatThrownBy(() -> new Int2IntTrieMap(new int[2], new int[3]))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("2 keys but 3 values");
  }

  @Example
  void collectorsMergeInEncounterOrder() {
    List<String> words = List.of("ccc", "a", "bb", "d", "ee");
    assertThat(
            words.parallelStream()
                .collect(Int2ObjectTrieMap.toTrieMap(String::length, word -> word, String::concat))
                .toString())
        .isEqualTo("{1=ad, 2=bbee, 3=ccc}");
    assertThat(
            words.parallelStream()
                .collect(
                    Long2IntTrieMap.toTrieMap(
                        String::length,
                        word -> word.charAt(0),
                        (first, later) -> later,
                        KeyOrder.SIGNED_DESCENDING))
                .toString())
        .isEqualTo("{3=99, 2=101, 1=100}");
    assertThat(Stream.of(-1, 1, 1).collect(IntTrieSet.toTrieSet(KeyOrder.UNSIGNED)).toIntArray())
        .containsExactly(1, -1);
    assertThatThrownBy(
            () ->
                words.stream().collect(Long2LongTrieMap.toTrieMap(String::length, String::length)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("Duplicate key");
  }
}
