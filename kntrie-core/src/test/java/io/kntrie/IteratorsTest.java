package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.view.TrieIterator;
import it.unimi.dsi.fastutil.BidirectionalIterator;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Iterators where their windows end, in every kind of leaf, and while entries move. */
class IteratorsTest {
  private static Long2ObjectTrieMap<Long> mapOf(KeyShape shape, int size) {
    var map = new Long2ObjectTrieMap<Long>();
    LongStream.generate(shape.source(new SplittableRandom(size)))
        .limit(size)
        .forEach(key -> map.put(key, Long.valueOf(key)));
    return map;
  }

  @ParameterizedTest
  @EnumSource
  void theyStepTurnAndRemoveAsAListsDoWhileEntriesMove(KeyShape shape) {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 24; round++) {
      var map = mapOf(shape, new int[] {7, 300, 6000}[round % 3]);
      var view = round % 4 < 2 ? map : map.subMap(map.keyAt(1), map.keyAt(map.size() - 1));
      var directed = round % 8 < 4 ? view : view.descendingMap();
      List<Long> keys = new ArrayList<>(directed.keySet());
      ListIterator<Long> expected = keys.listIterator();
      @SuppressWarnings("unchecked") // So is the iterator of the values.
      var actual =
          (BidirectionalIterator<Long>)
              (round % 2 == 0 ? directed.keySet().iterator() : directed.values().iterator());
      for (int step = 0; step < 2000; step++) {
        int choice = random.nextInt(200);
        if (choice == 0) {
          map.trim();
        } else if (choice == 1) {
          assertThat(map.snapshot().size()).isEqualTo(map.size());
          map.replaceAll((key, value) -> value);
        } else if (choice < 130) {
          Outcome.assertSame("next", expected::next, actual::next);
        } else if (choice < 175) {
          Outcome.assertSame("previous", expected::previous, actual::previous);
        } else {
          Outcome.assertSame("remove", () -> remove(expected), () -> remove(actual));
        }
        assertThat(
                actual.hasNext() == expected.hasNext()
                    && actual.hasPrevious() == expected.hasPrevious())
            .isTrue();
      }
      assertThat(new ArrayList<>(directed.keySet()).equals(keys)).isTrue();
    }
  }

  private static boolean remove(Iterator<Long> iterator) {
    iterator.remove();
    return true;
  }

  /** A loop that empties the map must fail at its next step, and not end in silence. */
  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "STRIDED", "DENSE"})
  void theyKnowBeforehandWhetherAnEntryFollows(KeyShape shape) {
    var full = mapOf(shape, 400);
    for (int taken = 0; taken <= full.size(); taken++) {
      var map = full.clone();
      Iterator<Long> keys = map.keySet().iterator();
      for (int i = 0; i < taken; i++) {
        keys.next();
      }
      map.clear();
      map.put(Long.MAX_VALUE, Long.valueOf(0));
      assertThat(keys.hasNext()).isEqualTo(taken < full.size());
      if (keys.hasNext()) {
        assertThatThrownBy(keys::next).isInstanceOf(ConcurrentModificationException.class);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "STRIDED", "DENSE"})
  void theyKnowBeforehandThatTheyAreAtTheStart(KeyShape shape) {
    LongTrieSet keys = mapOf(shape, 6000).keySet();
    var fresh = keys.iterator();
    var backwards = keys.iterator(keys.lastLong());
    long first = keys.firstLong();
    while (backwards.hasPrevious()) {
      if (backwards.previousLong() == first) {
        keys.remove(first);
      }
    }
    assertThat(keys.contains(first) || fresh.hasPrevious()).isFalse();
    assertThatThrownBy(fresh::previousLong).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aSpliteratorGoesOnAfterItsActionHasFailed() {
    Spliterator<Long> keys = new LongTrieSet(new long[] {-1, 0, 1, 2}).spliterator();
    List<Long> seen = new ArrayList<>();
    assertThatThrownBy(() -> keys.forEachRemaining(key -> seen.add(2 / key)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(keys.estimateSize()).isEqualTo(2);
    keys.forEachRemaining(seen::add);
    assertThat(seen).containsExactly(-2L, 1L, 2L);
  }

  @Test
  void theWindowSlidesInAMethodThatIsTooLongToInline() {
    StringWriter code = new StringWriter();
    PrintWriter out = new PrintWriter(code);
    String file = TrieIterator.class.getResource("Window.class").toString();
    assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file))
        .isZero();
    var lastOffset = Pattern.compile("(?s) slide\\(.*?(\\d+): areturn").matcher(code.toString());
    assertThat(lastOffset.find()).isTrue();
    assertThat(Integer.parseInt(lastOffset.group(1))).isGreaterThan(325);
  }
}
