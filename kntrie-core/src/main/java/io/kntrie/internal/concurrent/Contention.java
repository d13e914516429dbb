package io.kntrie.internal.concurrent;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What threads record when they get in each other's way at a segment. Most maps never see that, so
 * a segment gets this object at its first conflict or reservation, and then keeps it.
 */
final class Contention {
  /** A writer looks at a reservation ever more rarely, down to once in this many nanoseconds. */
  private static final long LONGEST_PAUSE = 1_000_000;

  /**
   * The thread that is copying the segment's trie, which no one may edit meanwhile. Set under the
   * segment's lock.
   */
  volatile @Nullable Thread reservedBy;

  /** The times that the segment was hot and could not be split. Its lock guards this. */
  int refusals;

  // Any thread writes these four without the lock. They only steer splits, so a race is harmless.

  int heat;
  private long holderKey;

  /** The keys of the two threads in the last conflict. */
  long rivalKey;

  long otherRivalKey;

  /** Until there has been a conflict, the ends of the segment stand for the rivals. */
  Contention(long low, long high) {
    rivalKey = low;
    otherRivalKey = high;
  }

  void noteEdit(long key) {
    holderKey = key;
    heat = Math.max(0, heat - 1);
  }

  void noteConflict(long key) {
    heat += Tuning.CONFLICT_HEAT;
    rivalKey = key;
    otherRivalKey = holderKey;
  }

  /** No one wakes the waiters, since that takes a call, which could fail. */
  void awaitRelease() {
    boolean interrupted = false;
    for (long nanos = 1000; reservedBy != null; nanos = Math.min(2 * nanos, LONGEST_PAUSE)) {
      interrupted |= Thread.interrupted(); // or it could not park
      LockSupport.parkNanos(this, nanos);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
