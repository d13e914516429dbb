package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.kntrie.internal.node.Leaf;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No order of edits gets dearer as the map grows. A search visits at most eight nodes and an edit
 * in place moves at most 512 entries, so only rebuilds could; they are counted by what they
 * allocate.
 */
class ScalingTest {
  private static final int SIZE = 60_000;

  /**
   * About 50 entries copied for each edit. Rebuilding a leaf every time would take 20 times that.
   */
  private static final int MAX_BYTES_PER_EDIT = 600;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static void assertCheap(String what, int edits, Runnable work) {
    assertThat(allocatedBy(work) / edits).as(what).isLessThan(MAX_BYTES_PER_EDIT);
  }

  static long allocatedBy(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  private static long[] sorted(KeyShape shape) {
    return Arrays.stream(shape.distinct(SIZE)).sorted().toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "SPAN_32_BITS", "STRIDED", "RIBS"})
  void fillingAndEmptyingInAnyOrder(KeyShape shape) {
    long[] up = sorted(shape);
    long[] inwards =
        IntStream.range(0, SIZE)
            .mapToLong(i -> up[i % 2 == 0 ? i / 2 : SIZE - 1 - i / 2])
            .toArray();
    long[][] orders = {
      up,
      LongArrays.reverse(up.clone()),
      inwards,
      LongArrays.reverse(inwards.clone()),
      LongArrays.shuffle(up.clone(), new Random(1))
    };
    for (int order = 0; order < orders.length; order++) {
      long[] keys = orders[order];
      var map = new Long2ObjectTrieMap<String>();
      assertCheap(
          "filling in order " + order,
          SIZE,
          () -> Arrays.stream(keys).forEach(key -> map.put(key, "")));
      assertCheap(
          "emptying in order " + order, SIZE, () -> Arrays.stream(keys).forEach(map::remove));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "STRIDED", "RIBS"})
  void aKeyThatComesAndGoesAtAnySizeSettlesDown(KeyShape shape) {
    long[] keys = shape.distinct(SIZE / 6);
    var map = new Long2ObjectTrieMap<String>();
    assertCheap(
        "on the way up",
        20 * keys.length,
        () ->
            Arrays.stream(keys)
                .forEach(
                    key -> {
                      toggle(map, key, 9);
                      map.put(key, "");
                    }));
    map.trim();
    for (int bit = 0; bit < Long.SIZE; bit++) {
      long stray = keys[bit * 100] ^ (1L << bit);
      toggle(map, stray, 5);
      // A stray may get a leaf and a split node of its own each time, but no full leaf is rebuilt.
      assertThat(allocatedBy(() -> toggle(map, stray, 100)) / 200)
          .as("at bit %d", bit)
          .isLessThan(Leaf.CEILING);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 1000, 1700})
  void aKeyBeyondTheEndAndOneBeforeItTakeTurns(int inLastLeaf) {
    long block = 1L << 40;
    for (int distance = 10; distance < 48; distance++) {
      var map = new Long2ObjectTrieMap<String>();
      LongStream.range(0, 4096).forEach(i -> map.put(i << 4, ""));
      LongStream.range(0, inLastLeaf).forEach(i -> map.put(block + 100 * i, ""));
      map.trim();
      long far = map.lastLongKey() + (1L << distance);
      long middle = map.lastLongKey() - 100 * 100 + 1;
      Runnable turns =
          () -> {
            for (int i = 0; i < 100; i++) {
              toggle(map, far, 1);
              toggle(map, middle, 1);
            }
          };
      assertCheap("at a distance of 2^" + distance, 400, turns);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "STRIDED", "RUNS"})
  void aTrimmedMapIsDrainedInPlaceAndUnpackedOnce(KeyShape shape) {
    long[] up = sorted(shape);
    var drained = new Long2ObjectTrieMap<>(up, new String[SIZE]);
    var edited = drained.clone();
    assertThat(allocatedBy(() -> Arrays.stream(up).forEach(drained::remove)) / SIZE).isLessThan(30);
    assertCheap(
        "edits between reads",
        2 * SIZE,
        () -> {
          for (long key : LongArrays.shuffle(up.clone(), new Random(1))) {
            edited.remove(key);
            edited.put(key, edited.floorValue(key));
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"1099511978114, 1099511988936 1099511988934 1099511986304", "0, -1 8220"})
  void straysComeAndGoAroundAFullLeaf(long first, String strays) {
    var set = new LongTrieSet(LongStream.range(0, 4095).map(i -> first + 2 * i).toArray());
    long[] keys = Arrays.stream(strays.split(" ")).mapToLong(Long::parseLong).toArray();
    assertCheap(
        strays,
        1000 * 2 * keys.length,
        () -> {
          for (int i = 0; i < 1000; i++) {
            Arrays.stream(keys).forEach(set::add);
            Arrays.stream(keys).forEach(set::remove);
          }
        });
  }

  private static void toggle(Long2ObjectTrieMap<String> map, long key, int times) {
    for (int i = 0; i < times; i++) {
      map.put(key, "");
      map.remove(key);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "STRIDED"})
  void aWindowSlidesEitherWay(KeyShape shape) {
    long[] up = sorted(shape);
    for (long[] keys : new long[][] {up, LongArrays.reverse(up.clone())}) {
      for (int width : new int[] {2, 12, 17, 120, 250, 4096, 20_000}) {
        var map = new Long2ObjectTrieMap<String>();
        assertCheap(
            "a window of " + width,
            2 * SIZE,
            () -> {
              for (int i = 0; i < SIZE; i++) {
                map.put(keys[i], "");
                map.remove(keys[i < width ? SIZE - 1 : i - width]);
              }
            });
        assertThat(map.size()).isEqualTo(width);
      }
    }
  }
}
