package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** As in a {@code TreeMap}, threads may replace the values of different keys side by side. */
class ReplacingThreadsTest {
  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "ASCENDING", "DENSE", "RIBS"})
  void noValueIsLostAndNoKeyMoves(KeyShape shape) {
    for (int round = 0; round < 24; round++) {
      long[] keys = shape.distinct(new int[] {20, 500, 9000}[round % 3]);
      AbstractNavigableTrieMap<Long, Long, ?> map =
          round % 2 == 0 ? new Long2ObjectTrieMap<Long>() : new Long2LongTrieMap();
      Arrays.stream(keys).forEach(key -> map.put(key, 0L));
      NavigableMap<Long, Long> snapshot = round % 4 < 2 ? map.snapshot() : new TreeMap<>();
      Phaser together = new Phaser(2);
      IntConsumer replaceHalf =
          half -> {
            together.arriveAndAwaitAdvance();
            for (int shift = 0; shift <= 40; shift += 10) { // Columns of numbers have to widen.
              for (int index = half; index < keys.length; index += 2) {
                map.put(keys[index], (long) index << shift);
              }
            }
          };
      var other =
          CompletableFuture.runAsync(() -> replaceHalf.accept(1), work -> new Thread(work).start());
      replaceHalf.accept(0);
      other.join();
      assertThat(map.size()).isEqualTo(keys.length);
      assertThat(snapshot.values().stream().filter(value -> value != 0)).isEmpty();
      Structure.check(map.view.trie());
      for (int index = 0; index < keys.length; index++) {
        assertThat(map.remove(keys[index])).isEqualTo((long) index << 40);
      }
    }
  }
}
