package io.kntrie.internal.node;

/** Where a leaf is expected to grow, and how many free slots and keys it keeps there. */
public enum Growth {
  /** No spare room at all: for keys that are not expected to change. */
  NONE,
  DOWNWARDS,
  UPWARDS,
  ANYWHERE;

  /** Growing by an eighth wastes 6% on average, for eight copies of each entry. */
  private static final int SLACK_DIVISOR = 8;

  /** Few leaves grow at one end. A sixth still keeps consecutive keys within 5 bytes each. */
  private static final int EDGE_SLACK_DIVISOR = 6;

  /** A small leaf doubles instead, up to this many slots, because each resize has a fixed cost. */
  private static final int MAX_DOUBLING = 32;

  /** The growth that an edit suggests, from the number of entries on either side of it. */
  public static Growth at(int before, int after) {
    if (after == 0) {
      return UPWARDS;
    }
    return before == 0 ? DOWNWARDS : ANYWHERE;
  }

  /** Whether a leaf should shrink. The gap to what growth leaves free is the hysteresis. */
  static boolean isWasteful(int size, int capacity) {
    return capacity > size + size / 2 + 2 * Math.min(size, MAX_DOUBLING);
  }

  int capacity(int size) {
    return size + slack(size);
  }

  /** The quiet end keeps a little, or growing at both ends in turn would resize every time. */
  int start(int size) {
    int slack = slack(size);
    return switch (this) {
      case NONE, ANYWHERE -> slack / 2;
      case DOWNWARDS -> slack - slack / 6;
      case UPWARDS -> slack / 6;
    };
  }

  private int slack(int size) {
    int share = this == ANYWHERE ? size / SLACK_DIVISOR : size / EDGE_SLACK_DIVISOR;
    return this == NONE ? 0 : Math.max(share, Math.min(size, MAX_DOUBLING));
  }

  /** How far below its first key a leaf of this span should reach. */
  long reachBelow(long span) {
    return reach(span, DOWNWARDS);
  }

  /** How far above its last key a leaf of this span should reach. */
  public long reachAbove(long span) {
    return reach(span, UPWARDS);
  }

  private long reach(long span, Growth side) {
    if (this == NONE) {
      return 0;
    }
    return this == side ? span >>> 1 : span >>> 4;
  }
}
