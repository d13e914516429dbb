package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.bits.Bits128;
import io.kntrie.ip.internal.cache.Slot;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.NoJsonForm;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * The settings of an {@link IpCache}. Start with {@link IpCache#newBuilder}.
 *
 * <pre>{@code
 * var now = new AtomicLong();
 * IpCache<String> cache = IpCache.newBuilder()
 *     .maximumSize(10_000)
 *     .v4KeyLength(24)
 *     .expireAfterWrite(Duration.ofMinutes(1))
 *     .ticker(now::get)
 *     .build();
 * cache.put(IpAddress.parse("192.0.2.1"), "seen");
 * System.out.println(cache.getIfPresent(IpAddress.parse("192.0.2.2"))); // seen
 * now.addAndGet(Duration.ofMinutes(2).toNanos());
 * System.out.println(cache.getIfPresent(IpAddress.parse("192.0.2.2"))); // null
 * }</pre>
 *
 * <p>Each setting changes this builder and returns it. Caches that it has already built keep their
 * settings.
 */
@DefaultSerializer(RefusingSerializer.class)
@NoJsonForm
public final class IpCacheBuilder {
  /** Longer lifetimes mean never. */
  private static final Duration LONGEST = Duration.ofNanos(Slot.LONGEST);

  int maximumSize;
  int v4KeyLength = 32;
  int v6KeyLength = 64;
  long lifetime = Slot.FOREVER;
  long idle = Slot.FOREVER;
  LongSupplier ticker = System::nanoTime;

  IpCacheBuilder() {}

  /**
   * The most entries. It must be set.
   *
   * @throws IllegalArgumentException unless it is from 1 to 2,000,000,000
   */
  public IpCacheBuilder maximumSize(long entries) {
    maximumSize = within(entries, 1, 2_000_000_000, "The maximum size");
    return this;
  }

  /**
   * How many leading bits of an IPv4 address are its key. The default is 32.
   *
   * @throws IllegalArgumentException unless it is from 0 to 32
   */
  public IpCacheBuilder v4KeyLength(int length) {
    v4KeyLength = within(length, 0, Integer.SIZE, "The IPv4 key length");
    return this;
  }

  /**
   * How many leading bits of an IPv6 address are its key. The default is 64, since one client
   * usually holds a whole /64.
   *
   * @throws IllegalArgumentException unless it is from 0 to 128
   */
  public IpCacheBuilder v6KeyLength(int length) {
    v6KeyLength = within(length, 0, Bits128.SIZE, "The IPv6 key length");
    return this;
  }

  /**
   * How long an entry lives after it is written, unless it has its own expiry. The default is
   * forever.
   *
   * @throws IllegalArgumentException if the duration is negative
   */
  public IpCacheBuilder expireAfterWrite(Duration duration) {
    lifetime = nanosOf(duration);
    return this;
  }

  /**
   * How long an entry lives after it was last written or found, within any expiry after writing.
   * The default is forever.
   *
   * @throws IllegalArgumentException if the duration is negative
   */
  public IpCacheBuilder expireAfterAccess(Duration duration) {
    idle = nanosOf(duration);
    return this;
  }

  /**
   * The clock for expiry, in nanoseconds. It must not use the cache. The default is {@link
   * System#nanoTime}.
   */
  public IpCacheBuilder ticker(LongSupplier nanoseconds) {
    ticker = requireNonNull(nanoseconds, "ticker");
    return this;
  }

  /** A new, empty cache. Throws {@link IllegalStateException} if no maximum size was set. */
  public <V> IpCache<V> build() {
    return new IpCache<>(checked(), null);
  }

  /** As {@link #build()}, with a listener that is told of each entry that leaves. */
  public <V> IpCache<V> build(IpCacheRemovalListener<? super V> listener) {
    return new IpCache<>(checked(), requireNonNull(listener, "listener"));
  }

  private IpCacheBuilder checked() {
    if (maximumSize == 0) {
      throw new IllegalStateException(
          "Set a maximumSize: without one, a client who rotates addresses could fill the heap");
    }
    return this;
  }

  static long nanosOf(Duration duration) {
    if (duration.isNegative()) {
      throw new IllegalArgumentException("An expiry cannot be negative: " + duration);
    }
    return duration.compareTo(LONGEST) >= 0 ? Slot.FOREVER : duration.toNanos();
  }

  private static int within(long value, int min, int max, String what) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          what + " is from " + min + " to " + max + ", not " + value);
    }
    return (int) value;
  }
}
