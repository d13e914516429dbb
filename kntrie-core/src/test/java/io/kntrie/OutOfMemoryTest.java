package io.kntrie;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Puts into a really full heap, in a JVM of its own. */
class OutOfMemoryTest {
  @ParameterizedTest
  @CsvSource({"false, numbers", "true, numbers", "false, objects", "true, objects"})
  void aPutThatRunsOutOfMemoryChangesNothing(boolean ribs, String values) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx8m",
                "-XX:+UseSerialGC",
                "-XX:-UseTLAB",
                "-cp",
                System.getProperty("java.class.path"),
                Starved.class.getName(),
                Boolean.toString(ribs),
                values)
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(output).contains("survived " + Starved.FAILURES);
  }

  /** Frees a crumb after each failure and tries again, so that each allocation fails in turn. */
  static final class Starved {
    static final int FAILURES = 400;

    private static final int CRUMB_BYTES = 64;
    private static final Object[] ballast = new Object[20_000];
    private static int pieces;
    private static boolean ribs;

    private Starved() {}

    private static long keyOf(int index) {
      long mixed = index * 0x9E37_79B9_7F4A_7C15L;
      if (ribs) {
        return ((mixed >>> (index % 48)) & ~0xFFFFL) | index;
      }
      return index % 5 == 0 ? index : mixed;
    }

    /** Grows now and then, so that columns have to widen. */
    private static long valueOf(int index) {
      return (long) index * index * index * index;
    }

    public static void main(String[] args) {
      ribs = Boolean.parseBoolean(args[0]);
      if (args[1].equals("objects")) {
        putObjects();
      } else {
        putNumbers();
      }
      System.out.println("survived " + FAILURES);
    }

    private static void putObjects() {
      var map = new Long2ObjectTrieMap<Object>();
      var warmUp = new Long2ObjectTrieMap<Object>();
      Object[] values = new Object[10_000];
      Arrays.setAll(values, index -> new Object());
      for (int index = 0; index < values.length; index++) {
        warmUp.put(keyOf(index), values[index]);
      }
      check(warmUp.snapshot(), values, values.length);
      int size = 0;
      for (; size < 2000; size++) { // so that whole leaves are cut as well
        map.put(keyOf(size), values[size]);
      }
      fillHeap();
      for (int failures = 0; failures < FAILURES; ) {
        try {
          map.put(keyOf(size), values[size]);
          size++;
        } catch (OutOfMemoryError expected) {
          failures++;
          ballast[--pieces] = null;
          check(map, values, size);
        }
      }
      Arrays.fill(ballast, null);
      Structure.check(map.view.trie());
    }

    private static void check(Long2ObjectTrieMap<Object> map, Object[] values, int size) {
      boolean whole = map.size() == size && !map.containsKey(keyOf(size));
      for (int index = 0; index < size; index++) {
        long key = keyOf(index);
        whole &= map.get(key) == values[index] && map.keyAt(map.rank(key)) == key;
      }
      if (!whole) {
        Arrays.fill(ballast, null);
        throw new AssertionError("A failed put changed the map at size " + size);
      }
    }

    private static void putNumbers() {
      var map = new Long2LongTrieMap();
      var warmUp = new Long2LongTrieMap();
      for (int index = 0; index < 1000; index++) {
        warmUp.put(keyOf(index), valueOf(index)); // Classes must load while there is room.
      }
      check(warmUp.snapshot(), warmUp.cursor(), 1000);
      var cursor = map.cursor();
      fillHeap();
      for (int index = 0, failures = 0; failures < FAILURES; ) {
        cursor.seekCeiling(0);
        try {
          if (index % 100 == 99) {
            map.snapshot();
          }
          map.put(keyOf(index), valueOf(index));
          index++;
        } catch (OutOfMemoryError expected) {
          failures++;
          ballast[--pieces] = null;
          check(map, cursor, index);
        }
      }
      Arrays.fill(ballast, null);
      Structure.check(map.view.trie());
    }

    private static void fillHeap() {
      Object[] crumbs = new Object[FAILURES];
      Arrays.setAll(crumbs, index -> new byte[CRUMB_BYTES]);
      for (int bytes = 1 << 20; bytes > 0; ) {
        try {
          ballast[pieces] = new byte[bytes];
          pieces++;
        } catch (OutOfMemoryError full) {
          bytes /= 4;
        }
      }
      for (int index = 0; index < FAILURES; index++) {
        ballast[pieces++] = crumbs[index];
        crumbs[index] = null;
      }
    }

    /** Allocates nothing unless it fails. */
    private static void check(Long2LongTrieMap map, Long2LongTrieMap.Cursor cursor, int size) {
      boolean whole = map.size() == size && !map.containsKey(keyOf(size));
      for (int index = 0; index < size; index++) {
        long key = keyOf(index);
        whole &= map.get(key) == valueOf(index) && map.keyAt(map.rank(key)) == key;
      }
      if (!whole || (size > 0 && cursor.next() && cursor.value() != map.get(cursor.key()))) {
        Arrays.fill(ballast, null);
        throw new AssertionError("A failed put changed the map at size " + size);
      }
    }
  }
}
