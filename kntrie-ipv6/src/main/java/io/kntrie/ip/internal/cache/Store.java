package io.kntrie.ip.internal.cache;

import static java.util.Objects.requireNonNull;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a cache, in a prefix map and in a list by age. It is not thread-safe.
 *
 * <p>Eviction is SIEVE. A hand moves from old entries to new ones, spares and unmarks each that was
 * visited, and evicts the first that was not. In a scan the hand trails the newcomers, which evict
 * each other and leave the entries behind it alone.
 */
public final class Store<V> {
  /**
   * Each write looks at this many entries for expired ones; above one, the sweep outruns the
   * writes.
   */
  private static final int SWEPT_PER_WRITE = 2;

  private final IpPrefixMap<Slot<V>> slots = new IpPrefixMap<>();
  private final int maximumSize;
  private final LongSupplier clock;
  private @Nullable Slot<V> oldest;
  private @Nullable Slot<V> newest;
  private @Nullable Slot<V> hand;
  private @Nullable Slot<V> broom;
  private boolean hasHadExpiry;
  private long evictions;

  public Store(int maximumSize, LongSupplier clock) {
    this.maximumSize = maximumSize;
    this.clock = clock;
  }

  public int size() {
    return slots.size();
  }

  public long evictions() {
    return evictions;
  }

  /** The longest match, expired or not. It writes nothing and calls no user's code. */
  public @Nullable Slot<V> longestMatch(IpAddress address) {
    return slots.longestMatch(address);
  }

  /** The longest match that has not expired. */
  public @Nullable Slot<V> liveMatch(IpAddress address) {
    Slot<V> slot = slots.longestMatch(address);
    while (slot != null && !slot.isLive(clock)) {
      int length = slot.prefix().length();
      slot = length == 0 ? null : slots.longestMatch(IpPrefix.of(address, length - 1));
    }
    return slot;
  }

  public void put(IpPrefix prefix, V value, long lifetime) {
    hasHadExpiry |= lifetime != Slot.FOREVER;
    long now = hasHadExpiry ? clock.getAsLong() : 0;
    sweep(hasHadExpiry ? SWEPT_PER_WRITE : 0, now);
    Slot<V> slot = Slot.of(prefix, value, now, lifetime);
    Slot<V> replaced = slots.put(prefix, slot);
    if (replaced != null) {
      slot.visited = true;
      linkAfter(replaced, slot);
      unlink(replaced);
      return;
    }
    if (slots.size() > maximumSize) {
      evict(now);
    }
    linkAfter(newest, slot);
  }

  private void evict(long now) {
    LongSupplier frozenClock = () -> now;
    Slot<V> victim = hand == null ? requireNonNull(oldest) : hand;
    // Readers may mark entries again behind the hand, so it gives up after one round.
    for (int spared = 0;
        victim.visited && victim.isLive(frozenClock) && spared < maximumSize;
        spared++) {
      victim.visited = false;
      victim = victim.newer == null ? requireNonNull(oldest) : victim.newer;
    }
    hand = victim;
    remove(victim.prefix());
    evictions++;
  }

  public void removeExpired() {
    broom = oldest;
    sweep(slots.size(), clock.getAsLong());
  }

  private void sweep(int count, long now) {
    LongSupplier frozenClock = () -> now;
    for (int i = 0; i < count && oldest != null; i++) {
      Slot<V> slot = broom == null ? oldest : broom;
      broom = slot.newer;
      if (!slot.isLive(frozenClock)) {
        remove(slot.prefix());
      }
    }
  }

  public void remove(IpPrefix prefix) {
    Slot<V> slot = slots.remove(prefix);
    if (slot != null) {
      unlink(slot);
    }
  }

  public void removeCovered(IpPrefix prefix) {
    slots.forEachCovered(prefix, (key, slot) -> unlink(slot));
    slots.removeCovered(prefix);
  }

  public void removeCovering(IpAddress address) {
    slots.covering(address).forEach(entry -> remove(entry.getKey()));
  }

  /** {@code older} is null only in an empty list. */
  private void linkAfter(@Nullable Slot<V> older, Slot<V> slot) {
    Slot<V> newer = older == null ? null : older.newer;
    join(older, slot);
    join(slot, newer);
  }

  private void unlink(Slot<V> slot) {
    hand = hand == slot ? slot.newer : hand;
    broom = broom == slot ? slot.newer : broom;
    join(slot.older, slot.newer);
  }

  private void join(@Nullable Slot<V> older, @Nullable Slot<V> newer) {
    if (older == null) {
      oldest = newer;
    } else {
      older.newer = newer;
    }
    if (newer == null) {
      newest = older;
    } else {
      newer.older = older;
    }
  }
}
