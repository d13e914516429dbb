package io.kntrie.bench.caches;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpCache;
import io.kntrie.ip.IpPrefix;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** A cache under test, bounded by size alone. Its keys are made beforehand, in its own type. */
public interface AddressCache {
  Object keyOf(IpAddress address);

  @Nullable Object get(Object key);

  void put(Object key, Object value);

  /** Removes the IPv4 addresses that have these upper 16 bits. */
  void invalidateNetwork(int upperBits);

  /** The object that users would hold, once any pending upkeep is done. */
  Object structure();

  /** Different numbers give different IPv4 addresses or IPv6 /64s, spread evenly. */
  static IpAddress address(int number, boolean v4) {
    return v4
        ? IpAddress.ofV4(number * 0x9E37_79B1)
        : IpAddress.ofV6(1L << 61 | (number * 0x9E37_79B9_7F4A_7C15L) >>> 3, 0);
  }

  /** The caches that are compared. */
  enum Kind {
    IP_CACHE("IpCache"),
    CAFFEINE("Caffeine");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    public AddressCache create(int size) {
      return this == IP_CACHE
          ? new Ours(IpCache.newBuilder().maximumSize(size).build())
          // Upkeep on the caller's thread: on few cores that is Caffeine's fastest, and it is
          // repeatable.
          : new Theirs(Caffeine.newBuilder().maximumSize(size).executor(Runnable::run).build());
    }

    /** A full cache of the addresses numbered from 0. */
    public AddressCache fill(int size, boolean v4, Object value) {
      AddressCache cache = create(size);
      for (int number = 0; number < size; number++) {
        cache.put(cache.keyOf(address(number, v4)), value);
      }
      return cache;
    }
  }

  /** {@link IpCache}. */
  record Ours(IpCache<Object> structure) implements AddressCache {
    @Override
    public Object keyOf(IpAddress address) {
      return address;
    }

    @Override
    public @Nullable Object get(Object key) {
      return structure.getIfPresent((IpAddress) key);
    }

    @Override
    public void put(Object key, Object value) {
      structure.put((IpAddress) key, value);
    }

    @Override
    public void invalidateNetwork(int upperBits) {
      structure.invalidate(IpPrefix.of(IpAddress.ofV4(upperBits << 16), 16));
    }
  }

  /** Caffeine, keyed by {@link InetAddress}. */
  record Theirs(Cache<InetAddress, Object> cache) implements AddressCache {
    @Override
    public Object keyOf(IpAddress address) {
      return address.toInetAddress();
    }

    @Override
    public @Nullable Object get(Object key) {
      return cache.getIfPresent((InetAddress) key);
    }

    @Override
    public void put(Object key, Object value) {
      cache.put((InetAddress) key, value);
    }

    @Override
    public void invalidateNetwork(int upperBits) {
      // The hash code of an IPv4 address is its bits, without the copy that getAddress() makes.
      cache.asMap().keySet().removeIf(address -> address.hashCode() >>> 16 == upperBits);
    }

    @Override
    public Object structure() {
      cache.cleanUp();
      return cache;
    }
  }
}
