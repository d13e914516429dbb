package io.kntrie.ip;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calls run out of heap or of stack at each point in turn. Another thread then uses what is left.
 */
class ErrorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"map heap", "map stack", "cache heap", "cache stack"})
  void othersGoOnAndTheContentsAreWhole(String scenario) throws Exception {
    ChildJvm.assertSucceeds(
        System.getProperty("java.home"),
        List.of("-Xmx8m", "-Xss256k", "-XX:+UseSerialGC", "-XX:-UseTLAB"),
        Starved.class,
        scenario);
  }

  private interface Subject {
    /** Makes one of a fixed series of calls. */
    void call(int step);

    void check();
  }

  private static void require(boolean condition, String claim) {
    if (!condition) {
      throw new AssertionError("Untrue: " + claim);
    }
  }

  private static int scrambled(int step) {
    return (step * 0x9E37_79B9) >>> 20;
  }

  /** A call that fails must change nothing, so the map is known exactly. */
  private static final class MapSubject implements Subject {
    private final ConcurrentLong2ObjectTrieMap<String> map = new ConcurrentLong2ObjectTrieMap<>();
    private final boolean[] present = new boolean[4096];

    @Override
    public void call(int step) {
      int key = scrambled(step);
      if (step % 101 == 0) {
        map.trim();
      } else if (step % 11 == 0) {
        map.snapshot();
      } else if (step % 3 == 0) {
        map.remove(key);
        present[key] = false;
      } else {
        map.put(key, "");
        present[key] = true;
      }
    }

    @Override
    public void check() {
      List<Long> keys = new ArrayList<>();
      for (int key = 0; key < present.length; key++) {
        require(map.containsKey(key) == present[key], "it has the keys that were put");
        if (present[key]) {
          keys.add((long) key);
        }
      }
      require(keys.equals(new ArrayList<>(map.snapshot().keySet())), "they are in order");
      require(map.size() == keys.size() && map.tailMap(0L).size() == keys.size(), "it counts them");
      map.put(-1, "");
      require(map.pollFirstEntry().equals(Map.entry(-1L, "")), "it can be edited");
    }
  }

  private static final class CacheSubject implements Subject {
    private static final int SIZE = 200;
    private long now;
    private final IpCache<String> cache =
        IpCache.newBuilder()
            .maximumSize(SIZE)
            .v6KeyLength(128)
            .expireAfterWrite(Duration.ofNanos(2000))
            .ticker(() -> now)
            .build();

    private static IpAddress addressOf(int id) {
      return id % 2 == 0 ? IpAddress.ofV4(id) : IpAddress.ofV6(1 + id % 3, id);
    }

    @Override
    public void call(int step) {
      now++;
      IpAddress address = addressOf(scrambled(step) % 512);
      switch (step % 7) {
        case 0 -> cache.invalidate(IpPrefix.of(address, address.bitLength() - 2));
        case 1, 2 -> cache.get(address, missed -> "loaded");
        case 3 -> cache.compute(address, (key, old) -> "computed");
        default -> cache.put(address, "put");
      }
    }

    @Override
    public void check() {
      requireCounted();
      for (int id = 0; id < 512; id++) {
        require(cache.compute(addressOf(id), (key, old) -> "") != null, "no key is held");
      }
      requireCounted();
      require(cache.estimatedSize() == SIZE, "it fills up to its size");
    }

    private void requireCounted() {
      cache.cleanUp();
      List<IpPrefix> keys = new ArrayList<>();
      cache.forEach((key, value) -> keys.add(key));
      require(keys.size() == cache.estimatedSize(), "the policy knows every entry");
    }
  }

  static final class Starved {
    private static final int CRUMBS = 300;
    private static final Object[] ballast = new Object[5000];
    private static int step;
    private static int failures;

    private Starved() {}

    public static void main(String[] args) {
      Subject subject = args[0].startsWith("map") ? new MapSubject() : new CacheSubject();
      while (step < 2000) {
        subject.call(step++); // Classes must load while there is room.
      }
      subject.check();
      for (int round = 0; round < (args[0].endsWith("heap") ? 3 : 300); round++) {
        if (args[0].endsWith("heap")) {
          callInAFullHeap(subject);
        } else {
          callAtEachDepth(subject);
        }
        CompletableFuture.runAsync(subject::check).join();
      }
      require(failures >= CRUMBS, "calls have failed");
    }

    /** Frees a crumb after each failure. */
    private static void callInAFullHeap(Subject subject) {
      Object[] crumbs = new Object[CRUMBS];
      Arrays.setAll(crumbs, index -> new byte[0]);
      for (int bytes = 1 << 20, pieces = 0; bytes > 0; ) {
        try {
          ballast[pieces] = new byte[bytes];
          pieces++;
        } catch (OutOfMemoryError full) {
          bytes /= 4;
        }
      }
      for (int left = CRUMBS, end = step + 400; left > 0 && step < end; ) {
        try {
          subject.call(step++);
        } catch (OutOfMemoryError expected) {
          failures++;
          crumbs[--left] = null;
        }
      }
      Arrays.fill(ballast, null);
    }

    /** Recurses until the stack is full, and makes a call at each level until one succeeds. */
    @SuppressWarnings("InfiniteRecursion")
    private static void callAtEachDepth(Subject subject) {
      try {
        callAtEachDepth(subject);
      } catch (StackOverflowError full) {
        failures++;
        subject.call(step++);
      }
    }
  }
}
