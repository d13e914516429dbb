package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpCacheRemovalListener;
import io.kntrie.ip.IpCacheRemovalListener.Cause;
import io.kntrie.ip.IpPrefix;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a cache, with their expiry and eviction. It is thread-safe. A change is made
 * between {@link #begin} and {@link #finish}, both of which may run a user's code, and so take no
 * lock of the caller's with them.
 */
public final class Store<V> {
  private final Index<V> index = new Index<>();
  private final Upkeep<V> upkeep;
  private final LongSupplier clock;
  private final long idle;
  private final @Nullable IpCacheRemovalListener<? super V> listener;

  /** Until an entry can expire, no write needs the clock. */
  private volatile boolean timed;

  /** An entry expires when it has not been used for {@code idle}. */
  public Store(
      int maximumSize,
      LongSupplier hits,
      LongSupplier clock,
      long idle,
      @Nullable IpCacheRemovalListener<? super V> listener) {
    upkeep = new Upkeep<>(index, new Policy<>(maximumSize, hits));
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
    List<Level<V>> levels = index.levelsOf(address);
    for (int i = 0; i < levels.size(); i++) {
      Slot<V> slot = levels.get(i).get(address);
      if (slot != null && slot.tryUse(clock, idle)) {
        return slot.value();
      }
    }
    return null;
  }

  /** Visits the entries within a prefix that have not expired. */
  public void forEachCovered(IpPrefix prefix, BiConsumer<? super IpPrefix, ? super V> action) {
    index.forEachCovered(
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
    write.removed(index.set(prefix, slot), Cause.REPLACED);
    write.added = slot;
  }

  public void remove(Write<V> write, IpPrefix prefix) {
    write.removed(index.set(prefix, null), Cause.EXPLICIT);
  }

  public void removeCovered(Write<V> write, IpPrefix prefix) {
    index.forEachCovered(
        prefix, slot -> write.removed(index.remove(slot) ? slot : null, Cause.EXPLICIT));
  }

  public void removeCovering(Write<V> write, IpAddress address) {
    for (Level<V> level : index.levelsOf(address)) {
      write.removed(level.get(address) == null ? null : level.set(address, null), Cause.EXPLICIT);
    }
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
      } catch (Exception e) { // Other languages can throw checked ones.
        System.getLogger("io.kntrie.ip.IpCache")
            .log(System.Logger.Level.WARNING, "A removal listener has failed", e);
      }
    }
  }
}
