package io.kntrie.bench.caches;

import java.util.Locale;
import java.util.SplittableRandom;

/** Seeded kinds of traffic for a cache, as the numbers of the addresses that are asked for. */
public enum Trace {
  SKEWED,
  MILDLY_SKEWED,
  LOOP_JUST_TOO_LONG,
  LOOP_TWICE_TOO_LONG,
  LOOP_FIVE_TIMES_TOO_LONG,
  SHIFTING,
  SLIDING,
  RECENCY_DRIVEN,
  SKEWED_WITH_SCANS,
  SKEWED_WITH_A_LOOP,
  SCANS_THAT_ASK_TWICE,
  POLLERS_AMONG_STRANGERS,
  CHANGING_KINDS;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** The percentage of look-ups that hit, in a cache that starts empty. */
  public double hitRate(AddressCache.Kind kind, int size, int length) {
    AddressCache cache = kind.create(size);
    SplittableRandom random = new SplittableRandom(1);
    int[] numbers = new int[length];
    int hits = 0;
    for (int i = 0; i < length; i++) {
      numbers[i] = next(numbers, i, size, random);
      Object key = cache.keyOf(AddressCache.address(numbers[i], true));
      if (cache.get(key) == null) {
        cache.put(key, this);
      } else {
        hits++;
      }
    }
    return 100.0 * hits / length;
  }

  private int next(int[] past, int i, int size, SplittableRandom random) {
    return switch (this) {
      case SKEWED -> Zipf.draw(20 * size, 0.9, random.nextDouble());
      case MILDLY_SKEWED -> Zipf.draw(50 * size, 0.6, random.nextDouble());
      case LOOP_JUST_TOO_LONG -> i % (size + size / 100 + 1);
      case LOOP_TWICE_TOO_LONG -> i % (2 * size);
      case LOOP_FIVE_TIMES_TOO_LONG -> i < 2 * size ? ~i : i % (5 * size);
      case SHIFTING -> i / (20 * size) * 20 * size + SKEWED.next(past, i, size, random);
      case SLIDING -> i / 5 + random.nextInt(size * 3 / 4);
      case RECENCY_DRIVEN -> {
        int back = 1 + (int) (random.nextExponential() * size / 2);
        yield back > i || random.nextInt(10) < 3 ? i : past[i - back];
      }
      case SKEWED_WITH_SCANS -> i / size % 9 < 3 ? ~i : SKEWED.next(past, i, size, random);
      case SKEWED_WITH_A_LOOP -> i % 2 == 0 ? ~(i / 2 % size) : SKEWED.next(past, i, size, random);
      case SCANS_THAT_ASK_TWICE -> i / size % 10 < 5 ? random.nextInt(size / 2) : ~(i / 2);
      case POLLERS_AMONG_STRANGERS -> i < 2 * size || i % 10 != 0 ? ~i : i / 10 % (size / 2);
      case CHANGING_KINDS ->
          switch (i / size / 50 % 3) {
            case 0 -> SLIDING.next(past, i, size, random);
            case 1 -> ~LOOP_TWICE_TOO_LONG.next(past, i, size, random);
            default -> SKEWED.next(past, i, size, random);
          };
    };
  }
}
