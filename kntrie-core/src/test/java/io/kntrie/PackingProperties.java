package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import io.kntrie.internal.node.TightLeaf;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Trimming, tight leaves of every width, and values that are stored as offsets. */
class PackingProperties {
  @Provide
  Arbitrary<List<Step>> steps() {
    return Step.sequences();
  }

  @Property(tries = 150, seed = "1")
  void trimmingNeverAddsBytesAndForgetsWhatAMapOnceWas(
      @ForAll("steps") List<Step> steps, @ForAll boolean wideValues) {
    var map = new Long2LongTrieMap();
    for (Step step : steps) {
      LongSupplier keys = step.shape().source(new SplittableRandom(step.seed()));
      switch (step.action()) {
        case THIN_OUT -> map.keySet().removeIf((long key) -> key % 11 != 0);
        case CLEAR_RANGE -> map.tailMap(keys.getAsLong()).clear();
        case SNAPSHOT -> assertThat(map.snapshot()).hasSameSizeAs(map);
        default ->
            LongStream.generate(keys)
                .limit(step.repeats())
                .forEach(key -> map.put(key, wideValues ? key : key & 63));
      }
      if (step.seed() % 2 == 0) {
        long before = map.memoryUsage();
        map.trim();
        assertThat(map.memoryUsage()).isLessThanOrEqualTo(before);
        var loaded = new Long2LongTrieMap(map.keySet().toLongArray(), map.values().toLongArray());
        assertThat(map.memoryUsage()).isLessThanOrEqualTo(loaded.memoryUsage() + 16);
      }
    }
  }

  /** Stretches of runs, dense keys and gaps of up to so many bits, anywhere among the longs. */
  private static long[] mixed(long seed, int gapBits) {
    SplittableRandom random = new SplittableRandom(seed);
    LongStream.Builder keys = LongStream.builder();
    long key = random.nextBoolean() ? random.nextLong() : -random.nextInt(5000);
    for (int stretch = random.nextInt(1, 6); stretch > 0; stretch--) {
      int bits = random.nextBoolean() ? gapBits : random.nextInt(gapBits + 1);
      int run = 1 + random.nextInt(1 << random.nextInt(8));
      for (int i = random.nextInt(4 << random.nextInt(12)); i >= 0; i--) {
        key += random.nextInt(run) > 0 ? 1 : 1 + (random.nextLong() >>> 1 >>> (63 - bits));
        keys.add(key);
      }
    }
    return keys.build().sorted().distinct().toArray();
  }

  @Property(tries = 400, seed = "2")
  void packedKeysAreReadAndDrainedInPlace(
      @ForAll long seed, @ForAll @IntRange(max = 63) int gapBits) {
    long[] keys = mixed(seed, gapBits);
    var set = new LongTrieSet(keys);
    LongTrieSet snapshot = set.snapshot();
    for (int from = 0, to = keys.length; from < to; ) {
      Structure.check(set.view.trie());
      LongStream.Builder scanned = LongStream.builder();
      set.descendingSet().forEach((long key) -> scanned.add(~key));
      assertThat(scanned.build().toArray())
          .isEqualTo(Arrays.stream(keys, from, to).map(key -> ~key).sorted().toArray());
      assertThat(set.toLongArray()).isEqualTo(Arrays.copyOfRange(keys, from, to));
      for (int polls = (to - from) / 2; polls >= 0; polls--) {
        boolean front = (polls + seed) % 3 == 0;
        assertThat(front ? set.pollFirst() : set.pollLast()).isEqualTo(keys[front ? from++ : --to]);
      }
    }
    assertThat(snapshot.toLongArray()).isEqualTo(keys);
  }

  @Property(tries = 300, seed = "3")
  void setAlgebraSharesOnlyLeavesThatFit(
      @ForAll long seed, @ForAll @IntRange(max = 24) int gapBits) {
    long[] left = mixed(seed, gapBits);
    long shift = left[new SplittableRandom(seed).nextInt(left.length)];
    long[] drawn = mixed(~seed, gapBits + 4);
    long[] right = LongStream.of(drawn).map(key -> key - drawn[drawn.length / 2] + shift).toArray();
    var a = new LongTrieSet(left);
    var b = new LongTrieSet(right);
    check(a.union(b), LongStream.concat(LongStream.of(left), LongStream.of(right)));
    check(a.intersection(b), LongStream.of(left).filter(b::contains));
    check(a.difference(b), LongStream.of(left).filter(key -> !b.contains(key)));
    assertThat(a.toLongArray()).isEqualTo(left);
  }

  /** Then empties the result, which must leave the leaves that it shares alone. */
  private static void check(LongTrieSet result, LongStream expected) {
    Structure.check(result.view.trie());
    assertThat(result.toLongArray()).isEqualTo(expected.sorted().distinct().toArray());
    result.removeIf((long key) -> true);
  }

  @Property(tries = 200, seed = "4")
  void anyValueReplacesAnOffsetAndLeavesTheKeysPacked(
      @ForAll long origin, @ForAll @IntRange(max = 40) int spreadBits, @ForAll long other) {
    SplittableRandom random = new SplittableRandom(origin);
    long[] keys = LongStream.range(0, 200).map(i -> 1000 * i).toArray();
    long[] values = random.longs(200, 0, 1L << spreadBits).map(value -> origin + value).toArray();
    var map = new Long2LongTrieMap(keys, values);
    int width = spreadBits <= 8 ? 1 : spreadBits <= 16 ? 2 : spreadBits <= 32 ? 4 : 8;
    if (origin + (1L << spreadBits) > origin) {
      assertThat(map.memoryUsage() - new LongTrieSet(keys).memoryUsage())
          .isLessThanOrEqualTo(200 * width + 56);
    }
    var expected = new TreeMap<Long, Long>();
    Arrays.stream(keys).forEach(key -> expected.put(key, values[(int) key / 1000]));
    for (long value : new long[] {values[7], 5, origin - 1, other}) {
      long key = keys[random.nextInt(keys.length)];
      assertThat(map.put(key, value)).isEqualTo(expected.put(key, value));
      assertThat(expected).isEqualTo(map);
      assertThat(map.view.trie().root()).isInstanceOf(TightLeaf.class);
    }
  }
}
