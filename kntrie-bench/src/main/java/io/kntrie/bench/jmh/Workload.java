package io.kntrie.bench.jmh;

import static io.kntrie.bench.jmh.Timed.BATCH;

import io.kntrie.bench.keys.Probes;
import io.kntrie.bench.maps.Contender;
import io.kntrie.bench.maps.Subject;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The workloads. Each is seeded, and its batches return a digest of the answers that they got. Its
 * keys all have one sign, so that the radix tree can take part.
 */
public enum Workload {
  /** 100,000 timestamps: append one, remove the first. */
  WINDOW {
    @Override
    Run start(Contender map) {
      Subject window = map.create();
      long[] now = {1_700_000_000_000L};
      SplittableRandom random = new SplittableRandom(1);
      Runnable append = () -> window.put(now[0] += 1 + random.nextInt(1000), payload(now[0]));
      IntStream.range(0, 100_000).forEach(i -> append.run());
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          append.run();
          digest += digestOf(window.pollFirst());
        }
        return digest;
      };
    }
  },

  /** About 10,000 deadlines: schedule one within the next 40,000 ticks, fire the first. */
  TIMERS {
    @Override
    Run start(Contender map) {
      Subject timers = map.create();
      SplittableRandom random = new SplittableRandom(2);
      long[] now = {0};
      int[] pending = {0};
      LongFunction<Object> slot =
          deadline -> {
            pending[0]++;
            return payload(deadline);
          };
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          digest += digestOf(timers.computeIfAbsent((now[0] += 2) + random.nextInt(40_000), slot));
          if (pending[0] > 10_000) {
            pending[0]--;
            digest += digestOf(timers.pollFirst());
          }
        }
        return digest;
      };
    }
  },

  /** A million rising offsets with gaps: the floor of a random offset. */
  LOG_INDEX {
    @Override
    Run start(Contender map) {
      Subject index = map.create();
      SplittableRandom random = new SplittableRandom(3);
      long offset = 0;
      for (int i = 0; i < 1_000_000; i++) {
        index.put(offset, payload(offset));
        offset += 1 + random.nextInt(8192);
      }
      long end = offset;
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          digest += digestOf(index.floorValue(below(end, random)));
        }
        return digest;
      };
    }
  },

  /** 100 servers of 160 points each: the ceiling of a random hash, or else the first point. */
  HASH_RING {
    @Override
    Run start(Contender map) {
      Subject ring = map.create();
      long[] points = new SplittableRandom(4).longs(16_000).map(Workload::pointOf).toArray();
      for (long point : points) {
        ring.put(point, payload(point));
      }
      long first = Probes.sorted(points)[0];
      SplittableRandom random = new SplittableRandom(5);
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          Object server = ring.ceilingValue(pointOf(random.nextLong()));
          digest += digestOf(server == null ? ring.get(first) : server);
        }
        return digest;
      };
    }
  },

  /**
   * 750 of 1,500 prices, descending: a get, a put or a remove, the next level, and now and then the
   * top ten.
   */
  ORDER_BOOK {
    @Override
    Run start(Contender map) {
      Subject bids = map.create(true);
      SplittableRandom random = new SplittableRandom(6);
      for (int level = 0; level < 1500; level += 2) {
        bids.put(priceOf(level), payload(level));
      }
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          long price = priceOf(below(1500, random));
          if (bids.get(price) == null) {
            bids.put(price, payload(price));
          } else {
            bids.remove(price);
          }
          digest += digestOf(bids.ceilingValue(price - 1)) + (i % 8 == 0 ? bids.scanFirst(10) : 0);
        }
        return digest;
      };
    }
  },

  /**
   * 100,000 maps of 1 to 8 entries: a get in a random one, and one time in four a remove and a put.
   */
  SMALL_MAPS {
    @Override
    Run start(Contender map) {
      Subject[] maps = smallMaps(map, 100_000);
      SplittableRandom random = new SplittableRandom(7);
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          int index = (int) below(maps.length, random);
          long key = keyOf(index, below(1 + index % 8, random));
          digest += digestOf(maps[index].get(key));
          if (i % 4 == 0) {
            maps[index].remove(key);
            maps[index].put(key, payload(i));
          }
        }
        return digest;
      };
    }
  },

  /** 200,000 maps of 1 to 8 entries: a get in a random one. */
  SMALL_READS {
    @Override
    Run start(Contender map) {
      Subject[] maps = smallMaps(map, 200_000);
      SplittableRandom random = new SplittableRandom(8);
      return () -> {
        long digest = 0;
        for (int i = 0; i < BATCH; i++) {
          int index = (int) below(maps.length, random);
          digest += digestOf(maps[index].get(keyOf(index, below(1 + index % 8, random))));
        }
        return digest;
      };
    }
  };

  /** Enough to bring every workload to its steady state. */
  static final int CHECKED_BATCHES = 50;

  interface Run {
    long batch();
  }

  abstract Run start(Contender map);

  /** The digest of the first batches of a run. */
  static long digest(Run run) {
    long digest = 0;
    for (int i = 0; i < CHECKED_BATCHES; i++) {
      digest = 31 * digest + run.batch();
    }
    return digest;
  }

  /** The digest that a map must reproduce. */
  public long expectedDigest() {
    return digest(start(Contender.TREEMAP));
  }

  private static Subject[] smallMaps(Contender map, int count) {
    Subject[] maps = new Subject[count];
    for (int index = 0; index < count; index++) {
      maps[index] = map.create();
      for (int entry = 0; entry <= index % 8; entry++) {
        maps[index].put(keyOf(index, entry), payload(entry));
      }
    }
    return maps;
  }

  /** One of the JDK's cached boxes, so that values cost no allocation and no cache miss. */
  private static Object payload(long seed) {
    return (int) seed & 127;
  }

  private static long digestOf(@Nullable Object value) {
    return value == null ? -1 : (Integer) value;
  }

  /**
   * A random number below the bound, by multiplication: a division would cost more than some maps
   * do.
   */
  private static long below(long bound, SplittableRandom random) {
    return Math.multiplyHigh(random.nextLong() >>> 1, 2 * bound);
  }

  /** Negative, because the radix tree finds no right ceilings among other ascending keys. */
  private static long pointOf(long hash) {
    return hash | Long.MIN_VALUE;
  }

  private static long priceOf(long level) {
    return 2_500_000 + 25 * level;
  }

  private static long keyOf(int map, long entry) {
    return ((8L * map + entry) * 0x9E37_79B9_7F4A_7C15L) >>> 1;
  }
}
