package io.kntrie.internal.concurrent;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.trie.Trie;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A fixed range of keys with its trie, and a version for its readers. Its monitor is the lock of
 * its writers. The version is odd from {@link #beginEdit} until {@link #endEdit}, and for good once
 * it is retired.
 */
abstract sealed class Segment {
  /** A retired segment's version is odd, so that it reads as busy for good. */
  private static final long RETIRED = -1;

  // No VarHandles: each call of one allocates when it first runs, which endEdit must not.
  private static final AtomicLongFieldUpdater<Segment> VERSION =
      AtomicLongFieldUpdater.newUpdater(Segment.class, "version");
  private static final AtomicIntegerFieldUpdater<Segment> SIZE =
      AtomicIntegerFieldUpdater.newUpdater(Segment.class, "size");
  private static final AtomicReferenceFieldUpdater<Segment, Contention> CONTENTION =
      AtomicReferenceFieldUpdater.newUpdater(Segment.class, Contention.class, "contention");

  @GuardedBy("this")
  private final Trie trie;

  private volatile long version;

  /** The size after the last edit. */
  private volatile int size;

  /** Set once, so that all threads see one reservation. */
  private volatile @Nullable Contention contention;

  private Segment(Trie trie) {
    this.trie = trie;
    size = trie.size();
  }

  static Segment of(long low, long high, Trie trie) {
    return low == 0 && high == -1 ? new Lone(trie) : new Bounded(low, high, trie);
  }

  abstract long low();

  abstract long high();

  int size() {
    return size;
  }

  /** Whether a search in this direction need not look beyond this segment. */
  boolean reaches(long limit, boolean upwards) {
    return !(upwards ? Unsigned.less(high(), limit) : Unsigned.less(limit, low()));
  }

  /** The first key beyond this segment. */
  long beyond(boolean upwards) {
    return upwards ? high() + 1 : low() - 1;
  }

  long version() {
    return version;
  }

  /** Notes that a thread has found it busy, and returns the version after a brief wait. */
  long awaitStamp(long key, int spins) {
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

  /** Allocates at the first call, which therefore must not come during an edit. */
  Contention contention() {
    if (contention == null) {
      CONTENTION.compareAndSet(this, null, new Contention(low(), high()));
    }
    return requireNonNull(contention);
  }

  int heat() {
    Contention known = contention;
    return known == null ? 0 : known.heat;
  }

  void noteConflict(long key) {
    contention().noteConflict(key);
  }

  boolean isReserved() {
    Contention known = contention;
    return known != null && known.reservedBy != null;
  }

  /** Whether the holder of the lock may edit it. */
  boolean isWritable() {
    return !isReserved() && !isRetired();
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
    Contention known = contention;
    if (known != null) {
      known.noteEdit(key);
    }
    VERSION.lazySet(this, version + 1);
    VarHandle.storeStoreFence();
    return trie;
  }

  @GuardedBy("this")
  void endEdit() {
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

  /** The heap bytes without the trie. */
  long bytes() {
    return HeapSize.of(this) + HeapSize.of(contention);
  }

  /** The one segment of a map that threads have not cut. It needs neither bounds nor a row. */
  static final class Lone extends Segment implements Segments {
    private Lone(Trie trie) {
      super(trie);
    }

    @Override
    long low() {
      return 0;
    }

    @Override
    long high() {
      return -1;
    }

    @Override
    public int count() {
      return 1;
    }

    @Override
    public Segment get(int index) {
      return this;
    }

    @Override
    public int indexOf(long key) {
      return 0;
    }

    @Override
    public Segment segmentOf(long key) {
      return this;
    }

    @Override
    public List<Segment> overlapping(long low, long high) {
      return List.of(this);
    }

    @Override
    public long rowBytes() {
      return 0;
    }
  }

  /** One of several segments. */
  private static final class Bounded extends Segment {
    private final long low;
    private final long high;

    Bounded(long low, long high, Trie trie) {
      super(trie);
      this.low = low;
      this.high = high;
    }

    @Override
    long low() {
      return low;
    }

    @Override
    long high() {
      return high;
    }
  }
}
