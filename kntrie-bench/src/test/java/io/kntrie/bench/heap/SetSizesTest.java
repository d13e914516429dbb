package io.kntrie.bench.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SetSizesTest {
  @Test
  void theLimitCountsTheSetsWithTheSameEndsSizeAndRuns() {
    // Five keys fall into three runs in 6 ways, and five absent ones into two gaps in 4.
    assertThat(Math.pow(256, SetSizes.limitBytes(new long[] {0, 1, 4, 8, 9})))
        .isCloseTo(24, within(1e-9));
    assertThat(SetSizes.limitBytes(new long[] {7})).isZero();
    assertThat(SetSizes.limitBytes(new long[] {Long.MIN_VALUE, Long.MAX_VALUE})).isZero();
    long[] random = new SplittableRandom(1).longs(1_000_000).sorted().toArray();
    assertThat(SetSizes.limitBytes(random) / random.length).isCloseTo(5.69, within(0.01));
  }
}
