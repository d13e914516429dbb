package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** What range sets and range maps refuse, print and cost. */
class RangesTest {
  private final LongRangeSet set = new LongRangeSet();
  private final LongRangeMap<String> map = new LongRangeMap<>();

  RangesTest() {
    set.add(0, 4);
    set.add(9);
    map.put(0, 4, "a");
    map.put(9, 9, "b");
  }

  private void assertUnchanged() {
    assertThat(set + " " + map).isEqualTo("{[0..4], [9..9]} {[0..4]=a, [9..9]=b}");
  }

  @Test
  void boundsTheWrongWayRoundAreNamedAndChangeNothing() {
    List<Runnable> calls =
        List.of(
            () -> set.add(7, 3),
            () -> set.remove(7, 3),
            () -> set.encloses(7, 3),
            () -> set.intersects(7, 3),
            () -> set.forEachGapDescending(7, 3, (first, last) -> true),
            () -> map.put(7, 3, "c"),
            () -> map.remove(7, 3),
            () -> map.merge(7, 3, "c", String::concat),
            () -> map.forEachRange(7, 3, (first, last, value) -> true),
            () -> new LongTrieSet().addRange(7, 3),
            () -> new IntTrieSet().removeRange(7, 3),
            () -> set.add(new LongRange(7, 3).first()));
    calls.forEach(
        call ->
            assertThatIllegalArgumentException()
                .isThrownBy(call::run)
                .withMessageContainingAll("7", "3"));
    assertUnchanged();
    assertThatIllegalArgumentException().isThrownBy(() -> set.add(5, -1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LongRangeSet(KeyOrder.UNSIGNED).add(-1, 5))
        .withMessageContaining("18446744073709551615");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LongRangeMap<>(KeyOrder.SIGNED_DESCENDING));
  }

  @Test
  void aFailedFunctionOrANullValueChangesNothing() {
    assertThatThrownBy(
            () -> map.merge(0, 9, "c", (old, value) -> old.equals("a") ? value : old.substring(5)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> map.put(0, 9, null)).isInstanceOf(NullPointerException.class);
    assertUnchanged();
  }

  @Test
  void aSnapshotRefusesEveryEdit() {
    LongRangeSet frozenSet = set.snapshot();
    LongRangeMap<String> frozenMap = map.snapshot();
    List<Runnable> edits =
        List.of(
            () -> frozenSet.add(1),
            () -> frozenSet.remove(7),
            frozenSet::pollFirstRange,
            frozenSet::clear,
            frozenSet::trim,
            () -> frozenMap.put(0, 4, "a"),
            () -> frozenMap.remove(7, 7),
            () -> frozenMap.merge(7, 7, "a", String::concat),
            frozenMap::clear);
    edits.forEach(
        edit -> assertThatThrownBy(edit::run).isInstanceOf(UnsupportedOperationException.class));
    assertThat(frozenSet.clone().add(7)).isTrue();
    assertThat(frozenSet.keyCount()).isEqualTo(6);
    assertUnchanged();
  }

  @Test
  void evenAMovedBoundStopsALoop() {
    List<Runnable> loops =
        List.of(
            () -> set.forEach(range -> set.add(range.last() + 1)),
            () -> set.forEachRange(0, 9, (first, last) -> set.add(last + 1)),
            () -> map.forEach(entry -> map.put(0, 4, "c")),
            () -> map.forEachRange(0, 9, (first, last, value) -> map.remove(first, first)));
    loops.forEach(
        loop -> assertThatThrownBy(loop::run).isInstanceOf(ConcurrentModificationException.class));
  }

  @Test
  void aCountIsRightOrRefused() {
    set.add(0, Long.MAX_VALUE - 1);
    assertThat(set.keyCount()).isEqualTo(set.firstRange().size()).isEqualTo(Long.MAX_VALUE);
    for (long first : new long[] {-1, Long.MIN_VALUE}) {
      set.add(first, first == -1 ? first : Long.MAX_VALUE);
      assertThatThrownBy(set::keyCount).isInstanceOf(ArithmeticException.class);
      assertThatThrownBy(set.firstRange()::size).isInstanceOf(ArithmeticException.class);
    }
    assertThat(set.exactKeyCount()).isEqualTo(BigInteger.TWO.pow(64));
    assertThat(set.nextAbsent(0)).isEmpty();
    assertThat(set.equals(new LongRangeSet())).isFalse();
    assertThat(set.complement().keyCount()).isZero();
  }

  @Test
  void mapsAreEqualAcrossOrdersAndPrintInTheirOwn() {
    var unsigned = new LongRangeMap<String>(KeyOrder.UNSIGNED);
    unsigned.put(0, 4, "a");
    unsigned.put(-2, -1, "a");
    map.remove(9, 9);
    assertThat(map.equals(unsigned) || unsigned.equals(map)).isFalse();
    map.put(-2, -1, "a");
    assertThat(map.equals(unsigned) && unsigned.equals(map)).isTrue();
    assertThat(map.hashCode()).isEqualTo(unsigned.hashCode());
    assertThat(map + " " + unsigned)
        .isEqualTo("{[-2..4]=a} {[0..4]=a, [18446744073709551614..18446744073709551615]=a}");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 100})
  void lateAcknowledgementsTakeFewBytesARange(int period) {
    SplittableRandom random = new SplittableRandom(period);
    var acknowledged = new LongRangeSet();
    LongStream.range(0, 600_000)
        .filter(offset -> random.nextInt(period) > 0)
        .map(offset -> (offset + random.nextInt(5001)) << Integer.SIZE | offset)
        .sorted()
        .forEach(arrival -> acknowledged.add(arrival & 0xFFFF_FFFFL));
    assertThat(GraphLayout.parseInstance(acknowledged).totalSize())
        .isEqualTo(acknowledged.memoryUsage())
        .isLessThanOrEqualTo(8L * acknowledged.rangeCount());
  }

  @Test
  void aLongRangeTakesNoMoreThanAShortOne() {
    var small = new LongRangeSet();
    var large = new LongRangeSet();
    small.add(0, 9);
    large.add(0, 1L << 60);
    assertThat(large.memoryUsage()).isLessThanOrEqualTo(small.memoryUsage() + 16);
  }

  @Test
  void visitsDoNotAllocate() {
    LongStream.range(0, 20_000).forEach(i -> set.add(7 * i, 7 * i + 2));
    LongRangeSet.Visitor goesOn = (first, last) -> true;
    Runnable visits =
        () -> {
          for (int from = 0; from < 140_000; from += 100) {
            set.forEachRange(from, from + 999, goesOn);
            set.forEachGapDescending(from, from + 999, goesOn);
          }
        };
    visits.run();
    assertThat(ScalingTest.allocatedBy(visits)).isLessThan(1000);
  }
}
