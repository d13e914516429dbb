package io.kntrie.ip;

import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.ip.IpCache.Loaded;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each value that leaves, or is loaded and not kept, is reported once, and no other. */
class RemovalListenerTest {
  private static final IpAddress KEY = IpAddress.parse("192.0.2.1");
  private static final IpAddress OTHER = IpAddress.parse("192.0.2.2");

  private final AtomicLong clock = new AtomicLong();
  private final List<String> told = new ArrayList<>();
  private final IpCache<String> cache =
      IpCache.newBuilder()
          .maximumSize(1)
          .expireAfterWrite(ofSeconds(1))
          .ticker(clock::get)
          .build((key, value, cause) -> told.add(value + " " + cause));

  private void expire() {
    clock.addAndGet(ofSeconds(1).toNanos());
  }

  /** Computes a result from "old", or fails for null, while something else happens. */
  private void computeWhile(String result, Runnable meanwhile) {
    cache.put(KEY, "old");
    Runnable compute =
        () ->
            cache.compute(
                KEY,
                (key, old) -> {
                  meanwhile.run();
                  return requireNonNull(result);
                });
    if (result == null) {
      assertThatThrownBy(compute::run).isInstanceOf(NullPointerException.class);
    } else {
      compute.run();
    }
  }

  private void loadWhile(Runnable meanwhile) {
    cache.getScoped(
        KEY,
        missed -> {
          meanwhile.run();
          return Loaded.of("loaded").scopedTo(IpPrefix.of(missed, 24));
        });
  }

  @Test
  void aValueThatIsStoredAgainHasNotLeft() {
    cache.put(KEY, "same");
    cache.put(KEY, "same");
    cache.compute(KEY, (key, old) -> old);
    assertThat(told).isEmpty();
  }

  @Test
  void aValueDoesNotExpireDuringItsCompute() {
    computeWhile("old", this::expire);
    assertThat(told).isEmpty();
    computeWhile(
        "new",
        () -> {
          expire();
          cache.cleanUp();
        });
    assertThat(told).containsExactly("old REPLACED");
    assertThat(cache.getIfPresent(KEY)).isEqualTo("new");
  }

  @Test
  void aValueIsNotEvictedDuringItsCompute() {
    computeWhile("old", () -> cache.put(OTHER, "other"));
    assertThat(told).containsExactly("other SIZE");
    assertThat(cache.getIfPresent(KEY)).isEqualTo("old");
  }

  @Test
  void itIsEvictedAfterwardsIfTheFunctionFails() {
    computeWhile(null, () -> cache.put(OTHER, "other"));
    assertThat(told).containsExactly("old SIZE");
    assertThat(cache.getIfPresent(KEY)).isNull();
  }

  @Test
  void anOvertakenComputeCountsAsIfItHadComeFirst() {
    computeWhile("new", cache::invalidateAll);
    computeWhile("old", () -> cache.invalidate(KEY));
    computeWhile(null, () -> cache.invalidate(KEY));
    computeWhile("new", () -> cache.put(KEY, "old"));
    assertThat(told)
        .containsExactly(
            "old REPLACED", "new EXPLICIT", "old EXPLICIT", "old EXPLICIT", "new REPLACED");
  }

  @Test
  void aLoadThatIsNotKeptIsReported() {
    loadWhile(() -> cache.invalidate(KEY));
    loadWhile(() -> cache.invalidate(OTHER));
    assertThatThrownBy(
            () -> cache.getScoped(KEY, missed -> Loaded.of("bad").scopedTo(IpPrefix.of(OTHER))))
        .hasMessageContaining("does not contain");
    loadWhile(() -> cache.put(KEY, "put"));
    assertThat(told)
        .containsExactly("loaded EXPLICIT", "loaded EXPLICIT", "bad EXPLICIT", "loaded REPLACED");
  }

  @Test
  void aLoaderMayPutItsOwnResult() {
    loadWhile(() -> cache.put(KEY, "loaded"));
    assertThat(told).isEmpty();
  }

  @Test
  void countersThatAreFlushedOnRemovalAddUp() {
    LongAdder flushed = new LongAdder();
    IpCache<AtomicLong> counts =
        IpCache.newBuilder()
            .maximumSize(20)
            .expireAfterWrite(ofNanos(100))
            .ticker(clock::incrementAndGet)
            .build((key, count, cause) -> flushed.add(cause == Cause.REPLACED ? 0 : count.get()));
    IntStream.range(0, 4)
        .parallel()
        .forEach(
            seed ->
                new SplittableRandom(seed)
                    .ints(50_000, 0, 60)
                    .mapToObj(IpAddress::ofV4)
                    .forEach(
                        address -> {
                          counts.compute(
                              address,
                              (key, old) -> new AtomicLong(old == null ? 1 : old.get() + 1));
                          if (clock.get() % 100 == 0) {
                            counts.invalidate(IpPrefix.of(address, 30));
                          }
                        }));
    counts.invalidateAll();
    assertThat(flushed.sum()).isEqualTo(200_000);
  }
}
