package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpCacheRemovalListener;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a cache, with their expiry and eviction. It is thread-safe. A change is made
 * between {@link #begin} and {@link #finish}, both of which may run a user's code, and so take no
 * lock of the caller's with them.
 */
public final class Store<V> {
  private final Index<V> v4;
  private final Index<V> v6;
  private final Upkeep<V> upkeep;
  private final LongSupplier clock;
  private final long idle;
  private final @Nullable IpCacheRemovalListener<? super V> listener;

  /** Until an entry can expire, no write needs the clock. */
  private volatile boolean timed;

  /** An entry expires when it has not been used for {@code idle}. */
  public Store(
      int maximumSize,
      int v4KeyLength,
      int v6KeyLength,
      LongSupplier hits,
      LongSupplier clock,
      long idle,
      @Nullable IpCacheRemovalListener<? super V> listener) {
    v4 = new Index<>(v4KeyLength);
    v6 = new Index<>(v6KeyLength);
    upkeep = new Upkeep<>(this::drop, new Policy<>(maximumSize, hits));
    this.clock = clock;
    this.idle = idle;
    this.listener = listener;
  }

  public int size() {
    return upkeep.size();
  }

  public long evictions() {
    return upkeep.evictions();
  }

  /** The value of the longest match that has not expired, which counts as a use of it. */
  public @Nullable V use(IpAddress address) {
    Index<V> index = indexOf(address);
    Slot<V> slot = index.match(address, Integer.MAX_VALUE);
    while (slot != null && !slot.tryUse(clock, idle)) {
      slot = index.match(address, slot.length() - 1);
    }
    return slot == null ? null : slot.value();
  }

  private Index<V> indexOf(IpAddress address) {
    return address.isV4() ? v4 : v6;
  }

  /** Removes this very entry, and tells whether it was still there. */
  private boolean drop(Slot<V> slot) {
    return indexOf(slot.address()).remove(slot);
  }

  /** Visits the entries within a prefix that have not expired. */
  public void forEachCovered(IpPrefix prefix, BiConsumer<? super IpPrefix, ? super V> action) {
    indexOf(prefix.address())
        .forEachCovered(
            prefix,
            slot -> {
              if (!slot.isTimed() || slot.isLiveAt(clock.getAsLong())) {
                action.accept(slot.prefix(), slot.value());
              }
            });
  }

  /** Starts a change that stores an entry of this lifetime, if any. */
  public Write<V> begin(long lifetime) {
    if (!timed && (lifetime != Slot.FOREVER || idle != Slot.FOREVER)) {
      timed = true;
    }
    return timed ? new Write<>(true, clock.getAsLong()) : new Write<>(false, 0);
  }

  public void put(Write<V> write, IpPrefix prefix, V value, long lifetime) {
    Slot<V> slot = Slot.of(prefix, value, write.now, lifetime, idle);
    write.removed(indexOf(prefix.address()).set(prefix, slot), Cause.REPLACED);
    write.added = slot;
  }

  public void remove(Write<V> write, IpPrefix prefix) {
    write.removed(indexOf(prefix.address()).set(prefix, null), Cause.EXPLICIT);
  }

  public void removeCovered(Write<V> write, IpPrefix prefix) {
    indexOf(prefix.address())
        .forEachCovered(prefix, slot -> write.removed(drop(slot) ? slot : null, Cause.EXPLICIT));
  }

  public void removeCovering(Write<V> write, IpAddress address) {
    Index<V> index = indexOf(address);
    Deque<IpPrefix> widestFirst = new ArrayDeque<>();
    for (Slot<V> slot = index.match(address, Integer.MAX_VALUE);
        slot != null;
        slot = index.match(address, slot.length() - 1)) {
      widestFirst.push(slot.prefix());
    }
    widestFirst.forEach(prefix -> remove(write, prefix));
  }

  /** Evicts for a change, and tells the listener. */
  public void finish(Write<V> write) {
    if (write.added != null || !write.removals.isEmpty()) {
      Write<V> own = write.sequel();
      upkeep.submit(write, own);
      report(write);
      report(own);
    }
  }

  public void removeExpired() {
    Write<V> own = begin(Slot.FOREVER);
    upkeep.cleanUp(own);
    report(own);
  }

  private void report(Write<V> write) {
    if (listener == null) {
      return;
    }
    for (Write.Removal<V> removal : write.removals) {
      try {
        listener.onRemoval(removal.slot().prefix(), removal.slot().value(), removal.cause());
      } catch (Throwable e) { // The other removals must still be told.
        System.getLogger("io.kntrie.ip.IpCache")
            .log(System.Logger.Level.WARNING, "A removal listener has failed", e);
      }
    }
  }
}
