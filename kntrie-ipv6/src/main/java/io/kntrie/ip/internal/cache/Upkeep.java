package io.kntrie.ip.internal.cache;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells the policy of writes, and removes what it evicts and what has expired. A writer that finds
 * the policy busy leaves its write in a buffer and goes on; whoever has the lock empties that.
 */
final class Upkeep<V> {
  /** A writer waits for the lock beyond this many, which is thus how far the size can overshoot. */
  private static final int MAX_BUFFERED = 64;

  /** Each write looks at this many entries for expired ones; above one, the sweep outruns them. */
  private static final int SWEPT_PER_WRITE = 2;

  /** Takes an entry out of the index, and tells whether it was still there. */
  private final Predicate<Slot<V>> drop;

  private final ReentrantLock lock = new ReentrantLock();
  private final Queue<Write<V>> buffer = new ConcurrentLinkedQueue<>();
  private final AtomicInteger buffered = new AtomicInteger();

  @GuardedBy("lock")
  private final Policy<V> policy;

  @GuardedBy("lock")
  private boolean hasHadExpiry;

  // Written under the lock.
  private volatile int size;
  private final AtomicLong evictions = new AtomicLong();

  Upkeep(Predicate<Slot<V>> drop, Policy<V> policy) {
    this.drop = drop;
    this.policy = policy;
  }

  int size() {
    return size;
  }

  long evictions() {
    return evictions.get();
  }

  /**
   * Takes a write in, now or soon. Entries that this thread removes meanwhile go to {@code own}.
   */
  void submit(Write<V> write, Write<V> own) {
    if (lock.tryLock()) {
      work(write, 0, own);
      return;
    }
    buffer.add(write);
    if (buffered.incrementAndGet() > MAX_BUFFERED) {
      lock.lock();
      work(null, 0, own);
    } else if (lock.tryLock()) { // The holder may have left before it could see the write.
      work(null, 0, own);
    }
  }

  /** Takes in all writes, and removes all expired entries. */
  void cleanUp(Write<V> own) {
    lock.lock();
    work(null, Integer.MAX_VALUE, own);
  }

  /** Releases the lock that the caller has taken, and leaves no write behind without a thread. */
  private void work(@Nullable Write<V> write, int swept, Write<V> own) {
    workOnce(write, swept, own);
    while (!buffer.isEmpty() && !lock.hasQueuedThreads() && lock.tryLock()) {
      workOnce(null, 0, own);
    }
  }

  private void workOnce(@Nullable Write<V> write, int swept, Write<V> own) {
    try {
      Write<V> next;
      for (int left = 2 * MAX_BUFFERED; left > 0 && (next = buffer.poll()) != null; left--) {
        buffered.decrementAndGet();
        apply(next, own);
      }
      if (write != null) {
        apply(write, own);
      }
      sweep(swept, own);
      size = policy.size();
    } finally {
      lock.unlock();
    }
  }

  /** Writes of several threads may come in any order, which the policy allows for. */
  @GuardedBy("lock")
  private void apply(Write<V> write, Write<V> own) {
    Slot<V> added = write.added;
    boolean placed = added == null;
    for (Write.Removal<V> removal : write.removals) {
      placed = placed || policy.tryReplace(removal.slot(), requireNonNull(added));
      policy.remove(removal.slot());
    }
    if (added != null) {
      hasHadExpiry |= added.isTimed();
      sweep(SWEPT_PER_WRITE, own);
      Slot<V> evicted = placed ? null : policy.add(added, own);
      if (evicted != null && drop.test(evicted)) {
        own.removed(evicted, Cause.SIZE);
        evictions.lazySet(evictions.get() + (own.findsExpired(evicted) ? 0 : 1));
      }
    }
  }

  @GuardedBy("lock")
  private void sweep(int count, Write<V> own) {
    for (int left = hasHadExpiry ? Math.min(count, policy.size()) : 0; left > 0; left--) {
      Slot<V> slot = requireNonNull(policy.sweep());
      if (own.findsExpired(slot)) {
        own.removed(drop.test(slot) ? slot : null, Cause.EXPIRED);
        policy.retire(slot);
      }
    }
  }
}
