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

  /** In place of a line: the policy has yet to add it, or has let it go. */
  static final char NEW = 0;

  static final char GONE = 1;

  private final V value;
  private final byte length;
  private final int lastWord;

  /** The hits since the policy last looked. Any thread counts; a lost one costs some accuracy. */
  private byte uses;

  // These belong to the policy, under its lock.

  /** The number of its line, above the bits of its {@link Usage}. */
  char lineAndUsage;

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
      return idle == FOREVER
          ? new V6<>(prefix, value, now, lifetime)
          : new SlidingV6<>(prefix, value, now, lifetime, idle);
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

  /** As {@link IpAddress#high}. */
  long high() {
    return 0;
  }

  /** An IPv6 address's last 64 bits, or an IPv4 address's 32. */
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

  /** When it expires, if it can. */
  long deadline() {
    return 0;
  }

  /** The difference survives the clock's overflow. */
  final boolean isLiveAt(long now) {
    return !isTimed() || now - deadline() < 0;
  }

  /** The deadline as the upkeep knows it. Hits may have moved the real one on since. */
  long due() {
    return 0;
  }

  /** Makes it due at its deadline. */
  void postpone() {}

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

  /** Of two hits that race, the earlier may win, which differs by the length of the race. */
  private static long extended(long deadline, long lastDeadline, long now, long idle) {
    long extended = now + Math.min(idle, lastDeadline - now);
    return extended - deadline > 0 ? extended : deadline;
  }

  private static sealed class Expiring<V> extends Slot<V> {
    private long due;

    Expiring(IpPrefix prefix, V value, long now, long lifetime) {
      super(prefix, value);
      due = now + Math.min(lifetime, LONGEST);
    }

    @Override
    boolean isTimed() {
      return true;
    }

    @Override
    long deadline() {
      return due;
    }

    @Override
    final long due() {
      return due;
    }

    @Override
    final void postpone() {
      due = deadline();
    }
  }

  private static final class Sliding<V> extends Expiring<V> {
    private final long lastDeadline;
    private volatile long deadline;

    Sliding(IpPrefix prefix, V value, long now, long lifetime, long idle) {
      super(prefix, value, now, Math.min(lifetime, idle));
      lastDeadline = now + Math.min(lifetime, LONGEST);
      deadline = due();
    }

    @Override
    long deadline() {
      return deadline;
    }

    @Override
    void extend(long now, long idle) {
      deadline = extended(deadline, lastDeadline, now, idle);
    }
  }

  private static sealed class V6<V> extends Expiring<V> {
    private final long high;
    private final int thirdWord;
    private final boolean timed;

    V6(IpPrefix prefix, V value, long now, long lifetime) {
      super(prefix, value, now, lifetime);
      high = prefix.address().high();
      thirdWord = (int) (prefix.address().low() >>> Integer.SIZE);
      timed = lifetime != FOREVER;
    }

    @Override
    final boolean isTimed() {
      return timed;
    }

    @Override
    final IpAddress address() {
      return IpAddress.ofV6(high, low());
    }

    @Override
    final long high() {
      return high;
    }

    @Override
    final long low() {
      return (long) thirdWord << Integer.SIZE | super.low();
    }
  }

  private static final class SlidingV6<V> extends V6<V> {
    private final long lastDeadline;
    private volatile long deadline;

    SlidingV6(IpPrefix prefix, V value, long now, long lifetime, long idle) {
      super(prefix, value, now, Math.min(lifetime, idle));
      lastDeadline = now + Math.min(lifetime, LONGEST);
      deadline = due();
    }

    @Override
    long deadline() {
      return deadline;
    }

    @Override
    void extend(long now, long idle) {
      deadline = extended(deadline, lastDeadline, now, idle);
    }
  }
}
