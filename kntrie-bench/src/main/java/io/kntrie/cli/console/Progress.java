package io.kntrie.cli.console;

import io.kntrie.bench.text.Text;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One line on a terminal's standard error, while work goes on for more than a few seconds. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_MILLIS = 3000;
  private static final long PERIOD_MILLIS = 500;

  /** The line must not wrap, or it could not be wiped. */
  private static final int MAX_WIDTH = 79;

  private final PrintWriter err;
  private final String work;
  private final @Nullable Timer timer;
  private final long start = System.nanoTime();
  private final AtomicLong count = new AtomicLong();
  private int shown;
  private boolean closed;

  /** {@code work} shows the count in place of a pair of braces. */
  public Progress(PrintWriter err, boolean isShown, String work) {
    this.err = err;
    this.work = work;
    timer = isShown ? new Timer(true) : null;
    if (timer != null) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              show();
            }
          },
          DELAY_MILLIS,
          PERIOD_MILLIS);
    }
  }

  public static Progress of(CommandSpec command, String work) {
    return new Progress(command.commandLine().getErr(), Streams.of(command).showsProgress(), work);
  }

  /** Only one thread counts. */
  public void step() {
    count.lazySet(count.getPlain() + 1);
  }

  synchronized void show() {
    if (!closed) {
      String line =
          Text.format("%d s: ", (System.nanoTime() - start) / 1_000_000_000)
              + work.replace("{}", Text.format("%,d", count.get()));
      line = line.substring(0, Math.min(line.length(), MAX_WIDTH));
      err.print('\r' + line);
      err.flush();
      shown = Math.max(shown, line.length());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
    }
    err.print(shown == 0 ? "" : '\r' + " ".repeat(shown) + '\r');
    err.flush();
  }
}
