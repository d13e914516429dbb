package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * On JDK 21, a virtual thread that parks while it holds a monitor keeps its carrier, perhaps from
 * the very thread that it waits for.
 */
class VirtualThreadsTest {
  enum Load {
    MAP,
    CACHE;

    List<Callable<Object>> tasks(int count, int calls) {
      Consumer<SplittableRandom> call = this == MAP ? mapCall() : cacheCall();
      return IntStream.range(0, count)
          .mapToObj(SplittableRandom::new)
          .map(
              random ->
                  Executors.callable(
                      () -> IntStream.range(0, calls).forEach(each -> call.accept(random))))
          .toList();
    }
  }

  private static Consumer<SplittableRandom> mapCall() {
    var map = new ConcurrentLong2ObjectTrieMap<String>();
    return random -> {
      switch (random.nextInt(10)) {
        case 0, 1 -> map.snapshot();
        case 2, 3 -> map.pollLastEntry();
        default -> map.put(random.nextLong(5000), "");
      }
      if (random.nextInt(2000) == 0) {
        map.trim();
      }
    };
  }

  private static Consumer<SplittableRandom> cacheCall() {
    IpCache<String> cache =
        IpCache.newBuilder()
            .maximumSize(2000)
            .v6KeyLength(128)
            .expireAfterWrite(Duration.ofMillis(20))
            .build();
    return random -> {
      int id = random.nextInt(20_000);
      IpAddress address = id % 2 == 0 ? IpAddress.ofV4(id) : IpAddress.ofV6(1 + id % 5, id);
      switch (random.nextInt(20)) {
        case 0 -> cache.invalidate(IpPrefix.of(address, address.bitLength() - 4));
        case 1 -> cache.compute(address, (key, old) -> "computed");
        default -> cache.get(address, missed -> "loaded");
      }
    };
  }

  /** This needs no virtual threads, and so runs on any JDK. */
  @ParameterizedTest
  @EnumSource
  void noThreadWaitsToBeWokenWhileItHoldsAMonitor(Load load) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(16, work -> new Thread(work, "worker"));
    List<Future<Object>> results = load.tasks(16, 20_000).stream().map(threads::submit).toList();
    threads.shutdown();
    List<ThreadInfo> pinned = new ArrayList<>();
    while (!threads.isTerminated()) {
      for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(true, false)) {
        if (thread.getThreadName().equals("worker")
            && thread.getThreadState() == Thread.State.WAITING
            && thread.getLockedMonitors().length > 0) {
          pinned.add(thread);
        }
      }
      Thread.sleep(2);
    }
    for (Future<Object> result : results) {
      result.get();
    }
    assertThat(pinned).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void virtualThreadsFinish(Load load) throws Exception {
    String jdk21 = System.getProperty("kntrie.jdk21");
    assumeTrue(jdk21 != null || Runtime.version().feature() >= 21, "Set kntrie.jdk21");
    ChildJvm.assertSucceeds(
        jdk21 != null ? jdk21 : System.getProperty("java.home"),
        List.of("-Djdk.virtualThreadScheduler.parallelism=2"),
        Server.class,
        load.name());
  }

  static final class Server {
    private Server() {}

    public static void main(String[] args) throws Exception {
      Load load = Load.valueOf(args[0]);
      var threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      for (var tasks : List.of(load.tasks(32, 20_000), load.tasks(50_000, 10))) {
        for (Future<Object> result : threads.invokeAll(tasks)) {
          result.get();
        }
      }
    }
  }
}
