package io.kntrie.bench.caches;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Numbers of which that of rank {@code r} has a weight of about {@code r^-exponent}. */
public final class Zipf {
  private Zipf() {}

  /** A seeded trace with an exponent of 0.9. */
  public static IntStream trace(int numbers, int length) {
    return new SplittableRandom(1).doubles(length).mapToInt(share -> draw(numbers, 0.9, share));
  }

  /** Inverts the continuous distribution. */
  static int draw(int numbers, double exponent, double share) {
    double total = Math.pow(numbers + 1.0, 1 - exponent) - 1;
    return Math.min(numbers, (int) Math.pow(1 + share * total, 1 / (1 - exponent))) - 1;
  }
}
