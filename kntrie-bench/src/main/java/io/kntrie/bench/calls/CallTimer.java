package io.kntrie.bench.calls;

import java.util.List;

/** Times calls on one class of map. */
public interface CallTimer {
  /**
   * Builds the map that the next calls are made on, by putting the first keys in their order. The
   * maps of {@link MapCall#FILL} take each set in turn, so that no branch can be learnt by heart.
   */
  void fill(List<long[]> keySets);

  /** The nanoseconds of one turn, which is the same work for every class of map. */
  long time(MapCall call);

  /** A sum of what the last turn's calls returned. */
  long checksum();
}
