package io.kntrie;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** Sources of keys that between them reach every kind of node. */
enum KeyShape {
  RANDOM,
  ASCENDING,
  DESCENDING,
  DENSE,
  SPAN_8_BITS,
  SPAN_16_BITS,
  SPAN_32_BITS,
  STRIDED,
  RIBS,
  CLUSTERS,
  EXTREMES,
  RUNS;

  private static final long[] ORIGINS = {
    0, -100, 0x1234_0000_0000L, Long.MAX_VALUE - 3000, Integer.MAX_VALUE - 3000
  };
  private static final long[] EDGES = {
    0, Long.MIN_VALUE, Integer.MIN_VALUE, 1L << 32, 1 << 16, 1 << 8
  };

  LongSupplier source(SplittableRandom random) {
    long origin = ORIGINS[random.nextInt(ORIGINS.length)];
    long[] count = {0};
    long[] centres = random.longs(5).toArray();
    return switch (this) {
      case RANDOM -> random::nextLong;
      case ASCENDING -> () -> origin + count[0]++;
      case DESCENDING -> () -> origin - count[0]++;
      case DENSE -> () -> origin + random.nextInt(12_000);
      case SPAN_8_BITS -> () -> origin + random.nextInt(200);
      case SPAN_16_BITS -> () -> origin + random.nextInt(60_000);
      case SPAN_32_BITS -> () -> origin + random.nextInt(1 << 30);
      case STRIDED -> () -> origin + 512 * count[0]++;
      case RIBS -> () -> random.nextLong() >>> random.nextInt(64);
      case CLUSTERS ->
          () ->
              centres[random.nextInt(centres.length)]
                  + random.nextInt(1 << (1 + random.nextInt(14)));
      case RUNS ->
          () -> origin + (count[0] += random.nextInt(9) > 0 ? 1 : 2L << random.nextInt(12));
      case EXTREMES -> () -> EDGES[random.nextInt(EDGES.length)] + random.nextInt(-4, 4);
    };
  }

  /** That many different keys, in the order in which they were drawn. */
  long[] distinct(int count) {
    return LongStream.generate(source(new SplittableRandom(count)))
        .distinct()
        .limit(count)
        .toArray();
  }
}
