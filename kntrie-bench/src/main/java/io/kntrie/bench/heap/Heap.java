package io.kntrie.bench.heap;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/** Measures object graphs with JOL. */
public final class Heap {
  /** The one value of a structure that is to be weighed. */
  public static final Object VALUE = new Object();

  static {
    // Sizes come from the JVM; the debugger that JOL would attach for addresses is not needed.
    System.setProperty("jol.skipHotspotSAAttach", "true");
    // Without it, JOL cannot look into lambdas and records.
    System.setProperty("jol.magicFieldOffset", "true");
    // JOL warns about that debugger on standard output, where the tables go.
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      VM.current();
    } finally {
      System.setOut(out);
    }
  }

  private Heap() {}

  /** The bytes of an object and of everything that it refers to. */
  public static long bytes(Object root) {
    return GraphStats.parseInstance(root).totalSize();
  }

  /** The bytes of several structures together, with what they share counted once. */
  public static long bytesOfAll(List<?> structures) {
    Object[] roots = structures.toArray();
    return bytes(roots) - VM.current().sizeOf(roots);
  }

  /** The bytes for each entry of a structure, without its {@link #VALUE}. */
  public static double perEntry(Object structure, int entries) {
    return (double) (bytes(structure) - bytes(VALUE)) / entries;
  }
}
