package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpCacheRemovalListener;
import io.kntrie.ip.IpPrefix;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a cache, for any number of threads. An {@link Index} for each family says what is
 * cached, and a hit reads nothing else. The {@link Upkeep} follows it, and chooses what must go.
 *
 * <p><b>A write</b> takes these steps, and holds no lock from one to the next:
 *
 * <ol>
 *   <li>It reads the clock.
 *   <li>It changes the index, under the {@link Stripe} of its key or scope.
 *   <li>It tells the upkeep, under the upkeep's lock, and is given the victims.
 *   <li>It takes each victim out of the index, under that victim's stripe.
 *   <li>It tells the listener.
 * </ol>
 *
 * <p><b>Locks</b> are thus of two kinds, and no thread holds both. Only a load that stores a scope
 * holds two stripes, which it takes in their order. The index's concurrent maps lock themselves,
 * last of all. Each lock is a monitor, which no error can leave held. A user's code never runs
 * under one, and its holder waits for nothing but threads that are running, so virtual threads that
 * are pinned to their carriers cannot deadlock.
 *
 * <p><b>Errors</b>, such as a full heap or stack, leave the index whole, but can cut a write short
 * between two steps. That marks the upkeep as damaged, and the next write aligns it with the index.
 */
public final class Store<V> {
  final Stripes<V> stripes = new Stripes<>();
  final Upkeep<V> upkeep;
  private final Index<V> v4;
  private final Index<V> v6;
  private final LongSupplier clock;
  private final long idle;
  private final @Nullable IpCacheRemovalListener<? super V> listener;
  private final LongAdder evictions = new LongAdder();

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
    v4 = new Index<>(IpPrefix.parse("0.0.0.0/0"), v4KeyLength);
    v6 = new Index<>(IpPrefix.parse("::/0"), v6KeyLength);
    upkeep = new Upkeep<>(List.of(v4, v6), new Policy<>(maximumSize, hits));
    this.clock = clock;
    this.idle = idle;
    this.listener = listener;
  }

  public int size() {
    return upkeep.size();
  }

  public long evictions() {
    return evictions.sum();
  }

  Index<V> indexOf(IpAddress address) {
    return address.isV4() ? v4 : v6;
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

  /** The entry that answers for a key at the time of a call, which counts as no use. */
  @Nullable Slot<V> find(Call<V> call, IpPrefix key) {
    Index<V> index = indexOf(key.address());
    Slot<V> slot = index.match(key.address(), Integer.MAX_VALUE);
    while (slot != null && call.findsExpired(slot)) {
      slot = index.match(key.address(), slot.length() - 1);
    }
    return slot;
  }

  /** Visits the entries that have not expired. */
  public void forEach(BiConsumer<? super IpPrefix, ? super V> action) {
    Consumer<Slot<V>> ifLive =
        slot -> {
          if (!slot.isTimed() || slot.isLiveAt(clock.getAsLong())) {
            action.accept(slot.prefix(), slot.value());
          }
        };
    v4.forEach(ifLive);
    v6.forEach(ifLive);
  }

  public void put(IpPrefix scope, V value, long lifetime) {
    write(
        lifetime,
        call -> {
          overwrite(call, scope, slotOf(call, scope, value, lifetime));
          if (!indexOf(scope.address()).isKey(scope)) {
            stripes.overtakeLoadsIn(scope, value);
          }
        });
  }

  /**
   * Removes the entries within a prefix, one at a time. What could bring an old value back goes
   * first: loads, then scopes, then the functions that may have read those, and keys last.
   */
  public void removeCovered(IpPrefix prefix) {
    Index<V> index = indexOf(prefix.address());
    write(
        Slot.FOREVER,
        call -> {
          stripes.keepLoadsOutOf(prefix);
          index.forEachScopeIn(prefix, scope -> overwrite(call, scope.prefix(), null));
          stripes.computedKeysIn(prefix).forEach(key -> overwrite(call, key, null));
          index.forEachKeyIn(prefix, key -> overwrite(call, key.prefix(), null));
        });
  }

  /** Removes the entries around a key, and its own, in the same order. */
  public void removeCovering(IpPrefix key) {
    Index<V> index = indexOf(key.address());
    write(
        Slot.FOREVER,
        call -> {
          stripes.keepLoadsOutOf(key);
          Deque<IpPrefix> widestFirst = new ArrayDeque<>(List.of(key));
          for (Slot<V> scope = index.match(key.address(), key.length() - 1);
              scope != null;
              scope = index.match(key.address(), scope.length() - 1)) {
            widestFirst.push(scope.prefix());
          }
          widestFirst.forEach(prefix -> overwrite(call, prefix, null));
        });
  }

  public void removeExpired() {
    write(
        Slot.FOREVER,
        call -> {
          for (boolean more = true; more; ) {
            more = upkeep.expireSome(call);
            settle(call, null, null);
          }
        });
  }

  /** Starts a call that stores an entry of this lifetime, if any. */
  Call<V> begin(long lifetime) {
    if (!timed && (lifetime != Slot.FOREVER || idle != Slot.FOREVER)) {
      timed = true;
    }
    return timed ? new Call<>(true, clock.getAsLong(), listener) : new Call<>(false, 0, listener);
  }

  /** Takes the first and the last step of a write, around the others. */
  void write(long lifetime, Consumer<Call<V>> steps) {
    Call<V> call = begin(lifetime);
    try {
      steps.accept(call);
    } catch (Throwable failure) {
      upkeep.damaged = true;
      throw failure;
    } finally {
      if (call.evictions > 0) {
        evictions.add(call.evictions);
      }
      call.report();
    }
  }

  @Nullable Slot<V> slotOf(Call<V> call, IpPrefix prefix, @Nullable V value, long lifetime) {
    return value == null ? null : Slot.of(prefix, value, call.now, lifetime, idle);
  }

  /** Stores an entry, or removes it for null, and overtakes the computation of its key. */
  private void overwrite(Call<V> call, IpPrefix prefix, @Nullable Slot<V> slot) {
    Stripe<V> stripe = stripes.of(prefix.address());
    Slot<V> old;
    synchronized (stripe) {
      Computation<V> running = stripe.computationOf(prefix);
      old = indexOf(prefix.address()).set(prefix, slot);
      if (running != null) {
        stripe.overtake(running, slot == null ? null : slot.value());
      }
      if (old != null && (running == null || !running.isWorkingOn(old))) {
        call.replaced(old, slot, call.findsExpired(old));
      }
    }
    settle(call, old, slot);
  }

  /** Tells the upkeep of a change to the index, if any, and removes the victims. */
  void settle(Call<V> call, @Nullable Slot<V> removed, @Nullable Slot<V> added) {
    call.justStored = added;
    if (removed != null || added != null) {
      upkeep.submit(call, removed, added);
    }
    do {
      for (int index = 0; index < call.victims.size(); index++) {
        evict(call, call.victims.get(index));
      }
      call.victims.clear();
    } while (upkeep.tryCatchUp(call));
  }

  /** An entry that a function is working on stays, for the result to replace. */
  private void evict(Call<V> call, Call.Victim<V> victim) {
    Slot<V> slot = victim.slot();
    IpAddress address = slot.address();
    Stripe<V> stripe = stripes.of(address);
    synchronized (stripe) {
      Computation<V> running = stripe.isIdle() ? null : stripe.computationOf(slot.prefix());
      if (running != null && running.isWorkingOn(slot)) {
        running.evictedFor = victim.cause();
      } else if (indexOf(address).remove(slot)) {
        call.evicted(slot, victim.cause());
      }
    }
  }
}
