package io.kntrie.ip.internal.cache;

/**
 * How often and how lately a key was used, in 14 bits: a frequency, and the tick of its last use. A
 * tick is an eighth as many look-ups as the cache has room for. Ticks wrap around, so a key that
 * has been idle for very long may pass for a fresh one for a while.
 */
final class Usage {
  static final int BITS = 14;
  static final int MASK = (1 << BITS) - 1;
  static final int MAX_FREQUENCY = 15;
  static final int TICKS_PER_FILL = 8;

  private static final int FREQUENCY_BITS = 4;
  private static final int TICKS = 1 << (BITS - FREQUENCY_BITS);

  /** Frequencies are halved every 256 ticks. */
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
