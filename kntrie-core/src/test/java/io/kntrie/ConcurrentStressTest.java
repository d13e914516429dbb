package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** More threads than cores. The timeout only turns a deadlock into a failure. */
@Timeout(300)
class ConcurrentStressTest {
  private static final int THREADS =
      Math.min(2 * Runtime.getRuntime().availableProcessors() + 2, 64);

  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  private void onEachThread(IntConsumer work) throws Exception {
    List<Callable<Object>> tasks =
        IntStream.range(0, THREADS)
            .mapToObj(id -> Executors.callable(() -> work.accept(id)))
            .toList();
    for (Future<?> result : threads.invokeAll(tasks)) {
      result.get();
    }
  }

  static Stream<ConcurrentLong2ObjectTrieMap<Long>> maps() {
    return Stream.of(
        new ConcurrentLong2ObjectTrieMap<>(), ConcurrentMaps.restless(KeyOrder.SIGNED, 8));
  }

  /** Every eighth key stays, each other belongs to one thread, and each value is its key. */
  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "DENSE", "STRIDED", "RIBS", "RUNS"})
  void readersSeeWhatStaysWhileWritersChurn(KeyShape shape) throws Exception {
    long[] keys = LongStream.of(shape.distinct(9000)).sorted().toArray();
    var map = new ConcurrentLong2ObjectTrieMap<Long>();
    LongStream.of(keys).forEach(key -> map.put(key, (Long) key));
    boolean[] absent = new boolean[keys.length];
    onEachThread(
        id -> {
          SplittableRandom random = new SplittableRandom(id);
          for (int round = 0; round < 150_000; round++) {
            int at = random.nextInt(keys.length - 8);
            long key = keys[at];
            if (at % 8 != 0 && (at / 8) % THREADS == id) {
              Long old = absent[at] ? map.put(key, (Long) key) : map.remove(key);
              require(absent[at] ? old == null : old == key, "an edit finds the last");
              absent[at] = !absent[at];
            }
            Long value = map.get(key);
            require(value == null ? at % 8 != 0 : value == key, "a key has its value");
            long floor = map.floorKey(key, 0);
            require(keys[at & -8] <= floor && floor <= key, "no floor passes a key that stays");
            Map.Entry<Long, Long> higher = map.higherEntry(key);
            require(
                higher.getKey().equals(higher.getValue())
                    && key < higher.getKey()
                    && higher.getKey() <= keys[(at & -8) + 8],
                "nor does a higher entry");
            if (round % 30_000 == 1000 * id) {
              checkWalk(map.descendingMap(), keys);
              map.trim();
            }
          }
        });
    assertThat(map.keySet())
        .containsExactlyElementsOf(
            IntStream.range(0, keys.length)
                .filter(at -> !absent[at])
                .mapToObj(at -> keys[at])
                .toList());
    assertThat(map.size()).isEqualTo(map.keySet().stream().count());
  }

  private static void checkWalk(Map<Long, Long> descending, long[] keys) {
    int at = keys.length - 1;
    for (Map.Entry<Long, Long> entry : descending.entrySet()) {
      for (; keys[at] != entry.getKey(); at--) {
        require(at % 8 != 0, "an iterator goes in order, and sees each key that stays");
      }
      require(entry.getValue() == keys[at--], "an entry has its value");
    }
    require(at == -1, "an iterator reaches the end");
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError("Broken: " + rule);
    }
  }

  @ParameterizedTest
  @MethodSource("maps")
  void eachEntryIsPolledOnceAndNoIncrementIsLost(ConcurrentLong2ObjectTrieMap<Long> map)
      throws Exception {
    int each = 4000;
    AtomicLong next = new AtomicLong();
    AtomicIntegerArray polled = new AtomicIntegerArray(THREADS * each);
    var queue = map.tailMap(0L);
    onEachThread(
        id -> {
          for (int i = 0; i < each; i++) {
            queue.put(next.getAndIncrement(), (Long) 0L);
            map.merge(-1L - i % 5, 1L, Long::sum);
            if (i >= 100) {
              polled.incrementAndGet(
                  (i % 2 == 0 ? queue.pollFirstEntry() : queue.pollLastEntry())
                      .getKey()
                      .intValue());
            }
          }
        });
    queue.keySet().forEach(key -> polled.incrementAndGet(key.intValue()));
    assertThat(IntStream.range(0, polled.length()).map(polled::get).distinct()).containsExactly(1);
    assertThat(map.headMap(0L).values()).hasSize(5).containsOnly((long) THREADS * each / 5);
  }

  /** Each thread raises a counter at the low end and then one at the high end. */
  @ParameterizedTest
  @MethodSource("maps")
  void aSnapshotIsOfOneInstantAndStaysSo(ConcurrentLong2ObjectTrieMap<Long> map) throws Exception {
    LongStream.range(-500, 500).forEach(key -> map.put(key, (Long) 0L));
    onEachThread(
        id -> {
          for (long count = 1; count < 2000; count++) {
            map.put(-500L + id, (Long) count);
            map.put(400L + id, (Long) count);
            var snapshot = map.snapshot();
            Map<Long, Long> seen = new TreeMap<>(snapshot.headMap(-400L));
            for (long other = 0; other < THREADS; other++) {
              long lead = snapshot.get(-500 + other) - snapshot.get(400 + other);
              require(lead == 0 || lead == 1, "the counters are in step");
            }
            require(seen.equals(snapshot.headMap(-400L)), "it does not change");
          }
        });
    assertThat(map).containsEntry(400L, 1999L);
  }

  @Test
  void noOneWaitsForAFunction() throws Exception {
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    map.put(1L, "old");
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<String> suffix = new CompletableFuture<>();
    List<String> seen = new ArrayList<>();
    Future<String> slow =
        threads.submit(
            () ->
                map.compute(
                    1L,
                    (key, old) -> {
                      seen.add(old);
                      started.countDown();
                      return old + suffix.join();
                    }));
    started.await();
    assertThat(map.get(1L)).isEqualTo("old");
    assertThat(map.put(1L, "new")).isEqualTo("old");
    suffix.complete("!");
    assertThat(slow.get()).isEqualTo("new!");
    assertThat(seen).containsExactly("old", "new");
  }

  @Test
  void keysThatThreadsPutSideBySideStaySmall() throws Exception {
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    onEachThread(
        id -> new SplittableRandom(id).longs(1_000_000 / THREADS).forEach(key -> map.put(key, "")));
    assertThat((double) map.memoryUsage() / map.size()).isLessThan(17);
  }

  static Stream<ConcurrentLongTrieSet> sets() {
    return Stream.of(new ConcurrentLongTrieSet(), ConcurrentMaps.restlessSet(KeyOrder.SIGNED, 8));
  }

  /** A key's successful additions and removals take turns, so they differ by its presence. */
  @ParameterizedTest
  @MethodSource("sets")
  void eachChangeOfASetIsReportedToOneThread(ConcurrentLongTrieSet set) throws Exception {
    AtomicIntegerArray balance = new AtomicIntegerArray(500);
    onEachThread(
        id -> {
          SplittableRandom random = new SplittableRandom(id);
          for (int round = 0; round < 20_000; round++) {
            int key = random.nextInt(balance.length());
            if (random.nextBoolean()) {
              balance.addAndGet(key, set.add(key) ? 1 : 0);
            } else if (random.nextBoolean()) {
              balance.addAndGet(key, set.remove(key) ? -1 : 0);
            } else {
              Long polled = set.tailSet((long) key).pollFirst();
              if (polled != null) {
                balance.decrementAndGet(polled.intValue());
              }
            }
          }
        });
    for (int key = 0; key < balance.length(); key++) {
      assertThat(balance.get(key)).as("key %d", key).isEqualTo(set.contains(key) ? 1 : 0);
    }
  }

  /** Every eighth key stays, while the leaves around it pass between runs, bitmaps and arrays. */
  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "DENSE", "RUNS"})
  void readersOfASetSeeWhatStaysWhileWritersChurn(KeyShape shape) throws Exception {
    long[] keys = LongStream.of(shape.distinct(9000)).sorted().toArray();
    var set = new ConcurrentLongTrieSet(keys);
    onEachThread(
        id -> {
          SplittableRandom random = new SplittableRandom(id);
          for (int round = 1; round <= 40_000; round++) {
            int at = 8 * random.nextInt(keys.length / 8 - 1);
            long churned = keys[at + 1 + random.nextInt(7)];
            if (random.nextBoolean()) {
              set.add(churned);
            } else {
              set.remove(churned);
            }
            assertThat(set.contains(keys[at])).isTrue();
            assertThat(set.floor(churned, Long.MIN_VALUE)).isBetween(keys[at], churned);
            assertThat(set.higher(churned)).isBetween(churned + 1, keys[at + 8]);
            if (round % 10_000 == 0) {
              set.trim();
            }
          }
        });
  }
}
