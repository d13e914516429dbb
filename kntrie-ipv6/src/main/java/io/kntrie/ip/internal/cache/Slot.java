package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A cache entry: 40 bytes for IPv4. Readers without the lock use its final fields and its mark. */
public sealed class Slot<V> {
  /** The lifetime of an entry that does not expire. Others are below 2^62 nanoseconds. */
  public static final long FOREVER = Long.MAX_VALUE;

  private final V value;
  private final long deadline;
  private final boolean expires;
  private final byte length;
  private final int lastWord;

  /** Set by a hit and cleared by the eviction hand. A lost update costs only some accuracy. */
  boolean visited;

  @Nullable Slot<V> older;
  @Nullable Slot<V> newer;

  private Slot(IpPrefix prefix, V value, long now, long lifetime) {
    this.value = value;
    deadline = now + lifetime;
    expires = lifetime != FOREVER;
    length = (byte) prefix.length();
    lastWord = (int) prefix.address().low();
  }

  static <V> Slot<V> of(IpPrefix prefix, V value, long now, long lifetime) {
    return prefix.isV4()
        ? new Slot<>(prefix, value, now, lifetime)
        : new V6<>(prefix, value, now, lifetime);
  }

  public final V value() {
    return value;
  }

  /**
   * Marks the entry as used. It writes only once, so that readers do not fight over its cache line.
   */
  public final V visit() {
    if (!visited) {
      visited = true;
    }
    return value;
  }

  /** Reads the clock only if the entry can expire. The difference survives the clock's overflow. */
  public final boolean isLive(LongSupplier clock) {
    return !expires || clock.getAsLong() - deadline < 0;
  }

  final IpPrefix prefix() {
    return IpPrefix.of(address(lastWord), Byte.toUnsignedInt(length));
  }

  IpAddress address(int last) {
    return IpAddress.ofV4(last);
  }

  private static final class V6<V> extends Slot<V> {
    private final long high;
    private final int thirdWord;

    V6(IpPrefix prefix, V value, long now, long lifetime) {
      super(prefix, value, now, lifetime);
      high = prefix.address().high();
      thirdWord = (int) (prefix.address().low() >>> Integer.SIZE);
    }

    @Override
    IpAddress address(int last) {
      return IpAddress.ofV6(high, (long) thirdWord << Integer.SIZE | Integer.toUnsignedLong(last));
    }
  }
}
