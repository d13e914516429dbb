package io.kntrie.bench.hprof;

/** The records of a dump contradict each other. The message holds none of the program's data. */
public final class DamagedDumpException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DamagedDumpException(String fault) {
    super("the heap dump is damaged: " + fault);
  }
}
