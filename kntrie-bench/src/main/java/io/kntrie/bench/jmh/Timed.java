package io.kntrie.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * What all benchmarks share. Each method does a batch of operations, and the runner says how many.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public abstract class Timed {
  /** The operations in a batch, unless a benchmark says otherwise. */
  public static final int BATCH = 1024;

  static final Object VALUE = new Object();

  @Param("false")
  boolean polluted;

  private final HeapWarmUp heap = new HeapWarmUp();

  @Setup
  public final void pollute() {
    if (polluted) {
      Pollution.run();
    }
  }

  @Setup(Level.Iteration)
  public final void warmHeap() {
    heap.catchUp();
  }

  static String operationOf(BenchmarkParams params) {
    return params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
  }

  /** A peer is timed only on what it gets right. */
  static void check(boolean right) {
    if (!right) {
      throw new IllegalStateException("wrong answers");
    }
  }
}
