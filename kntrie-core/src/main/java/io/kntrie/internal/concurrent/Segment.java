package io.kntrie.internal.concurrent;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.trie.Trie;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A fixed range of keys with its trie, the lock of its writers, and a version for its readers. The
 * version is odd from {@link #edit} until {@link #unlock}, and for good once it is retired.
 */
@SuppressWarnings("serial") // Only the lock's class is serializable.
final class Segment extends ReentrantLock {
  private static final long RETIRED = -1;
  private static final VarHandle VERSION = field("version", long.class);
  private static final VarHandle SIZE = field("size", int.class);

  final long low;
  final long high;

  @GuardedBy("this")
  private final Trie trie;

  private volatile long version;

  /** The size after the last edit. */
  private volatile int size;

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

  private static VarHandle field(String name, Class<?> type) {
    try {
      return MethodHandles.lookup().findVarHandle(Segment.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Segment has no " + name, e);
    }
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

  /** The trie, for a read whose result counts only if it then passes {@link #validate}. */
  @SuppressWarnings("GuardedBy") // SharedTrie argues why.
  Trie unchecked() {
    return trie;
  }

  /** The leaf of the nearest key from {@code probe} on, as unchecked as the trie. */
  @Nullable Leaf leafNear(long probe, boolean upwards) {
    return upwards ? unchecked().ceilingLeaf(probe) : unchecked().floorLeaf(probe);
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

  /** Takes the lock to work at {@code key}. */
  void lockAt(long key, int spins) {
    if (!tryLock()) {
      noteConflict(key);
      lockSoon(spins);
    }
    holderKey = key;
  }

  private void lockSoon(int spins) {
    for (int spin = 0; spin < spins; spin++) {
      Thread.onSpinWait();
      if (!isLocked() && tryLock()) {
        return;
      }
    }
    lock();
  }

  /** The trie, to be read. */
  @GuardedBy("this")
  Trie trie() {
    return trie;
  }

  /** The trie, to be changed. Readers fail from now until the lock is released. */
  @GuardedBy("this")
  Trie edit() {
    VERSION.setOpaque(this, version | 1);
    VarHandle.storeStoreFence();
    return trie;
  }

  @Override
  @SuppressWarnings("GuardedBy") // It is held until the last line.
  public void unlock() {
    long stamp = version;
    if (isBusy(stamp) && stamp != RETIRED) {
      heat = Math.max(0, heat - 1);
      SIZE.setRelease(this, trie.size());
      VERSION.setRelease(this, stamp + 1);
    }
    super.unlock();
  }

  /** Fails all readers and writers for good. Other segments may then change this one's nodes. */
  @GuardedBy("this")
  void retire() {
    version = RETIRED;
  }

  boolean isRetired() {
    return version == RETIRED;
  }
}
