package io.kntrie.bench.suite;

import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs cells under JMH.
 *
 * @param millis the length of an iteration
 */
record CellRunner(int forks, int millis, boolean polluted) {
  Result run(Cell cell) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + cell.benchmark() + "$")
            .param("polluted", Boolean.toString(polluted))
            .operationsPerInvocation(cell.batch())
            .forks(forks)
            // The JIT takes three times as long over the code that writes.
            .warmupIterations(cell.benchmark().matches("Reads.*|Routes.match") ? 4 : 12)
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(5)
            .measurementTime(TimeValue.milliseconds(millis))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    cell.parameters().forEach(options::param);
    try {
      RunResult run = new Runner(options.build()).runSingle();
      var times = run.getPrimaryResult().getStatistics();
      var allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
      return new Result(
          cell.row(),
          cell.contender(),
          times.getMean(),
          times.getMeanErrorAt(0.95),
          allocation == null ? 0 : allocation.getScore(),
          "");
    } catch (RunnerException e) {
      return Result.failed(cell, causeOf(e));
    }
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
}
