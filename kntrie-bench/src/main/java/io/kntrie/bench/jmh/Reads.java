package io.kntrie.bench.jmh;

import io.kntrie.bench.keys.KeySource;
import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.io.IOException;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Look-ups and scans in one map that was built by {@code put}. */
public class Reads extends Timed {
  private static final int RANGE = 16;

  @Param("TRIE")
  Contender map;

  @Param("random")
  String keys;

  @Param("1000")
  int size;

  private Subject subject;
  private long[] probes;
  private int position;

  @Setup
  public void build(BenchmarkParams params) throws IOException {
    long[] present = KeySource.keys(keys, size, 1);
    long[] sorted = Probes.sorted(present);
    String operation = operationOf(params);
    probes =
        switch (operation) {
          case "miss" -> Probes.misses(present);
          case "floor" -> Probes.between(present);
          default -> Probes.hits(present);
        };
    if (map == Contender.RADIX && operation.equals("floor")) {
      checkFloorValues(sorted);
    }
    subject = map.create().fill(present, VALUE);
    check(!operation.equals("scan") || subject.scanAll() == Arrays.stream(sorted).sum());
    for (int i = 0; i < 10 * BATCH; i++) {
      check(answers(operation, probes[i], sorted));
    }
    System.gc(); // A long-lived map has been moved by the collector.
  }

  /** For a map that tells only a floor's value: a copy of it holds each key as its value. */
  private void checkFloorValues(long[] sorted) {
    Subject copy = map.create();
    Arrays.stream(sorted).forEach(key -> copy.put(key, key));
    for (int i = 0; i < 10 * BATCH; i++) {
      check(Long.valueOf(floorOf(probes[i], sorted)).equals(copy.floorValue(probes[i])));
    }
  }

  private static long floorOf(long probe, long[] sorted) {
    int index = Arrays.binarySearch(sorted, probe);
    return sorted[index < 0 ? ~index - 1 : index];
  }

  private boolean answers(String operation, long probe, long[] sorted) {
    int index = Arrays.binarySearch(sorted, probe);
    return switch (operation) {
      case "floor" -> map == Contender.RADIX || subject.floor(probe) == floorOf(probe, sorted);
      case "range" ->
          subject.scanFrom(probe, RANGE)
              == Arrays.stream(sorted, index, Math.min(index + RANGE, sorted.length)).sum();
      default -> (subject.get(probe) != null) == (index >= 0);
    };
  }

  private int nextBatch() {
    position = (position + BATCH) & (Probes.COUNT - 1);
    return position;
  }

  @Benchmark
  public int get() {
    int found = 0;
    for (int i = nextBatch(), end = i + BATCH; i < end; i++) {
      found += subject.get(probes[i]) == null ? 0 : 1;
    }
    return found;
  }

  @Benchmark
  public int miss() {
    return get();
  }

  @Benchmark
  public long floor() {
    long sum = 0;
    for (int i = nextBatch(), end = i + BATCH; i < end; i++) {
      sum += subject.floor(probes[i]);
    }
    return sum;
  }

  /** One operation is a seek and 16 entries. */
  @Benchmark
  public long range() {
    long sum = 0;
    for (int i = nextBatch(), end = i + BATCH; i < end; i++) {
      sum += subject.scanFrom(probes[i], RANGE);
    }
    return sum;
  }

  /** One operation is an entry, and a batch is the map. */
  @Benchmark
  public long scan() {
    return subject.scanAll();
  }
}
