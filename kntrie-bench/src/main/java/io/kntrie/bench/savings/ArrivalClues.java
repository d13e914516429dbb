package io.kntrie.bench.savings;

import static io.kntrie.bench.hprof.ObjectGraph.NONE;

import io.kntrie.bench.hprof.ObjectGraph;

/**
 * Guesses from a map's nodes whether its keys arrived in order. It matters because a trie fills its
 * leaves to the brim when they do, and otherwise leaves room in each.
 */
final class ArrivalClues {
  /** Fewer neighbours in bins, or high nodes, than this can look ordered by chance. */
  private static final int MIN_CLUES = 16;

  /** Counters and times lie closer than this on average, and hashes and random numbers do not. */
  private static final double MAX_GAP_OF_A_SEQUENCE = 0x1p32;

  /** A node with this many levels below it is not affected by keys that come a little late. */
  private static final int HIGH_LEVEL = 6;

  private final ObjectGraph graph;
  private final MapFamily family;
  private long nodes;
  private long redNodes;
  private long highNodes;
  private long highRedNodes;
  private long pairs;
  private long risingPairs;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  ArrivalClues(ObjectGraph graph, MapFamily family) {
    this.graph = graph;
    this.family = family;
  }

  static long keyOf(ObjectGraph graph, long node) {
    return graph.number(graph.reference(node, "key"), "value");
  }

  void add(long node, long key) {
    nodes++;
    least = Math.min(least, key);
    greatest = Math.max(greatest, key);
    if (family == MapFamily.TREE) {
      int red = graph.number(node, "color") == 0 ? 1 : 0;
      redNodes += red;
      if (isHigh(node)) {
        highNodes++;
        highRedNodes += red;
      }
    } else if (!family.isSorted()) {
      long next = graph.reference(node, "next");
      pairs += next == NONE ? 0 : 1;
      risingPairs += next != NONE && keyOf(graph, next) > key ? 1 : 0;
    }
  }

  private boolean isHigh(long node) {
    long below = node;
    for (int level = 0; level < HIGH_LEVEL && below != NONE; level++) {
      below = graph.reference(below, "left");
    }
    return below != NONE;
  }

  boolean suggestOrder() {
    if (family == MapFamily.TREE) {
      // Keys in order leave red nodes only along one edge, and shuffled ones make half of all red.
      return redNodes < nodes / 4 || (highNodes >= MIN_CLUES && highRedNodes < highNodes / 8);
    } else if (pairs >= MIN_CLUES) {
      // A bin lists its keys mostly as they came. Shuffled ones rise half of the time.
      return risingPairs > pairs * 3 / 4;
    }
    // A map without such traces is judged by what its keys look like.
    double range = (double) greatest - (double) least;
    boolean fillsTheInts = range > 0x1p30 && least == (int) least && greatest == (int) greatest;
    return range / (double) nodes < MAX_GAP_OF_A_SEQUENCE && !fillsTheInts;
  }
}
