package io.kntrie.bench.jmh;

import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A map of a steady size: one operation appends a key and polls the first entry. */
public class Queues extends Timed {
  /** A power of two, and too many for a branch predictor to learn. */
  private static final int GAPS = 1 << 16;

  /** Keeps the keys from running out, however long the benchmark runs. */
  private static final long MAX_GAP = 1L << 28;

  @Param("TRIE")
  Contender map;

  @Param("random")
  String keys;

  @Param("1000")
  int size;

  private Subject queue;
  private long[] gaps;
  private long last;
  private int position;

  /** The keys rise by the gaps that the shape has when sorted, over and over. */
  @Setup
  public void fill() throws IOException {
    long[] sorted = Probes.sorted(KeySource.keys(keys, GAPS + 1, 1));
    gaps = new long[GAPS];
    for (int i = 0; i < GAPS; i++) {
      int at = i % (sorted.length - 1);
      gaps[i] = 1 + Long.remainderUnsigned(sorted[at + 1] - sorted[at] - 1, MAX_GAP);
    }
    queue = map.create();
    last = 1L << 40;
    for (int i = 0; i < size; i++) {
      queue.put(next(), i);
    }
    for (int i = 0; i < size + BATCH; i++) {
      queue.put(next(), size + i);
      check(Integer.valueOf(i).equals(queue.pollFirst()));
    }
  }

  private long next() {
    return last += gaps[position++ & (GAPS - 1)];
  }

  @Benchmark
  public int queue() {
    int polled = 0;
    for (int i = 0; i < BATCH; i++) {
      queue.put(next(), VALUE);
      polled += queue.pollFirst() == null ? 0 : 1;
    }
    return polled;
  }
}
