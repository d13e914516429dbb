package io.kntrie.ip.internal.cache;

/**
 * How often and how lately a key was used, in 14 bits: a frequency, and the tick of its last use. A
 * tick is an eighth as many look-ups as the cache has room for. Ticks wrap around, so a key that
 * has been idle for very long may pass for a fresh one for a while.
 *
 * <p>For example, a key with a frequency of 5 that was last used at tick 2,040:
 *
 * <pre>
 * bits 13 to 4: tick mod 1,024   bits 3 to 0: frequency
 * 1111111000 = 1,016             0101 = 5
 * </pre>
 *
 * <p>At tick 2,050 it has been idle for (2,050 - 1,016) mod 1,024 = 10 ticks. One multiple of 256
 * has passed meanwhile, 2,048, so its frequency is halved once, and reads as 2.
 */
final class Usage {
  /** With the two bits of an entry's line, a usage fills a {@code char}. */
  static final int BITS = 14;

  static final int MASK = (1 << BITS) - 1;

  /** The most that the frequency's four bits hold. */
  static final int MAX_FREQUENCY = 15;

  /** A fill is as many look-ups as the cache has room for, so ticks wrap around after 128 fills. */
  static final int TICKS_PER_FILL = 8;

  private static final int FREQUENCY_BITS = 4;
  private static final int TICKS = 1 << (BITS - FREQUENCY_BITS);

  /** Frequencies are halved every 256 ticks, which are 32 fills. */
  private static final int HALF_LIFE_SHIFT = 8;

  private Usage() {}

  static int of(int frequency, int tick) {
    return (tick & (TICKS - 1)) << FREQUENCY_BITS | Math.min(frequency, MAX_FREQUENCY);
  }

  /** The ticks since the last use. */
  static int idle(int usage, int tick) {
    return (tick - (usage >>> FREQUENCY_BITS)) & (TICKS - 1);
  }

  static int frequency(int usage, int tick) {
    int halvings = (tick >> HALF_LIFE_SHIFT) - ((tick - idle(usage, tick)) >> HALF_LIFE_SHIFT);
    return (usage & MAX_FREQUENCY) >>> (halvings & 7);
  }
}
