package io.kntrie.internal.concurrent;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.trie.Trie;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A fixed range of keys with its trie, and a version for its readers. Its monitor is the lock of
 * its writers. The version is odd from {@link #beginEdit} until {@link #endEdit}, and for good once
 * it is retired.
 */
final class Segment {
  private static final long RETIRED = -1;

  /** A writer looks at a reservation ever more rarely, down to once in this many nanoseconds. */
  private static final long LONGEST_PAUSE = 1_000_000;

  // No VarHandles: each call of one allocates when it first runs, which endEdit must not.
  private static final AtomicLongFieldUpdater<Segment> VERSION =
      AtomicLongFieldUpdater.newUpdater(Segment.class, "version");
  private static final AtomicIntegerFieldUpdater<Segment> SIZE =
      AtomicIntegerFieldUpdater.newUpdater(Segment.class, "size");

  final long low;
  final long high;

  @GuardedBy("this")
  private final Trie trie;

  private volatile long version;

  /** The size after the last edit. */
  private volatile int size;

  /** The thread that is copying the trie, which no one may edit meanwhile. Set under the lock. */
  volatile @Nullable Thread reservedBy;

  // Any thread writes these four without the lock. They only steer splits, so a race is harmless.

  int heat;
  private long holderKey;

  /** The keys of the two threads in the last conflict. */
  long rivalKey;

  long otherRivalKey;

  /** The times that it was hot and could not be split. */
  @GuardedBy("this")
  int refusals;

  Segment(long low, long high, Trie trie) {
    this.low = low;
    this.high = high;
    this.trie = trie;
    size = trie.size();
    rivalKey = low;
    otherRivalKey = high;
  }

  int size() {
    return size;
  }

  /** Whether a search in this direction need not look beyond this segment. */
  boolean reaches(long limit, boolean upwards) {
    return !(upwards ? Unsigned.less(high, limit) : Unsigned.less(limit, low));
  }

  /** The first key beyond this segment. */
  long beyond(boolean upwards) {
    return upwards ? high + 1 : low - 1;
  }

  /** The version with which a read of {@code key} starts. If it is odd, the read cannot. */
  long stamp(long key, int spins) {
    long stamp = version;
    return isBusy(stamp) ? awaitStamp(key, spins) : stamp;
  }

  private long awaitStamp(long key, int spins) {
    noteConflict(key);
    long stamp = version;
    for (int spin = 0; spin < spins && isBusy(stamp) && stamp != RETIRED; spin++) {
      Thread.onSpinWait();
      stamp = version;
    }
    return stamp;
  }

  static boolean isBusy(long stamp) {
    return (stamp & 1) != 0;
  }

  /** The trie, for a thread that has reserved it, or whose read must pass {@link #validate}. */
  @SuppressWarnings("GuardedBy") // SharedTrie argues why.
  Trie unchecked() {
    return trie;
  }

  /** The leaf of the nearest key from {@code probe} on, as unchecked as the trie. */
  @Nullable Leaf leafNear(long probe, boolean upwards) {
    return unchecked().leafNear(probe, upwards);
  }

  /** Whether no edit has begun since a stamp that was not busy. */
  boolean validate(long stamp) {
    VarHandle.acquireFence();
    return version == stamp;
  }

  /** Throws a read's failure, unless an edit came between and may have caused it. */
  void excuse(RuntimeException failure, long stamp) {
    if (validate(stamp)) {
      throw failure;
    }
  }

  void noteConflict(long key) {
    heat += Tuning.CONFLICT_HEAT;
    rivalKey = key;
    otherRivalKey = holderKey;
  }

  /** Waits, with no lock, for a reservation to end, and briefly for an edit. */
  void awaitTurn(long key, int spins) {
    if (reservedBy != null) {
      awaitRelease();
    }
    stamp(key, spins);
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

  /** Whether the holder of the lock may edit it. */
  boolean isWritable() {
    return reservedBy == null && !isRetired();
  }

  /** The trie, to be read. */
  @GuardedBy("this")
  Trie trie() {
    return trie;
  }

  /** The trie, to be changed at {@code key}. Readers fail until {@link #endEdit}. */
  @GuardedBy("this")
  Trie beginEdit(long key) {
    Headroom.check();
    holderKey = key;
    VERSION.lazySet(this, version + 1);
    VarHandle.storeStoreFence();
    return trie;
  }

  @GuardedBy("this")
  void endEdit() {
    heat = Math.max(0, heat - 1);
    SIZE.lazySet(this, trie.size());
    VERSION.lazySet(this, version + 1);
  }

  /** Fails all readers and writers for good. Other segments may then change this one's nodes. */
  void retire() {
    version = RETIRED;
  }

  boolean isRetired() {
    return version == RETIRED;
  }
}
