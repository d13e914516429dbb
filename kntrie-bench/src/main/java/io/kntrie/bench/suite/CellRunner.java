package io.kntrie.bench.suite;

import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Runs cells under JMH.
 *
 * @param millis the length of an iteration
 */
record CellRunner(int forks, int millis, boolean polluted) {
  /** A batch of this many writes takes about a second, and warms the JIT up by itself. */
  private static final int LONG_BATCH = 500_000;

  /** The cells of a row take turns, so that a noisy minute does not fall on one of them. */
  List<Result> run(List<BenchCell> row) {
    List<Samples> samples = row.stream().map(Samples::new).toList();
    for (int fork = 0; fork < forks; fork++) {
      samples.forEach(Samples::addFork);
    }
    return samples.stream().map(Samples::result).toList();
  }

  private Options optionsOf(BenchCell cell) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + cell.benchmark() + "$")
            .param("polluted", Boolean.toString(polluted))
            .operationsPerInvocation(cell.batch())
            .threads(cell.threads())
            .forks(1)
            .warmupIterations(warmUps(cell))
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(5)
            .measurementTime(TimeValue.milliseconds(millis))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    cell.parameters().forEach(options::param);
    return options.build();
  }

  /** The JIT takes longer over code that writes, and longest over a mix of operations. */
  private static int warmUps(BenchCell cell) {
    if (cell.benchmark().matches("Reads.*|Routes.match")) {
      return 4;
    }
    if (cell.benchmark().matches("Workloads.*|Algebra.*")) {
      return 25;
    }
    return cell.batch() >= LONG_BATCH ? 2 : 10;
  }

  /** JMH hands a benchmark's exception over as a suppressed one. */
  private static String causeOf(Throwable failure) {
    Throwable inner =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    if (inner != null) {
      return causeOf(inner);
    }
    return failure.getMessage() == null ? failure.getClass().getSimpleName() : failure.getMessage();
  }

  /** The iterations of one cell, from all its JVMs. */
  private final class Samples {
    private final BenchCell cell;
    private final ListStatistics times = new ListStatistics();
    private final ListStatistics allocated = new ListStatistics();
    private String failure = "";

    Samples(BenchCell cell) {
      this.cell = cell;
    }

    void addFork() {
      if (!failure.isEmpty()) {
        return;
      }
      try {
        RunResult run = new Runner(optionsOf(cell)).runSingle();
        run.getAggregatedResult()
            .getIterationResults()
            .forEach(iteration -> times.addValue(iteration.getPrimaryResult().getScore()));
        var allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
        // The profiler counts set-up too: the refilling between two batches of removals, and now
        // and then a warm-up of the heap, which the median leaves out.
        allocated.addValue(
            allocation == null || cell.benchmark().equals("Writes.remove")
                ? Double.NaN
                : allocation.getStatistics().getPercentile(50));
      } catch (RunnerException e) {
        failure = causeOf(e);
      }
    }

    Result result() {
      return failure.isEmpty()
          ? new Result(
              cell.row(),
              cell.contender(),
              times.getMean(),
              times.getMeanErrorAt(0.95),
              allocated.getMean(),
              "")
          : Result.failed(cell, failure);
    }
  }
}
