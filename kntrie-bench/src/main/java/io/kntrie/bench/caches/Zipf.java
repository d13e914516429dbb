package io.kntrie.bench.caches;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded traces in which the number of rank {@code r} has a weight of about {@code r^-0.9}. */
public final class Zipf {
  private static final double EXPONENT = 0.9;

  private Zipf() {}

  /** Draws by inverting the continuous distribution. */
  public static IntStream trace(int numbers, int length) {
    double total = Math.pow(numbers + 1.0, 1 - EXPONENT) - 1;
    return new SplittableRandom(1)
        .doubles(length)
        .mapToInt(
            share -> Math.min(numbers, (int) Math.pow(1 + share * total, 1 / (1 - EXPONENT))) - 1);
  }
}
