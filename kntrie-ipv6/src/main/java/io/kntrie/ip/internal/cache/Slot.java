package io.kntrie.ip.internal.cache;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A cache entry, whose key and value never change. For IPv4 it takes 32 bytes, and each subclass
 * adds only what its entries need.
 */
public sealed class Slot<V> {
  /** The lifetime of an entry that does not expire. Others are below {@link #LONGEST}. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** About 146 years, in nanoseconds. Longer lifetimes would make deadlines ambiguous. */
  public static final long LONGEST = 1L << 62;

  private final V value;
  private final byte length;
  private final int lastWord;

  /** The hits since the policy last looked. Any thread counts; a lost one costs some accuracy. */
  private byte uses;

  // These belong to the policy, under its lock.

  /** Its line and its {@link Usage}. */
  char standing;

  @Nullable Slot<V> older;
  @Nullable Slot<V> newer;

  private Slot(IpPrefix prefix, V value) {
    this.value = value;
    length = (byte) prefix.length();
    lastWord = (int) prefix.address().low();
  }

  /**
   * An entry that expires after {@code lifetime}, or when it has not been used for {@code idle}.
   */
  static <V> Slot<V> of(IpPrefix prefix, V value, long now, long lifetime, long idle) {
    if (!prefix.isV4()) {
      return new V6<>(prefix, value, now, lifetime, idle);
    } else if (idle != FOREVER) {
      return new Sliding<>(prefix, value, now, lifetime, idle);
    }
    return lifetime == FOREVER
        ? new Slot<>(prefix, value)
        : new Expiring<>(prefix, value, now, lifetime);
  }

  public final V value() {
    return value;
  }

  public final IpPrefix prefix() {
    return IpPrefix.of(address(), length());
  }

  final int length() {
    return Byte.toUnsignedInt(length);
  }

  IpAddress address() {
    return IpAddress.ofV4(lastWord);
  }

  /** As {@link Level#leadingBits}. */
  long leadingBits() {
    return (long) lastWord << Integer.SIZE;
  }

  /** An IPv6 address's last 64 bits. */
  long low() {
    return Integer.toUnsignedLong(lastWord);
  }

  final long hash() {
    long mixed = (address().hashCode() * 257L + length) * 0x9E37_79B9_7F4A_7C15L;
    return (mixed ^ (mixed >>> Integer.SIZE)) * 0xD6E8_FEB8_6659_FD93L;
  }

  /** Whether it can expire, and so needs the clock. */
  boolean isTimed() {
    return false;
  }

  boolean isLiveAt(long now) {
    return true;
  }

  /** Lets it live for {@code idle} more, within its lifetime. */
  void extend(long now, long idle) {}

  /** Counts a hit unless it has expired. A popular entry is not written to, so readers share it. */
  final boolean tryUse(LongSupplier clock, long idle) {
    if (isTimed()) {
      long now = clock.getAsLong();
      if (!isLiveAt(now)) {
        return false;
      } else if (idle != FOREVER) {
        extend(now, idle);
      }
    }
    addUses(1);
    return true;
  }

  final void addUses(int more) {
    int counted = uses;
    if (counted < Usage.MAX_FREQUENCY) {
      uses = (byte) Math.min(counted + more, Usage.MAX_FREQUENCY);
    }
  }

  /** Returns the hits since the last call. */
  final int takeUses() {
    int counted = uses;
    uses = 0;
    return counted;
  }

  private static sealed class Expiring<V> extends Slot<V> {
    volatile long deadline;

    Expiring(IpPrefix prefix, V value, long now, long lifetime) {
      super(prefix, value);
      deadline = now + Math.min(lifetime, LONGEST);
    }

    @Override
    boolean isTimed() {
      return true;
    }

    /** The difference survives the clock's overflow. */
    @Override
    final boolean isLiveAt(long now) {
      return !isTimed() || now - deadline < 0;
    }
  }

  private static sealed class Sliding<V> extends Expiring<V> {
    private final long lastDeadline;

    Sliding(IpPrefix prefix, V value, long now, long lifetime, long idle) {
      super(prefix, value, now, Math.min(lifetime, idle));
      lastDeadline = now + Math.min(lifetime, LONGEST);
    }

    /** Of two that race, the earlier hit may win, which differs by the length of the race. */
    @Override
    final void extend(long now, long idle) {
      long extended = now + Math.min(idle, lastDeadline - now);
      if (extended - deadline > 0) {
        deadline = extended;
      }
    }
  }

  private static final class V6<V> extends Sliding<V> {
    private final long high;
    private final int thirdWord;
    private final boolean timed;

    V6(IpPrefix prefix, V value, long now, long lifetime, long idle) {
      super(prefix, value, now, lifetime, idle);
      high = prefix.address().high();
      thirdWord = (int) (prefix.address().low() >>> Integer.SIZE);
      timed = lifetime != FOREVER || idle != FOREVER;
    }

    @Override
    boolean isTimed() {
      return timed;
    }

    @Override
    IpAddress address() {
      return IpAddress.ofV6(high, low());
    }

    @Override
    long leadingBits() {
      return high;
    }

    @Override
    long low() {
      return (long) thirdWord << Integer.SIZE | super.low();
    }
  }
}
