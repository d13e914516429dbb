package io.kntrie.bench.caches;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HitRateTest {
  @ParameterizedTest
  @EnumSource
  void theCacheStaysWithinThreePointsOfCaffeine(Trace trace) {
    for (int size : new int[] {200, 2000}) {
      assertThat(trace.hitRate(AddressCache.Kind.IP_CACHE, size, 300_000))
          .as("with room for %d", size)
          .isGreaterThan(trace.hitRate(AddressCache.Kind.CAFFEINE, size, 300_000) - 3);
    }
  }
}
