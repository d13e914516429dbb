package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.ip.IpCacheRemovalListener.Cause;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the policy promises. The tests of the tool compare its hit rates with Caffeine's. */
class EvictionTest {
  private final IpCache<String> cache = IpCache.newBuilder().maximumSize(1000).build();

  private long hitsOf(IntStream hosts) {
    long before = cache.stats().hitCount();
    hosts.forEach(host -> cache.get(IpAddress.ofV4(host), address -> ""));
    return cache.stats().hitCount() - before;
  }

  @Test
  void newClientsThatPollGetIntoAFullCache() {
    hitsOf(IntStream.range(0, 1990).map(i -> i % 1000));
    assertThat(hitsOf(IntStream.range(0, 1_000_000).map(i -> 1000 + i % 100)))
        .isGreaterThan(999_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void noScanEvictsWhatWasInUseHoweverLongItIs(int repeats) {
    hitsOf(IntStream.range(0, 1000).map(i -> i % 500));
    hitsOf(IntStream.range(0, 300_000).map(i -> 1000 + i / repeats));
    assertThat(hitsOf(IntStream.range(0, 500))).isEqualTo(500);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 200})
  void aValueThatWasJustStoredIsThere(int size) {
    IpCache<Integer> small = IpCache.newBuilder().maximumSize(size).build();
    SplittableRandom random = new SplittableRandom(size);
    for (int step = 0; step < 30_000; step++) {
      IpAddress address =
          IpAddress.ofV4(step / 3000 * size + random.nextInt(size << random.nextInt(4)));
      small.put(address, step);
      assertThat(small.getIfPresent(address)).isEqualTo(step);
      assertThat(small.estimatedSize()).isLessThanOrEqualTo(size);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 900})
  void expiredEntriesGoBeforeLiveOnes(int clientsPerMinute) {
    AtomicLong clock = new AtomicLong();
    IpCache<String> limiter =
        IpCache.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .ticker(clock::get)
            .build();
    for (int client = 0; client < 15_000; client++) {
      clock.addAndGet(Duration.ofMinutes(1).toNanos() / clientsPerMinute);
      for (int request = 0; request < 3; request++) {
        limiter.get(IpAddress.ofV4(Math.max(0, client - 30 * request)), address -> "");
      }
    }
    assertThat(limiter.stats().loadCount()).isEqualTo(15_000);
  }

  /** A coarse clock makes many entries due at once. */
  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "500, false", "500, true"})
  void noLiveEntryIsEvictedWhileAnExpiredOneIsHeld(int stepsPerTick, boolean sliding) {
    AtomicLong clock = new AtomicLong(Long.MAX_VALUE - 3000);
    AtomicLong evicted = new AtomicLong();
    IpCache<Integer> mixed =
        IpCache.newBuilder()
            .maximumSize(1000)
            .expireAfterAccess(sliding ? Duration.ofNanos(4000) : Duration.ofDays(100_000))
            .ticker(clock::get)
            .build((key, value, cause) -> evicted.addAndGet(cause == Cause.SIZE ? 1 : 0));
    SplittableRandom random = new SplittableRandom(stepsPerTick);
    for (int step = 0; step < 12_000; step++) {
      clock.addAndGet(step % stepsPerTick == 0 ? stepsPerTick : 0);
      int id = random.nextInt(8000);
      IpAddress address = id % 2 == 0 ? IpAddress.ofV4(id) : IpAddress.ofV6(id, 0);
      mixed.getIfPresent(IpAddress.ofV4(random.nextInt(8000)));
      long before = evicted.get();
      mixed.put(address, step, Duration.ofNanos(10L << random.nextInt(11)));
      if (evicted.get() > before || step % 1000 == 0) {
        if (evicted.get() == before) {
          mixed.cleanUp();
        }
        AtomicLong live = new AtomicLong();
        mixed.forEach((key, value) -> live.incrementAndGet());
        assertThat(live).hasValue(mixed.estimatedSize());
      }
    }
    assertThat(mixed.stats().evictionCount()).isGreaterThan(5000);
  }
}
