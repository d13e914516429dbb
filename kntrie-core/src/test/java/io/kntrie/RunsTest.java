package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Structure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code addRange}, {@code removeRange} and {@code nextAbsent} of the plain sets. */
class RunsTest {
  private static final int SPAN = 400_000;

  @ParameterizedTest
  @EnumSource
  void theyFollowABitSetAtBothEndsOfTheOrderAndInItsMiddle(KeyOrder order) {
    SplittableRandom random = new SplittableRandom(3);
    for (long origin : new long[] {0, Long.MIN_VALUE - SPAN / 2, -SPAN}) {
      for (boolean reversed : new boolean[] {false, true}) {
        var whole = new LongTrieSet(reversed ? order.reversed() : order);
        follow(
            reversed ? whole.descendingSet() : whole, origin, KeyType.LONG.flipOf(order), random);
      }
    }
  }

  /** The bit at an index stands for the key that is so far from the origin in the set's order. */
  private static void follow(LongTrieSet set, long origin, long flip, SplittableRandom random) {
    BitSet expected = new BitSet();
    for (int round = 0; round < 300; round++) {
      int from = round % 20 == 0 ? 0 : random.nextInt(SPAN);
      int to = Math.min(SPAN, from + 1 + random.nextInt(1 << random.nextInt(round < 30 ? 8 : 20)));
      long first = (origin + from) ^ flip;
      long last = (origin + to - 1) ^ flip;
      LongTrieSet snapshot = round % 7 == 0 ? set.snapshot() : set.clone();
      int before = expected.cardinality();
      boolean adds = random.nextInt(5) < 3;
      expected.set(from, to, adds);
      assertThat(adds ? set.addRange(first, last) : set.removeRange(first, last))
          .isEqualTo(expected.cardinality() != before);
      assertThat(set.size()).isEqualTo(expected.cardinality());
      assertThat(snapshot.size()).isEqualTo(before);
      int probe = random.nextBoolean() ? from : random.nextInt(SPAN);
      int clear = expected.nextClearBit(probe);
      assertThat(set.nextAbsent((origin + probe) ^ flip))
          .isEqualTo(
              origin + clear == 0 && clear > 0
                  ? OptionalLong.empty()
                  : OptionalLong.of((origin + clear) ^ flip));
      if (round % 100 == 99) {
        Structure.check(set.view.trie());
        assertThat(
                Arrays.equals(
                    set.toLongArray(),
                    expected.stream().mapToLong(index -> (origin + index) ^ flip).toArray()))
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRunLandsAmongKeysOfAnyShape(KeyShape shape) {
    long[] keys = LongStream.generate(shape.source(new SplittableRandom(1))).limit(9000).toArray();
    var set = new LongTrieSet();
    LongStream.of(keys).forEach(set::add);
    var expected = set.clone();
    for (int i = 0; i < keys.length; i += 300) {
      long first = Math.max(Long.MIN_VALUE + 2000, Math.min(keys[i], Long.MAX_VALUE - 9000)) - 2000;
      set.addRange(first, first + i);
      LongStream.rangeClosed(first, first + i).forEach(expected::add);
    }
    Structure.check(set.view.trie());
    assertThat(Arrays.equals(set.toLongArray(), expected.toLongArray())).isTrue();
  }

  @Test
  void theCostFollowsTheLeaves() {
    var set = new LongTrieSet(KeyShape.RANDOM.distinct(50_000));
    int keys = 200_000_000;
    assertThat(ScalingTest.allocatedBy(() -> set.addRange(5, keys + 4))).isLessThan(keys);
    assertThat(set.size()).isEqualTo(keys + 50_000);
    assertThat(set.memoryUsage()).isLessThan(keys / 15);
    assertThat(set.nextAbsent(77)).hasValue(keys + 5);
    assertThat(ScalingTest.allocatedBy(() -> set.removeRange(6, keys))).isLessThan(1_000_000);
    assertThat(set.size()).isEqualTo(50_005);
  }

  @Test
  void whatCannotBeAddedChangesNothing() {
    var set = new LongTrieSet(new long[] {-1, 5});
    assertThatIllegalStateException()
        .isThrownBy(() -> set.addRange(Long.MIN_VALUE, Long.MAX_VALUE));
    assertThatIllegalStateException().isThrownBy(() -> set.addRange(0, Integer.MAX_VALUE - 1));
    assertThatIllegalArgumentException().isThrownBy(() -> set.headSet(3).addRange(0, 3));
    assertThatThrownBy(() -> set.snapshot().removeRange(0, 0))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> new Long2IntTrieMap().keySet().addRange(0, 0))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(set.toLongArray()).containsExactly(-1, 5);
  }

  @Test
  void aViewAndAnIntKeyHaveTheirEnds() {
    var set = new IntTrieSet();
    set.addRange(Integer.MAX_VALUE - 999, Integer.MAX_VALUE);
    set.addRange(-5, 5);
    assertThat(set.nextAbsent(Integer.MAX_VALUE - 9)).isEmpty();
    assertThat(set.subSet(-3, 4).nextAbsent(-99)).isEmpty();
    assertThat(set.subSet(-3, 7).nextAbsent(-99)).hasValue(6);
    assertThat(set.subSet(-3, 7).nextAbsent(7)).isEmpty();
    assertThat(set.descendingSet().nextAbsent(0)).hasValue(-6);
    assertThat(set.subSet(-3, 4).removeRange(4, 99) || set.subSet(2, 2).removeRange(-9, 9))
        .isFalse();
    assertThat(set.subSet(-3, 4).removeRange(-99, 99)).isTrue();
    assertThat(set.headSet(9).toIntArray()).containsExactly(-5, -4, 4, 5);
  }
}
