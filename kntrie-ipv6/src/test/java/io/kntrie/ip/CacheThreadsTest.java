package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void anInterruptDoesNotEndAWaitAndStaysSet() throws Exception {
    CompletableFuture<Void> started = new CompletableFuture<>();
    Thread waiter = Thread.currentThread();
    Future<Integer> loader =
        threads.submit(
            () ->
                cache.get(
                    IpAddress.ofV4(1),
                    address -> {
                      started.complete(null);
                      while (cache.stats().missCount() < 2
                          || waiter.getState() == Thread.State.RUNNABLE) {
                        LockSupport.parkNanos(100_000);
                      }
                      waiter.interrupt();
                      return 1;
                    }));
    started.get();
    assertThat(cache.get(IpAddress.ofV4(1), address -> 2)).isOne();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(loader.get()).isOne();
  }

  @Test
  void aListenerHoldsUpNoOtherWriter() throws Exception {
    CompletableFuture<Void> told = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    IpCache<Integer> one =
        IpCache.newBuilder()
            .maximumSize(1)
            .build(
                (key, value, cause) -> {
                  if (told.complete(null)) {
                    released.join();
                  }
                });
    one.put(IpAddress.ofV4(1), 1);
    Future<Integer> evicting = threads.submit(() -> one.get(IpAddress.ofV4(2), address -> 2));
    told.get();
    assertThat(one.compute(IpAddress.ofV4(2), (key, old) -> old + 1)).isEqualTo(3);
    one.invalidateAll();
    one.cleanUp();
    released.complete(null);
    assertThat(evicting.get()).isEqualTo(2);
  }

  @Test
  void everyValueIsEitherThereOrReportedOnce() throws Exception {
    AtomicIntegerArray ends = new AtomicIntegerArray(THREADS * 30_000);
    AtomicInteger values = new AtomicInteger();
    IpCache<Integer> small =
        IpCache.newBuilder()
            .maximumSize(300)
            .v6KeyLength(128)
            .ticker(values::get)
            .build((key, value, cause) -> ends.incrementAndGet(value));
    onEachThread(
        random -> {
          for (int i = 0; i < 30_000; i++) {
            int id = random.nextInt(2 << random.nextInt(11));
            IpAddress address = id % 2 == 0 ? IpAddress.ofV4(id) : IpAddress.ofV6(1 + id % 7, id);
            IpPrefix scope = IpPrefix.of(address, address.bitLength() - random.nextInt(3));
            small.put(scope, values.getAndIncrement(), Duration.ofNanos(random.nextInt(3000)));
            switch (random.nextInt(50)) {
              case 0 -> small.invalidate(address);
              case 1 -> small.invalidate(IpPrefix.of(address, address.bitLength() - 4));
              default -> small.getIfPresent(address);
            }
          }
        });
    assertThat(small.estimatedSize()).isLessThanOrEqualTo(300);
    small.cleanUp();
    List<Integer> there = new ArrayList<>();
    small.forEach((key, value) -> there.add(value));
    assertThat(there).hasSize(small.estimatedSize());
    there.forEach(ends::incrementAndGet);
    assertThat(IntStream.range(0, ends.length()).map(ends::get).distinct()).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"10.0.0.0/8, 10.1.2.0/24", "10.0.0.0/8, 10.1.2.3/32", "2001:db8::/32, 2001:db8::/60"})
  void aScopeNeverShowsThroughALongerOne(String wide, String narrow) throws Exception {
    IpPrefix outer = IpPrefix.parse(wide);
    IpPrefix inner = IpPrefix.parse(narrow);
    Future<?> writer =
        threads.submit(
            () -> {
              for (int round = 0; round < 30_000; round++) {
                cache.put(inner, 1);
                cache.put(outer, 2);
                if (round % 2 == 0) {
                  cache.invalidateAll();
                } else {
                  cache.invalidate(inner.address());
                }
              }
            });
    int wrong = 0;
    while (!writer.isDone()) {
      wrong += Objects.equals(cache.getIfPresent(inner.address()), 2) ? 1 : 0;
    }
    writer.get();
    assertThat(wrong).isZero();
  }
}
