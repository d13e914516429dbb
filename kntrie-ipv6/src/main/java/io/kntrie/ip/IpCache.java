package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import io.kntrie.ip.internal.cache.Flight;
import io.kntrie.ip.internal.cache.Flights;
import io.kntrie.ip.internal.cache.Slot;
import io.kntrie.ip.internal.cache.Store;
import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bounded, thread-safe cache keyed by IP address, for rate limiters and look-up results.
 *
 * <p>An address is cut to its family's key length, and addresses with the same key share an entry.
 * An entry may also have a wider scope, a prefix, so that one load answers a whole network. The
 * longest match that has not expired wins.
 *
 * <p>A hit takes no lock unless a write comes between or a longer match has expired. Loaders and
 * functions run outside any lock, and block only callers of their own key. They may use the cache,
 * but must not wait for their own key, directly or in a cycle.
 *
 * @param <V> the type of the values, which cannot be null
 */
public final class IpCache<V> {
  private final int v4KeyLength;
  private final int v6KeyLength;
  private final long lifetime;
  private final LongSupplier clock;

  /** Guards the store and the flights. */
  private final StampedLock lock = new StampedLock();

  private final Store<V> store;
  private final Flights<V> flights = new Flights<>();
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();
  private final LongAdder loads = new LongAdder();
  private final LongAdder loadFailures = new LongAdder();

  /**
   * A loader's result.
   *
   * @param value the value
   * @param scope a prefix around the address, all of whose addresses have this same value; null for
   *     the address's key alone
   * @param expiry how long the entry lives; null for the cache's setting
   * @param <V> the type of the value
   */
  public record Loaded<V>(V value, @Nullable IpPrefix scope, @Nullable Duration expiry) {
    /** Refuses a null value. */
    public Loaded {
      requireNonNull(value, "value");
    }

    /** A value for the address's key, with the cache's expiry. */
    public static <V> Loaded<V> of(V value) {
      return new Loaded<>(value, null, null);
    }

    /** The same, for every address of a prefix. */
    public Loaded<V> scopedTo(IpPrefix prefix) {
      return new Loaded<>(value, requireNonNull(prefix, "prefix"), expiry);
    }

    /** The same, with its own expiry. */
    public Loaded<V> expiringAfter(Duration duration) {
      return new Loaded<>(value, scope, requireNonNull(duration, "duration"));
    }
  }

  /**
   * Counts since the cache was built.
   *
   * @param hitCount look-ups that found a value
   * @param missCount look-ups that found none
   * @param loadCount calls of a loader
   * @param loadFailureCount those of them that threw
   * @param evictionCount entries that made room for others
   */
  public record Stats(
      long hitCount, long missCount, long loadCount, long loadFailureCount, long evictionCount) {
    /** The share of look-ups that found a value; 1 if there were none. */
    public double hitRate() {
      return missCount == 0 ? 1 : (double) hitCount / (hitCount + missCount);
    }
  }

  IpCache(int maximumSize, int v4KeyLength, int v6KeyLength, long lifetime, LongSupplier clock) {
    this.v4KeyLength = v4KeyLength;
    this.v6KeyLength = v6KeyLength;
    this.lifetime = lifetime;
    this.clock = clock;
    store = new Store<>(maximumSize, clock);
  }

  /** A builder, which must be given a maximum size. */
  public static IpCacheBuilder newBuilder() {
    return new IpCacheBuilder();
  }

  /** The value for an address, or null. */
  public @Nullable V getIfPresent(IpAddress address) {
    Slot<V> slot = find(address);
    (slot == null ? misses : hits).increment();
    return slot == null ? null : slot.visit();
  }

  /**
   * Searches without the lock, and again with it if a writer came between or the match has expired.
   */
  private @Nullable Slot<V> find(IpAddress address) {
    long stamp = lock.tryOptimisticRead();
    Slot<V> slot = null;
    try {
      slot = stamp == 0 ? null : store.longestMatch(address);
    } catch (RuntimeException e) {
      if (lock.validate(stamp)) { // Otherwise it only saw a node that was half changed.
        throw e;
      }
    }
    if (lock.validate(stamp) && (slot == null || slot.isLive(clock))) {
      return slot;
    }
    return this.<@Nullable Slot<V>>holding(lock.asReadLock(), () -> store.liveMatch(address));
  }

  /**
   * The value for an address, loaded if there is none. Concurrent callers of one key share one
   * load, and its exception if it fails. Nothing is stored if the loader fails or returns null, or
   * if a put or an invalidation overtakes it.
   */
  public @Nullable V get(
      IpAddress address, Function<? super IpAddress, ? extends @Nullable V> loader) {
    V present = getIfPresent(address);
    return present != null ? present : load(address, missed -> loadedOrNull(loader.apply(missed)));
  }

  /**
   * As {@link #get}, with a loader that may give the entry a scope and an expiry. A scope that is
   * longer than the key length is cut to it.
   *
   * @throws IllegalArgumentException if the scope does not contain the address
   */
  public @Nullable V getScoped(
      IpAddress address, Function<? super IpAddress, @Nullable Loaded<V>> loader) {
    V present = getIfPresent(address);
    return present != null ? present : load(address, loader);
  }

  /** What a caller finds under the lock: an entry, a flight to wait for, or a flight of its own. */
  private record Turn<V>(
      @Nullable Slot<V> slot, @Nullable Flight<V> awaited, @Nullable Flight<V> own) {}

  private Turn<V> takeTurn(IpAddress address, boolean isLoad) {
    IpPrefix key = keyOf(IpPrefix.of(address));
    return holding(
        lock.asWriteLock(),
        () -> {
          Slot<V> slot = store.liveMatch(address);
          Flight<V> awaited = flights.of(key);
          boolean starts = awaited == null && !(isLoad && slot != null);
          return new Turn<>(slot, awaited, starts ? flights.start(key, isLoad) : null);
        });
  }

  private @Nullable V load(
      IpAddress address, Function<? super IpAddress, @Nullable Loaded<V>> loader) {
    while (true) {
      Turn<V> turn = takeTurn(address, true);
      if (turn.slot() != null) {
        return turn.slot().visit();
      }
      if (turn.own() != null) {
        loads.increment();
        return fly(turn.own(), address, () -> loader.apply(address));
      }
      Flight<V> awaited = requireNonNull(turn.awaited());
      if (awaited.isLoad()) {
        return awaited.result();
      }
      awaited.await();
    }
  }

  /**
   * Atomically replaces the value of an address's key, and returns the new one. The function gets
   * the key and what {@link #getIfPresent} would return. Its result is stored for the key, and
   * starts a new expiry; null removes the key's entry. If it throws, nothing changes. A result that
   * a put of the key or an invalidation overtakes is returned, but not stored.
   */
  public @Nullable V compute(
      IpAddress address,
      BiFunction<? super IpPrefix, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Turn<V> turn = takeTurn(address, false);
    for (; turn.own() == null; turn = takeTurn(address, false)) {
      requireNonNull(turn.awaited()).await();
    }
    Flight<V> flight = turn.own();
    V old = turn.slot() == null ? null : turn.slot().value();
    return fly(flight, address, () -> loadedOrNull(function.apply(flight.key(), old)));
  }

  private @Nullable Loaded<V> loadedOrNull(@Nullable V value) {
    return value == null ? null : Loaded.of(value);
  }

  /** Runs a user's code, stores its result unless it was overtaken, and releases those who wait. */
  private @Nullable V fly(Flight<V> flight, IpAddress address, Supplier<@Nullable Loaded<V>> work) {
    try {
      Loaded<V> loaded = work.get();
      IpPrefix scope =
          loaded == null || loaded.scope() == null
              ? flight.key()
              : keyOf(checkScope(loaded.scope(), address));
      long nanos =
          loaded == null || loaded.expiry() == null
              ? lifetime
              : IpCacheBuilder.nanosOf(loaded.expiry());
      writing(
          () -> {
            if (flights.finish(flight, scope)) {
              if (loaded != null) {
                store.put(scope, loaded.value(), nanos);
              } else {
                store.remove(scope);
              }
            }
          });
      V value = loaded == null ? null : loaded.value();
      flight.land(value);
      return value;
    } catch (Throwable failure) {
      loadFailures.add(flight.isLoad() ? 1 : 0);
      writing(() -> flights.finish(flight, flight.key()));
      flight.crash(failure);
      throw failure;
    }
  }

  private static IpPrefix checkScope(IpPrefix scope, IpAddress address) {
    if (!scope.contains(address)) {
      throw new IllegalArgumentException(
          "The loader's scope " + scope + " does not contain " + address);
    }
    return scope;
  }

  /** Stores a value for an address's key. */
  public void put(IpAddress address, V value) {
    put(IpPrefix.of(address), value);
  }

  /** Stores a value for an address's key, with its own expiry. */
  public void put(IpAddress address, V value, Duration expiry) {
    put(IpPrefix.of(address), value, expiry);
  }

  /**
   * Stores a value for every address of a prefix, which is cut to the key length if it is longer.
   */
  public void put(IpPrefix scope, V value) {
    store(keyOf(scope), value, lifetime);
  }

  /** As {@link #put(IpPrefix, Object)}, with its own expiry. */
  public void put(IpPrefix scope, V value, Duration expiry) {
    store(keyOf(scope), value, IpCacheBuilder.nanosOf(expiry));
  }

  private void store(IpPrefix scope, V value, long nanos) {
    requireNonNull(value, "value");
    writing(
        () -> {
          store.put(scope, value, nanos);
          flights.overtakeByPut(scope);
        });
  }

  /**
   * Removes the entries whose keys or scopes lie within a prefix, which is cut to the key length if
   * it is longer. Entries of a wider scope stay.
   */
  public void invalidate(IpPrefix prefix) {
    IpPrefix key = keyOf(prefix);
    writing(
        () -> {
          flights.overtakeByInvalidation(key);
          store.removeCovered(key);
        });
  }

  /** Removes every entry that could answer for an address, whatever its scope. */
  public void invalidate(IpAddress address) {
    IpPrefix key = keyOf(IpPrefix.of(address));
    writing(
        () -> {
          flights.overtakeByInvalidation(key);
          store.removeCovering(address);
        });
  }

  /** Removes all entries. */
  public void invalidateAll() {
    invalidate(IpPrefix.ALL_V4);
    invalidate(IpPrefix.ALL_V6);
  }

  /** Removes all expired entries now. Otherwise storing a value checks two entries. */
  public void cleanUp() {
    writing(store::removeExpired);
  }

  /** The number of entries, with any that have expired but are not yet removed. */
  public int estimatedSize() {
    return holding(lock.asReadLock(), store::size);
  }

  /** The counts so far. */
  public Stats stats() {
    return new Stats(
        hits.sum(),
        misses.sum(),
        loads.sum(),
        loadFailures.sum(),
        holding(lock.asReadLock(), store::evictions));
  }

  private IpPrefix keyOf(IpPrefix prefix) {
    int keyLength = prefix.isV4() ? v4KeyLength : v6KeyLength;
    return prefix.length() <= keyLength ? prefix : IpPrefix.of(prefix.address(), keyLength);
  }

  private void writing(Runnable edit) {
    long stamp = lock.writeLock();
    try {
      edit.run();
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  private <T extends @Nullable Object> T holding(Lock held, Supplier<T> work) {
    held.lock();
    try {
      return work.get();
    } finally {
      held.unlock();
    }
  }
}
