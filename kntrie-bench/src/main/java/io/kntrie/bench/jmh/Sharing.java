package io.kntrie.bench.jmh;

import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Threads that get, put and remove random keys of one map, which holds about half of those keys.
 */
public class Sharing extends Timed {
  @Param("TRIE_CONCURRENT")
  Contender map;

  @Param("random")
  String keys;

  @Param("1000")
  int size;

  @Param("0")
  int percentWrites;

  private Subject subject;
  private long[] probes;

  @Setup
  public void build() throws IOException {
    long[] all = Probes.shuffled(KeySource.keys(keys, 2 * size, 1));
    subject = map.create().fill(Arrays.copyOf(all, all.length / 2), VALUE);
    check(subject.get(all[0]) != null && subject.get(all[all.length - 1]) == null);
    probes =
        new SplittableRandom(2)
            .ints(Math.max(all.length * 2, Probes.COUNT), 0, all.length)
            .mapToLong(i -> all[i])
            .toArray();
    System.gc();
  }

  @Benchmark
  public int mixed() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int found = 0;
    for (int i = random.nextInt(probes.length - BATCH), end = i + BATCH; i < end; i++) {
      int choice = random.nextInt(200);
      if (choice >= 2 * percentWrites) {
        found += subject.get(probes[i]) == null ? 0 : 1;
      } else if (choice % 2 == 0) {
        subject.put(probes[i], VALUE);
      } else {
        subject.remove(probes[i]);
      }
    }
    return found;
  }
}
