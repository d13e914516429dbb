package io.kntrie.bench.jmh;

import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * One thread appends to a log and drops its oldest entry, while the others read floors anywhere in
 * it. One of them is timed, and the rest run beside it.
 */
public class SharedLog extends Timed {
  private static final int GAP = 1000;

  /** The writer tells how far it is after so many entries. */
  private static final int STRIDE = 64;

  @Param("TRIE_CONCURRENT")
  Contender map;

  @Param("1000")
  int size;

  @Param("2")
  int users;

  private final List<Thread> others = new ArrayList<>();
  private Subject log;
  private volatile long newest;

  @Setup
  public void start(BenchmarkParams params) {
    log = map.create();
    for (long index = 1; index <= size; index++) {
      log.put(index * GAP, VALUE);
    }
    newest = (long) size * GAP;
    check(log.floorValue(newest + 1) != null && log.floorValue(GAP - 1) == null);
    for (int other = 1; other < users; other++) {
      boolean writes = other == 1 && operationOf(params).equals("floor");
      Thread thread = new Thread(() -> repeat(writes));
      others.add(thread);
      thread.start();
    }
  }

  private void repeat(boolean writes) {
    while (!Thread.interrupted()) {
      if (writes) {
        append();
      } else {
        floor();
      }
    }
  }

  @TearDown
  public void stop() {
    others.forEach(Thread::interrupt);
  }

  @Benchmark
  public void append() {
    long key = newest;
    for (int i = 1; i <= BATCH; i++) {
      key += GAP;
      log.put(key, VALUE);
      log.pollFirst();
      if (i % STRIDE == 0) {
        newest = key;
      }
    }
  }

  @Benchmark
  public int floor() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int found = 0;
    for (int i = 0; i < BATCH; i++) {
      found += log.floorValue(newest - random.nextLong((long) size * GAP)) == null ? 0 : 1;
    }
    return found;
  }
}
