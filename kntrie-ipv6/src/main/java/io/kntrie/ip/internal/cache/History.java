package io.kntrie.ip.internal.cache;

/**
 * The {@link Usage} of keys that have left the cache: two for each entry that it has room for, each
 * under a fingerprint, in 32 bits. It is not thread-safe.
 */
final class History {
  /** No usage is this, since a frequency starts at 1. */
  static final int NONE = 0;

  /** The records in a bucket, which has one for each element of {@link #KEPT_FILLS}. */
  private static final int BUCKET = 4;

  private static final int MIN_BUCKETS = 16;

  /** Twice as many would have more records than an array can hold. */
  private static final int MAX_BUCKETS = 1 << 28;

  /**
   * How long each record of a bucket stays at least, so that some keys are known however many
   * others pass before they return.
   */
  private static final int[] KEPT_FILLS = {9, 6, 0, 0};

  private final int buckets;

  /** Empty until {@link #open}, so that a cache which never fills pays nothing. */
  private int[] records = {};

  History(int maximumSize) {
    buckets = Math.max(MIN_BUCKETS, Math.min(maximumSize / 2, MAX_BUCKETS));
  }

  void open() {
    if (records.length == 0) {
      records = new int[buckets * BUCKET];
    }
  }

  private int bucketOf(long hash) {
    return (int) (((hash >>> Integer.SIZE) * buckets) >>> Integer.SIZE) * BUCKET;
  }

  private static int fingerprint(long hash) {
    return (int) hash & ~Usage.MASK;
  }

  /** Forgets a key that has come back, and returns its usage or {@link #NONE}. */
  int take(long hash) {
    for (int at = bucketOf(hash), end = Math.min(at + BUCKET, records.length); at < end; at++) {
      int record = records[at];
      if (record != NONE && (record & ~Usage.MASK) == fingerprint(hash)) {
        records[at] = NONE;
        return record & Usage.MASK;
      }
    }
    return NONE;
  }

  /** Keeps a key in place of the one in its bucket that is the least likely to come back. */
  void remember(long hash, int usage, int tick) {
    if (records.length > 0) {
      int first = bucketOf(hash);
      int weakest = first + BUCKET - 1;
      for (int at = weakest - 1; at >= first; at--) {
        boolean kept =
            records[at] != NONE
                && Usage.idle(records[at] & Usage.MASK, tick)
                    < KEPT_FILLS[at - first] * Usage.TICKS_PER_FILL;
        weakest = !kept && rate(records[at], tick) < rate(records[weakest], tick) ? at : weakest;
      }
      records[weakest] = fingerprint(hash) | usage;
    }
  }

  private static float rate(int record, int tick) {
    return (float) (record & Usage.MAX_FREQUENCY) / (Usage.idle(record & Usage.MASK, tick) + 1);
  }
}
