package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.cache.Computation;
import io.kntrie.ip.internal.cache.Loads;
import io.kntrie.ip.internal.cache.Store;
import io.kntrie.kryo.CheckedSerializer;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.NoJsonForm;
import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A bounded, thread-safe cache keyed by IP address, for rate limiters and look-up results.
 *
 * <pre>{@code
 * IpCache<Integer> requests = IpCache.newBuilder().maximumSize(10_000).build();
 * for (String client : List.of("2001:db8::1", "2001:db8::2")) { // Both lie in one /64.
 *   requests.compute(IpAddress.parse(client), (key, count) -> count == null ? 1 : count + 1);
 * }
 * System.out.println(requests.getIfPresent(IpAddress.parse("2001:db8::3"))); // 2
 * }</pre>
 *
 * <p>An address is cut to its family's key length, and addresses with the same key share an entry.
 * An entry may also have a wider scope, a prefix, so that one load answers a whole network. The
 * longest match that has not expired wins.
 *
 * <p>A hit takes no lock unless writes keep coming between, and writes to different keys run side
 * by side. Loaders and functions run outside any lock, and block only callers of their own key.
 * They may use the cache, but must not wait for their own key, directly or in a cycle. An interrupt
 * does not end such a wait: the caller gets its result, and its interrupt status stays set.
 *
 * @param <V> the type of the values, which cannot be null
 */
@DefaultSerializer(RefusingSerializer.class)
@NoJsonForm
public final class IpCache<V> {
  private final int v4KeyLength;
  private final int v6KeyLength;
  private final long lifetime;
  private final Store<V> store;
  private final Loads<V> loads;
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();
  private final LongAdder loadCount = new LongAdder();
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
  @DefaultSerializer(CheckedSerializer.class)
  public record Loaded<V>(V value, @Nullable IpPrefix scope, @Nullable Duration expiry) {
    /**
     * A result with this scope and expiry, either of which may be null.
     *
     * @throws NullPointerException if the value is null
     */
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
   * @param loadFailureCount those of them that threw or returned null
   * @param evictionCount entries that were removed to make room or because they had expired
   */
  @DefaultSerializer(CheckedSerializer.class)
  public record Stats(
      long hitCount, long missCount, long loadCount, long loadFailureCount, long evictionCount) {
    /** The share of look-ups that found a value; 1 if there were none. */
    public double hitRate() {
      return missCount == 0 ? 1 : (double) hitCount / (hitCount + missCount);
    }
  }

  IpCache(IpCacheBuilder settings, @Nullable IpCacheRemovalListener<? super V> listener) {
    v4KeyLength = settings.v4KeyLength;
    v6KeyLength = settings.v6KeyLength;
    lifetime = settings.lifetime;
    store =
        new Store<>(
            settings.maximumSize,
            v4KeyLength,
            v6KeyLength,
            hits::sum,
            settings.ticker,
            settings.idle,
            listener);
    loads = new Loads<>(store, lifetime);
  }

  /** A builder, which must be given a maximum size. */
  public static IpCacheBuilder newBuilder() {
    return new IpCacheBuilder();
  }

  /**
   * The value of the longest key or scope that holds the address and has not expired, or null. It
   * counts as a hit or a miss.
   */
  public @Nullable V getIfPresent(IpAddress address) {
    V value = store.use(address);
    (value == null ? misses : hits).increment();
    return value;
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
   * @throws IllegalArgumentException if the scope does not contain the address, or the expiry is
   *     negative
   */
  public @Nullable V getScoped(
      IpAddress address, Function<? super IpAddress, @Nullable Loaded<V>> loader) {
    V present = getIfPresent(address);
    return present != null ? present : load(address, loader);
  }

  private @Nullable V load(
      IpAddress address, Function<? super IpAddress, @Nullable Loaded<V>> loader) {
    return loads.run(
        keyOf(address),
        true,
        own -> {
          boolean succeeded = false;
          loadCount.increment();
          try {
            Loaded<V> loaded = loader.apply(address);
            if (loaded != null) {
              accept(own, address, loaded);
              succeeded = true;
            }
          } finally {
            if (!succeeded) {
              loadFailures.increment();
            }
          }
        });
  }

  /** The value comes first, so that the listener is told of it if the rest is refused. */
  private void accept(Computation<V> own, IpAddress address, Loaded<V> loaded) {
    own.setResult(loaded.value());
    if (loaded.scope() != null) {
      own.setScope(keyOf(checkScope(loaded.scope(), address)));
    }
    if (loaded.expiry() != null) {
      own.setLifetime(IpCacheBuilder.nanosOf(loaded.expiry()));
    }
  }

  /**
   * Atomically replaces the value of an address's key, and returns the new one. The function gets
   * the key and what {@link #getIfPresent} would return. Its result is stored for the key, and
   * starts a new expiry; null removes the key's entry. If it throws, nothing changes. A result that
   * a put of the key or an invalidation overtakes is returned, but not stored. The old value is
   * neither evicted nor reported to the listener while the function runs.
   */
  public @Nullable V compute(
      IpAddress address,
      BiFunction<? super IpPrefix, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    IpPrefix key = keyOf(address);
    return loads.run(key, false, own -> own.setResult(function.apply(key, own.oldValue())));
  }

  private @Nullable Loaded<V> loadedOrNull(@Nullable V value) {
    return value == null ? null : Loaded.of(value);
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

  /**
   * Stores a value for an address's key, with its own expiry.
   *
   * @throws IllegalArgumentException if the expiry is negative
   */
  public void put(IpAddress address, V value, Duration expiry) {
    put(IpPrefix.of(address), value, expiry);
  }

  /**
   * Stores a value for every address of a prefix, which is cut to the key length if it is longer.
   */
  public void put(IpPrefix scope, V value) {
    store.put(keyOf(scope), requireNonNull(value, "value"), lifetime);
  }

  /**
   * As {@link #put(IpPrefix, Object)}, with its own expiry.
   *
   * @throws IllegalArgumentException if the expiry is negative
   */
  public void put(IpPrefix scope, V value, Duration expiry) {
    store.put(keyOf(scope), requireNonNull(value, "value"), IpCacheBuilder.nanosOf(expiry));
  }

  /**
   * Removes the entries whose keys or scopes lie within a prefix, which is cut to the key length if
   * it is longer. Entries of a wider scope stay. Other threads go on meanwhile, and see the entries
   * go one by one.
   */
  public void invalidate(IpPrefix prefix) {
    store.removeCovered(keyOf(prefix));
  }

  /** Removes every entry that could answer for an address, whatever its scope. */
  public void invalidate(IpAddress address) {
    store.removeCovering(keyOf(address));
  }

  /** Removes all entries. */
  public void invalidateAll() {
    invalidate(IpPrefix.ALL_V4);
    invalidate(IpPrefix.ALL_V6);
  }

  /**
   * Visits each entry that has not expired, with its key or scope, in no particular order. It
   * counts as no use. Other threads and the action may write meanwhile: an entry that is there
   * throughout is visited once.
   */
  public void forEach(BiConsumer<? super IpPrefix, ? super V> action) {
    store.forEach(requireNonNull(action, "action"));
  }

  /** Removes all expired entries now. Otherwise each stored value removes up to two. */
  public void cleanUp() {
    store.removeExpired();
  }

  /**
   * The number of entries, with any that have expired but are not yet removed. While several
   * threads write, it may lag by a few dozen.
   */
  public int estimatedSize() {
    return store.size();
  }

  /** The counts so far. */
  public Stats stats() {
    return new Stats(
        hits.sum(), misses.sum(), loadCount.sum(), loadFailures.sum(), store.evictions());
  }

  private IpPrefix keyOf(IpAddress address) {
    return IpPrefix.of(address, address.isV4() ? v4KeyLength : v6KeyLength);
  }

  private IpPrefix keyOf(IpPrefix prefix) {
    int length = prefix.isV4() ? v4KeyLength : v6KeyLength;
    return prefix.length() <= length ? prefix : keyOf(prefix.address());
  }
}
