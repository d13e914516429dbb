package io.kntrie.bench.keys;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** Kinds of keys that real programs have. */
public enum KeyShape {
  RANDOM("uniformly random"),
  SEQUENTIAL("consecutive, in ascending order"),
  DENSE16("drawn from a range 2.5 times their number"),
  TIMESTAMPS("512 apart, in ascending order"),
  OFFSETS("rising, with uneven gaps of 1 to 16,384"),
  PRICES("ticks that cluster around a middle"),
  SNOWFLAKE("milliseconds, one of 32 workers and a sequence number"),
  RIBS("random >>> random(64)");

  private final String description;

  KeyShape(String description) {
    this.description = description;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String description() {
    return description;
  }

  /** That many different keys, in the order in which a program would add them. */
  public long[] keys(int count, long seed) {
    LongSupplier source = source(count, new SplittableRandom(seed));
    LongLinkedOpenHashSet keys = new LongLinkedOpenHashSet(count);
    while (keys.size() < count) {
      keys.add(source.getAsLong());
    }
    return keys.toLongArray();
  }

  private LongSupplier source(int count, SplittableRandom random) {
    long[] clock = {1_700_000_000_000L + random.nextInt(1 << 30)};
    return switch (this) {
      case RANDOM -> random::nextLong;
      case SEQUENTIAL -> () -> clock[0]++;
      case DENSE16 -> () -> 0x1234_0000_0000L + random.nextLong(count * 5L / 2);
      case TIMESTAMPS -> () -> clock[0] += 512;
      case OFFSETS -> () -> clock[0] += 1 + random.nextInt(4 << random.nextInt(13));
      case PRICES ->
          () ->
              clock[0] + 25 * Math.round(random.nextGaussian() * random.nextExponential() * count);
      case SNOWFLAKE ->
          () ->
              (clock[0] += random.nextInt(3)) << 22 | random.nextInt(32) << 12 | random.nextInt(4);
      case RIBS -> () -> random.nextLong() >>> random.nextInt(64);
    };
  }
}
