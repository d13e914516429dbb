package io.kntrie.ip.internal.cache;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Follows the changes to the index, and names the entries that must go: those that have expired,
 * and only then those that the policy evicts. A writer that finds it busy leaves its change in a
 * buffer and goes on; whoever has the lock empties that.
 */
final class Upkeep<V> {
  /** A writer waits for the lock if the buffer has more changes than this. */
  private static final int MAX_BUFFERED = 64;

  /** Each new entry clears away this many expired ones; above one, that outruns them. */
  private static final int EXPIRED_PER_WRITE = 2;

  private record Change<V>(@Nullable Slot<V> removed, @Nullable Slot<V> added) {}

  private final List<Index<V>> indexes;
  private final Queue<Change<V>> buffer = new ConcurrentLinkedQueue<>();
  private final AtomicInteger buffered = new AtomicInteger();

  @GuardedBy("this")
  private final Policy<V> policy;

  /** The policy's entries that can expire. */
  @GuardedBy("this")
  private Deadlines<V> deadlines = new Deadlines<>();

  /** Whether a thread has the lock. It calls {@link #tryCatchUp} when it has released it. */
  private volatile boolean busy;

  private volatile int size;

  /** Whether an error may have left it out of step with the index. Setting it takes no call. */
  volatile boolean damaged;

  Upkeep(List<Index<V>> indexes, Policy<V> policy) {
    this.indexes = indexes;
    this.policy = policy;
  }

  int size() {
    if (!damaged) {
      return size;
    }
    AtomicInteger count = new AtomicInteger();
    indexes.forEach(index -> index.forEach(slot -> count.incrementAndGet()));
    return count.get();
  }

  /** Takes a change in, now or soon. */
  void submit(Call<V> call, @Nullable Slot<V> removed, @Nullable Slot<V> added) {
    if (!busy) {
      work(call, removed, added, 0);
      return;
    }
    buffer.add(new Change<>(removed, added));
    if (buffered.incrementAndGet() > MAX_BUFFERED) {
      work(call, null, null, 0);
    }
  }

  /** Takes in the changes that would otherwise be left with no thread, and tells if it did. */
  boolean tryCatchUp(Call<V> call) {
    boolean needed = !buffer.isEmpty() && !busy;
    if (needed) {
      work(call, null, null, 0);
    }
    return needed;
  }

  /** Lets go of a batch of expired entries, and tells whether there may be more. */
  boolean expireSome(Call<V> call) {
    work(call, null, null, MAX_BUFFERED);
    return call.victims.size() >= MAX_BUFFERED;
  }

  private synchronized void work(
      Call<V> call, @Nullable Slot<V> removed, @Nullable Slot<V> added, int toExpire) {
    busy = true;
    try {
      if (damaged) {
        damaged = false;
        repair(call);
      }
      Change<V> next;
      for (int left = 2 * MAX_BUFFERED; left > 0 && (next = buffer.poll()) != null; left--) {
        buffered.decrementAndGet();
        apply(call, next.removed(), next.added());
      }
      apply(call, removed, added);
      expire(call, toExpire);
      if (size != policy.size()) {
        size = policy.size();
      }
    } catch (Throwable failure) {
      damaged = true;
      throw failure;
    } finally {
      busy = false;
    }
  }

  /** Changes of several threads may come in any order, so an entry may be gone before it is new. */
  @GuardedBy("this")
  private void apply(Call<V> call, @Nullable Slot<V> removed, @Nullable Slot<V> added) {
    boolean adds = added != null && Policy.isNew(added);
    if (removed != null) {
      if (Policy.isKept(removed)) {
        deadlines.remove(removed);
        if (added != null && adds) {
          policy.addInPlaceOf(removed, added);
          deadlines.add(added);
        }
      }
      policy.remove(removed);
    }
    if (added != null && adds) {
      expire(call, EXPIRED_PER_WRITE);
      if (Policy.isNew(added)) {
        add(call, added);
      }
    }
  }

  @GuardedBy("this")
  private void add(Call<V> call, Slot<V> slot) {
    Slot<V> evicted = policy.add(slot, call.justStored);
    deadlines.add(slot);
    if (evicted != null) {
      deadlines.remove(evicted);
      call.victims.add(new Call.Victim<>(evicted, Cause.SIZE));
    }
  }

  @GuardedBy("this")
  private void expire(Call<V> call, int limit) {
    Slot<V> slot;
    for (int left = call.timed ? limit : 0;
        left > 0 && (slot = deadlines.pollExpired(call.now)) != null;
        left--) {
      policy.retire(slot);
      call.victims.add(new Call.Victim<>(slot, Cause.EXPIRED));
    }
  }

  /** Other writes go on meanwhile, and their changes then find some of their work done. */
  @GuardedBy("this")
  @SuppressWarnings("GuardedBy") // The lambdas run at once.
  private void repair(Call<V> call) {
    deadlines = new Deadlines<>();
    policy.forEach(
        slot -> {
          if (indexes.stream().anyMatch(index -> index.holds(slot))) {
            deadlines.add(slot);
          } else {
            policy.remove(slot);
          }
        });
    for (Index<V> index : indexes) {
      index.forEach(
          slot -> {
            if (Policy.isNew(slot)) {
              apply(call, null, slot);
            } else if (!Policy.isKept(slot)) {
              Cause cause = call.findsExpired(slot) ? Cause.EXPIRED : Cause.SIZE;
              call.victims.add(new Call.Victim<>(slot, cause));
            }
          });
    }
  }
}
