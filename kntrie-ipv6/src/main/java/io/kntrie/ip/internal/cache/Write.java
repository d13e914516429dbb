package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpCacheRemovalListener.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one call has done to the {@link Index}, for the policy and the listener to learn once the
 * caller holds no lock. It does not change after it has been handed to {@link Upkeep}.
 */
public final class Write<V> {
  /** An entry that has left the index. */
  record Removal<V>(Slot<V> slot, Cause cause) {}

  final long now;

  /** False if it began before any entry could expire, and so has not read the clock. */
  private final boolean timed;

  @Nullable Slot<V> added;

  /** What its thread has just stored, and so does not evict for the writes of others. */
  @Nullable Slot<V> spared;

  /** If an entry was added, at most the one that it replaced. */
  final List<Removal<V>> removals = new ArrayList<>(0);

  Write(boolean timed, long now) {
    this.timed = timed;
    this.now = now;
  }

  /** An empty write at the same time. */
  Write<V> sequel() {
    Write<V> sequel = new Write<>(timed, now);
    sequel.spared = added;
    return sequel;
  }

  boolean findsExpired(Slot<?> slot) {
    return timed && !slot.isLiveAt(now);
  }

  void removed(@Nullable Slot<V> slot, Cause cause) {
    if (slot != null) {
      removals.add(new Removal<>(slot, findsExpired(slot) ? Cause.EXPIRED : cause));
    }
  }
}
