package io.kntrie.bench.jmh;

import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Filling maps from empty in the keys' own order, and emptying them in random order. */
public class Writes extends Timed {
  /** Small maps come in many key sets, or the branch predictor would learn the one. */
  private static final int MIN_BATCH = 100_000;

  @Param("TRIE")
  Contender map;

  @Param("random")
  String keys;

  @Param("1000")
  int size;

  private long[][] keySets;
  private long[][] removals;

  /** The operations in a batch. */
  public static int batch(int size) {
    return Math.max(1, MIN_BATCH / size) * size;
  }

  @Setup
  public void drawKeys(BenchmarkParams params) throws IOException {
    keySets = new long[batch(size) / size][];
    removals = new long[keySets.length][];
    for (int i = 0; i < keySets.length; i++) {
      keySets[i] = KeySource.keys(keys, size, i);
      removals[i] = Probes.shuffled(keySets[i]);
    }
    Subject subject = fill(0);
    for (long key : removals[0]) {
      check(subject.get(key) != null);
      if (operationOf(params).equals("remove")) {
        subject.remove(key);
        check(subject.get(key) == null);
      }
    }
  }

  private Subject fill(int keySet) {
    return map.create().fill(keySets[keySet], VALUE);
  }

  /** Full maps, built outside the timing. */
  @State(Scope.Benchmark)
  public static class Full {
    private Subject[] subjects;

    @Setup(Level.Invocation)
    public void fill(Writes writes) {
      subjects = new Subject[writes.keySets.length];
      for (int i = 0; i < subjects.length; i++) {
        subjects[i] = writes.fill(i);
      }
    }
  }

  @Benchmark
  public int put() {
    int built = 0;
    for (int i = 0; i < keySets.length; i++) {
      built += fill(i).get(keySets[i][0]) == null ? 0 : 1;
    }
    return built;
  }

  @Benchmark
  public void remove(Full full) {
    for (int i = 0; i < removals.length; i++) {
      Subject subject = full.subjects[i];
      for (long key : removals[i]) {
        subject.remove(key);
      }
    }
  }
}
