package io.kntrie.internal.concurrent;

/**
 * When threads wait and segments split. Tests choose values at which a few calls reach every path.
 *
 * @param maxSegments at least 3
 * @param splitHeat the heat at which a segment is split
 * @param minDistance how many entries apart two rivals must be for a split to part them; at least 2
 * @param spins how often a thread looks at a busy segment before it parks
 */
public record Tuning(int maxSegments, int splitHeat, int minDistance, int spins) {
  /** The heat of a conflict, where an edit cools by one: up to one edit in 50 may have one. */
  static final int CONFLICT_HEAT = 50;

  /**
   * Evenly spread writers need about 40 segments each to stay that cool. Twenty conflicts cost
   * about as much as a split, rivals that are closer share cache lines anyway, and the spins
   * outlast any edit but a rebuild.
   */
  public static final Tuning DEFAULT =
      new Tuning(
          Math.min(64 * Runtime.getRuntime().availableProcessors(), 1024),
          20 * CONFLICT_HEAT,
          32,
          256);
}
