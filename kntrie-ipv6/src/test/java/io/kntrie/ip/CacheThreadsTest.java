package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The timeout only turns a deadlock into a failure. */
@Timeout(120)
class CacheThreadsTest {
  private static final int THREADS = 6;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final IpCache<Integer> cache = IpCache.newBuilder().maximumSize(5000).build();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  private void onEachThread(Consumer<SplittableRandom> work) throws Exception {
    List<Future<?>> results = new ArrayList<>();
    for (int seed = 0; seed < THREADS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      results.add(threads.submit(() -> work.accept(random)));
    }
    for (Future<?> result : results) {
      result.get();
    }
  }

  @Test
  void concurrentMissesLoadOnce() throws Exception {
    AtomicIntegerArray loads = new AtomicIntegerArray(4000);
    onEachThread(
        random -> {
          for (int host = 0; host < loads.length(); host++) {
            assertThat(
                    cache.get(
                        IpAddress.ofV4(host), address -> loads.incrementAndGet(address.toV4())))
                .isOne();
          }
        });
    assertThat(cache.stats().loadCount()).isEqualTo(loads.length());
  }

  @Test
  void aSlowLoaderBlocksNoOtherKeyAndItsFailureLeavesNothing() throws Exception {
    CompletableFuture<Void> started = new CompletableFuture<>();
    CompletableFuture<Integer> answer = new CompletableFuture<>();
    Future<Integer> slow =
        threads.submit(
            () ->
                cache.get(
                    IpAddress.ofV4(1), address -> started.complete(null) ? answer.join() : null));
    started.get();
    assertThat(cache.get(IpAddress.ofV4(2), address -> 2)).isEqualTo(2);
    assertThat(cache.getIfPresent(IpAddress.ofV4(1))).isNull();
    answer.completeExceptionally(new IllegalStateException("no answer"));
    assertThatThrownBy(slow::get).hasRootCauseMessage("no answer");
    assertThat(cache.get(IpAddress.ofV4(1), address -> 1)).isOne();
  }

  @Test
  void computeIsAtomic() throws Exception {
    onEachThread(
        random -> {
          for (int i = 0; i < 9000; i++) {
            cache.compute(
                IpAddress.ofV6(1 + i % 3, random.nextLong()),
                (key, count) -> count == null ? 1 : count + 1);
          }
        });
    assertThat(List.of(1, 2, 3))
        .allMatch(subnet -> cache.getIfPresent(IpAddress.ofV6(subnet, 0)) == THREADS * 3000);
  }

  @Test
  void nothingFromBeforeAnInvalidationIsSeenAfterIt() throws Exception {
    AtomicInteger source = new AtomicInteger();
    AtomicInteger invalidated = new AtomicInteger();
    onEachThread(
        random -> {
          for (int i = 0; i < 20_000; i++) {
            if (random.nextInt(20) == 0) {
              int version = source.incrementAndGet();
              cache.invalidate(IpPrefix.parse("0.0.0.0/16"));
              invalidated.accumulateAndGet(version, Math::max);
            }
            int atLeast = invalidated.get();
            assertThat(
                    cache.getScoped(
                        IpAddress.ofV4(random.nextInt(16)),
                        address ->
                            IpCache.Loaded.of(source.get()).scopedTo(IpPrefix.of(address, 30))))
                .isGreaterThanOrEqualTo(atLeast);
          }
        });
  }

  @Test
  void readersGetTheirOwnValuesWhileNodesChurn() throws Exception {
    onEachThread(
        random -> {
          for (int i = 0; i < 60_000; i++) {
            int id = random.nextInt(random.nextBoolean() ? 500 : 40_000);
            IpAddress address = id % 2 == 0 ? IpAddress.ofV4(id * 7) : IpAddress.ofV6(id, id);
            assertThat(cache.get(address, missed -> id)).isEqualTo(id);
            if (i % 5000 == 0) {
              cache.invalidate(IpPrefix.of(address, 20));
            }
          }
        });
    assertThat(cache.estimatedSize()).isLessThanOrEqualTo(5000);
    assertThat(cache.stats().hitCount() + cache.stats().missCount()).isEqualTo(THREADS * 60_000L);
  }
}
