package io.kntrie.bench.jmh;

/**
 * Touches the young generation, as a program that has run for a while has done. The first use of a
 * page costs a fault, which in a virtual machine can quadruple the time of a {@code put}.
 */
final class HeapWarmUp {
  private static final int CHUNK = 64 * 1024;

  private long touchedHeap;

  @SuppressWarnings("UnusedVariable") // Writing to it keeps the JIT from dropping the garbage.
  private byte[] sink = {};

  /** Makes as much garbage as the heap holds, for each new size that the heap takes. */
  void catchUp() {
    while (touchedHeap < Runtime.getRuntime().totalMemory()) {
      touchedHeap = Runtime.getRuntime().totalMemory();
      for (long bytes = 0; bytes < touchedHeap; bytes += CHUNK) {
        sink = new byte[CHUNK];
      }
    }
  }
}
