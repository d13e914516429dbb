package io.kntrie.bench.jmh;

import io.kntrie.bench.maps.Contender;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Mixed operations, as real systems have them. */
public class Workloads extends Timed {
  @Param("TRIE")
  Contender map;

  @Param("WINDOW")
  Workload workload;

  /**
   * What {@code TreeMap} answers. The runner works it out, to keep this JVM's type profiles clean.
   */
  @Param("0")
  long expected;

  private Workload.Run run;

  @Setup
  public void start() {
    run = workload.start(map);
    check(Workload.digest(run) == expected);
    System.gc();
  }

  @Benchmark
  public long mixed() {
    return run.batch();
  }
}
