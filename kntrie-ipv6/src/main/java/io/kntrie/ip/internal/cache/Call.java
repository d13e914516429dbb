package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpCacheRemovalListener;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call that writes to a cache: its time, and what it has left to do. It has one thread. */
final class Call<V> {
  /** An entry that the policy has let go, and that is still in the index. */
  record Victim<V>(Slot<V> slot, Cause cause) {}

  private record Removal<V>(IpPrefix key, V value, Cause cause) {}

  final long now;

  /** False if it began before any entry could expire, and so has not read the clock. */
  final boolean timed;

  /** The entry that it has stored, and so does not evict for the writes of others. */
  @Nullable Slot<V> justStored;

  final List<Victim<V>> victims = new ArrayList<>(0);

  /** The entries that it has removed for lack of room or of time. */
  int evictions;

  private final @Nullable IpCacheRemovalListener<? super V> listener;
  private final List<Removal<V>> removals = new ArrayList<>(0);

  Call(boolean timed, long now, @Nullable IpCacheRemovalListener<? super V> listener) {
    this.timed = timed;
    this.now = now;
    this.listener = listener;
  }

  boolean findsExpired(Slot<?> slot) {
    return timed && !slot.isLiveAt(now);
  }

  /** Notes that an entry has given way to another or to none. A value that stays has not left. */
  void replaced(Slot<V> old, @Nullable Slot<V> successor, boolean expired) {
    if (expired) {
      evicted(old, Cause.EXPIRED);
    } else if (successor == null) {
      left(old, Cause.EXPLICIT);
    } else if (successor.value() != old.value()) {
      left(old, Cause.REPLACED);
    }
  }

  void evicted(Slot<V> slot, Cause cause) {
    evictions++;
    left(slot, cause);
  }

  private void left(Slot<V> slot, Cause cause) {
    if (listener != null) {
      left(slot.prefix(), slot.value(), cause);
    }
  }

  void left(IpPrefix key, V value, Cause cause) {
    removals.add(new Removal<>(key, value, cause));
  }

  /** Tells the listener of the values that have left. */
  void report() {
    for (int index = 0; listener != null && index < removals.size(); index++) {
      Removal<V> removal = removals.get(index);
      try {
        listener.onRemoval(removal.key(), removal.value(), removal.cause());
      } catch (Throwable e) { // The other removals must still be told.
        System.getLogger("io.kntrie.ip.IpCache")
            .log(System.Logger.Level.WARNING, "A removal listener has failed", e);
      }
    }
  }
}
