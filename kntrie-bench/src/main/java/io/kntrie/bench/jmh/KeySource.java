package io.kntrie.bench.jmh;

import io.kntrie.bench.keys.KeyFile;
import io.kntrie.bench.keys.KeyShape;
import io.kntrie.bench.keys.Probes;
import java.io.IOException;
import java.nio.file.Path;

/** Resolves the name of a key shape, or the path of a key file, to keys. */
public final class KeySource {
  private KeySource() {}

  /** A file gives all its keys, in random order, whatever the size and the seed. */
  public static long[] keys(String source, int size, long seed) throws IOException {
    for (KeyShape shape : KeyShape.values()) {
      if (shape.label().equals(source)) {
        return shape.keys(size, seed);
      }
    }
    return Probes.shuffled(KeyFile.read(Path.of(source), null, false).keys());
  }
}
