package io.kntrie.bench.footprint;

import org.openjdk.jol.info.GraphStats;

/** Measures object graphs with JOL. */
public final class Heap {
  static {
    // Sizes come from the JVM; the debugger that JOL would attach for addresses is not needed.
    System.setProperty("jol.skipHotspotSAAttach", "true");
    // Without it, JOL cannot look into lambdas and records.
    System.setProperty("jol.magicFieldOffset", "true");
  }

  private Heap() {}

  /** The bytes of an object and of everything that it refers to. */
  public static long bytes(Object root) {
    return GraphStats.parseInstance(root).totalSize();
  }
}
