package io.kntrie.bench.footprint;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/** Measures object graphs with JOL. */
public final class Heap {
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
}
