package io.kntrie.bench.keys;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Orders of arrival that are neither sorted nor random, each under a name. */
final class Arrivals {
  private static final Pattern LATE = Pattern.compile("late([1-9][0-9]{0,6})");
  private static final int STREAMS = 8;
  private static final int MAX_GAP = 1000;

  private Arrivals() {}

  /** What makes so many different keys in the order of this name, if there is one. */
  static Optional<BiFunction<Integer, SplittableRandom, long[]>> named(String name) {
    Matcher late = LATE.matcher(name);
    if (late.matches()) {
      return Optional.of((count, random) -> late(Integer.parseInt(late.group(1)), count, random));
    }
    return switch (name) {
      case "streams" -> Optional.of(Arrivals::streams);
      case "walk" -> Optional.of(Arrivals::walk);
      default -> Optional.empty();
    };
  }

  /** Rising keys, each of which is held back by so many places on average. */
  private static long[] late(int places, int count, SplittableRandom random) {
    long[] keys = new long[count];
    long[] turns = new long[count];
    long time = 1_700_000_000_000L;
    for (int index = 0; index < count; index++) {
      time += 1 + random.nextInt(MAX_GAP);
      keys[index] = time;
      turns[index] = (index + random.nextLong(2L * places)) << Integer.SIZE | index;
    }
    return Arrays.stream(turns).sorted().map(turn -> keys[(int) turn]).toArray();
  }

  /** Rising streams that lie far apart, and take turns at random. */
  private static long[] streams(int count, SplittableRandom random) {
    long[] heads = new long[STREAMS];
    Arrays.setAll(heads, stream -> ((long) stream << 48) + random.nextLong(1L << 47));
    return LongStream.generate(() -> heads[random.nextInt(STREAMS)] += 1 + random.nextInt(MAX_GAP))
        .limit(count)
        .toArray();
  }

  private static long[] walk(int count, SplittableRandom random) {
    return LongStream.iterate(1L << 40, key -> key + random.nextInt(-100_000, 100_001))
        .distinct()
        .limit(count)
        .toArray();
  }
}
