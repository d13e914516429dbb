package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The range set and the range map beside a plain array. Its cells are the keys at both ends of the
 * order and around its middle, which is zero in signed order, and one cell for each stretch
 * between.
 */
class RangeModelTest {
  private final SplittableRandom random = new SplittableRandom(22);

  /** Three blocks of so many single keys, with two stretches between them. */
  record Cells(KeyOrder order, int block) {
    int count() {
      return 3 * block + 2;
    }

    long first(int cell) {
      long[] starts = {0, Long.MIN_VALUE - block / 2, -block};
      long position = starts[cell / (block + 1)] + cell % (block + 1);
      return order == KeyOrder.SIGNED ? position + Long.MIN_VALUE : position;
    }

    long last(int cell) {
      return first((cell + 1) % count()) - 1;
    }

    /** The longest runs of equal cells within some. */
    <V> List<Run<V>> runs(V[] values, int from, int through) {
      List<Run<V>> runs = new ArrayList<>();
      for (int start = from, cell = from; cell <= through; cell++) {
        if (cell == through || !Objects.equals(values[cell], values[cell + 1])) {
          runs.add(new Run<>(new LongRange(first(start), last(cell)), values[cell]));
          start = cell + 1;
        }
      }
      return runs;
    }

    List<LongRange> ranges(Boolean[] present, boolean wanted, int from, int through) {
      return runs(present, from, through).stream()
          .filter(run -> run.value() == wanted)
          .map(Run::range)
          .toList();
    }

    List<LongRange> ranges(Boolean[] present) {
      return ranges(present, true, 0, count() - 1);
    }

    List<Map.Entry<LongRange, String>> entries(String[] values, int from, int through) {
      return runs(values, from, through).stream()
          .filter(run -> run.value() != null)
          .map(run -> Map.entry(run.range(), run.value()))
          .toList();
    }
  }

  record Run<V>(LongRange range, V value) {}

  static Stream<Cells> cells() {
    return Stream.of(KeyOrder.SIGNED, KeyOrder.UNSIGNED)
        .flatMap(order -> Stream.of(new Cells(order, 4), new Cells(order, 700)));
  }

  /** Mostly a few cells, so that a large array comes to hold hundreds of ranges. */
  private int[] anySpan(Cells cells) {
    int from = random.nextInt(cells.count());
    int most = random.nextInt(400) == 0 || cells.block() < 10 ? cells.count() : 3;
    return new int[] {from, Math.min(from + random.nextInt(most), cells.count() - 1)};
  }

  private static <T> List<T> listOf(Iterable<T> elements) {
    List<T> list = new ArrayList<>();
    elements.forEach(list::add);
    return list;
  }

  private static Boolean[] noKeys(Cells cells) {
    return Collections.nCopies(cells.count(), false).toArray(new Boolean[0]);
  }

  private void edit(Cells cells, LongRangeSet set, Boolean[] present) {
    int[] span = anySpan(cells);
    boolean adds = random.nextBoolean();
    long first = cells.first(span[0]);
    long last = cells.last(span[1]);
    boolean changes = !cells.ranges(present, !adds, span[0], span[1]).isEmpty();
    assertThat(adds ? set.add(first, last) : set.remove(first, last)).isEqualTo(changes);
    Arrays.fill(present, span[0], span[1] + 1, adds);
  }

  @ParameterizedTest
  @MethodSource("cells")
  void theSetFollowsAnArray(Cells cells) {
    var set = new LongRangeSet(cells.order());
    Boolean[] present = noKeys(cells);
    for (int round = 0; round < 400; round++) {
      List<LongRange> before = cells.ranges(present);
      LongRangeSet snapshot = set.snapshot();
      for (int i = 0; i <= cells.block() / 20; i++) {
        edit(cells, set, present);
      }
      if (round % 50 == 0) {
        set.trim();
      }
      assertThat(listOf(snapshot)).isEqualTo(before);
      checkWhole(set, cells.ranges(present));
      checkWindow(cells, set, present);
    }
    for (LongRange range : cells.ranges(present)) {
      assertThat(set.pollFirstRange()).isEqualTo(range);
    }
    assertThat(set.pollFirstRange()).isNull();
    checkWhole(set, List.of());
  }

  private static void checkWhole(LongRangeSet set, List<LongRange> ranges) {
    Structure.check(set.trie);
    assertThat(listOf(set)).isEqualTo(ranges);
    assertThat(set.rangeCount()).isEqualTo(ranges.size());
    assertThat(set.firstRange()).isEqualTo(ranges.isEmpty() ? null : ranges.get(0));
    assertThat(set.lastRange()).isEqualTo(ranges.isEmpty() ? null : ranges.get(ranges.size() - 1));
    assertThat(set.exactKeyCount())
        .isEqualTo(
            ranges.stream()
                .map(range -> new BigInteger(Long.toUnsignedString(range.last() - range.first())))
                .reduce(BigInteger.valueOf(ranges.size()), BigInteger::add));
  }

  private void checkWindow(Cells cells, LongRangeSet set, Boolean[] present) {
    int from = random.nextInt(cells.count());
    int through =
        random.nextBoolean()
            ? random.nextInt(from, cells.count())
            : Math.min(from + 2, cells.count() - 1);
    long first = cells.first(from);
    long last = cells.last(through);
    List<LongRange> ranges = cells.ranges(present, true, from, through);
    List<LongRange> gaps = cells.ranges(present, false, from, through);
    assertThat(set.contains(first)).isEqualTo(present[from]);
    assertThat(set.encloses(first, last)).isEqualTo(gaps.isEmpty());
    assertThat(set.intersects(first, last)).isEqualTo(!ranges.isEmpty());
    assertThat(set.rangeAround(last))
        .isEqualTo(
            cells.ranges(present).stream()
                .filter(range -> range.contains(last))
                .findAny()
                .orElse(null));
    for (boolean wanted : new boolean[] {true, false}) {
      OptionalLong next =
          IntStream.range(from, cells.count())
              .filter(cell -> present[cell] == wanted)
              .mapToLong(cells::first)
              .findFirst();
      assertThat(wanted ? set.nextPresent(first) : set.nextAbsent(first)).isEqualTo(next);
    }
    List<LongRange> seen = new ArrayList<>();
    LongRangeSet.Visitor appends = (low, high) -> seen.add(new LongRange(low, high));
    assertThat(set.forEachRange(first, last, appends) && set.forEachGap(first, last, appends))
        .isTrue();
    assertThat(seen).isEqualTo(Stream.concat(ranges.stream(), gaps.stream()).toList());
    seen.clear();
    assertThat(
            set.forEachGapDescending(first, last, appends)
                && set.forEachRangeDescending(first, last, appends))
        .isTrue();
    Collections.reverse(seen);
    assertThat(seen).isEqualTo(Stream.concat(ranges.stream(), gaps.stream()).toList());
    assertThat(set.forEachGap(first, last, (low, high) -> false)).isEqualTo(gaps.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("cells")
  void algebraAndEqualityGoByTheKeysInEitherOrder(Cells cells) {
    KeyOrder otherOrder = cells.order() == KeyOrder.SIGNED ? KeyOrder.UNSIGNED : KeyOrder.SIGNED;
    for (int round = 0; round < 60; round++) {
      var left = new LongRangeSet(cells.order());
      var same = new LongRangeSet(cells.order());
      Boolean[] inLeft = noKeys(cells);
      Boolean[] inRight = noKeys(cells);
      for (int i = random.nextInt(cells.block() + 3); i > 0; i--) {
        edit(cells, left, inLeft);
        edit(cells, same, inRight);
      }
      LongRangeSet reordered = new LongRangeSet(otherOrder).union(same);
      assertThat(reordered.equals(same) && same.equals(reordered)).isTrue();
      assertThat(reordered.hashCode()).isEqualTo(same.hashCode());
      for (LongRangeSet right : List.of(same, reordered)) {
        assertThat(left.equals(right)).isEqualTo(Arrays.equals(inLeft, inRight));
        checkWhole(left.union(right), combined(cells, inLeft, inRight, (a, b) -> a || b));
        checkWhole(left.intersection(right), combined(cells, inLeft, inRight, (a, b) -> a && b));
        checkWhole(left.difference(right), combined(cells, inLeft, inRight, (a, b) -> a && !b));
      }
      checkWhole(left.complement(), combined(cells, inLeft, inRight, (a, b) -> !a));
      checkWhole(left, cells.ranges(inLeft));
    }
  }

  private static List<LongRange> combined(
      Cells cells, Boolean[] left, Boolean[] right, BinaryOperator<Boolean> operation) {
    Boolean[] result = noKeys(cells);
    Arrays.setAll(result, cell -> operation.apply(left[cell], right[cell]));
    return cells.ranges(result);
  }

  private void edit(Cells cells, LongRangeMap<String> map, String[] values) {
    int[] span = anySpan(cells);
    long first = cells.first(span[0]);
    long last = cells.last(span[1]);
    String value = Integer.toString(random.nextInt(3)); // equal to others, but not the same
    BiFunction<String, String, String> merger = (old, added) -> old.equals(added) ? null : old;
    int choice = random.nextInt(4);
    if (choice == 0) {
      assertThat(map.remove(first, last))
          .isEqualTo(!cells.entries(values, span[0], span[1]).isEmpty());
    } else if (choice == 1) {
      map.merge(first, last, value, merger);
    } else {
      map.put(first, last, value);
    }
    for (int cell = span[0]; cell <= span[1]; cell++) {
      boolean merges = choice == 1 && values[cell] != null;
      values[cell] = choice == 0 ? null : merges ? merger.apply(values[cell], value) : value;
    }
  }

  @ParameterizedTest
  @MethodSource("cells")
  void theMapFollowsAnArray(Cells cells) {
    var map = new LongRangeMap<String>(cells.order());
    String[] values = new String[cells.count()];
    var entries = cells.entries(values, 0, values.length - 1);
    for (int round = 0; round < 400; round++) {
      var before = entries;
      LongRangeMap<String> snapshot = round % 2 == 0 ? map.snapshot() : map.clone();
      for (int i = 0; i <= cells.block() / 20; i++) {
        edit(cells, map, values);
      }
      if (round % 50 == 0) {
        map.trim();
      }
      entries = cells.entries(values, 0, values.length - 1);
      Structure.check(map.trie);
      assertThat(listOf(snapshot)).isEqualTo(before);
      assertThat(listOf(map)).isEqualTo(entries);
      assertThat(map.rangeCount()).isEqualTo(entries.size());
      assertThat(map.equals(snapshot)).isEqualTo(entries.equals(before));

      int from = random.nextInt(cells.count());
      int through = random.nextInt(from, cells.count());
      long key = cells.last(from);
      assertThat(map.get(key)).isEqualTo(values[from]);
      assertThat(map.entryAround(key))
          .isEqualTo(
              entries.stream()
                  .filter(entry -> entry.getKey().contains(key))
                  .findAny()
                  .orElse(null));
      List<Map.Entry<LongRange, String>> seen = new ArrayList<>();
      map.forEachRange(
          cells.first(from),
          cells.last(through),
          (first, last, value) -> seen.add(Map.entry(new LongRange(first, last), value)));
      assertThat(seen).isEqualTo(cells.entries(values, from, through));
    }
  }
}
