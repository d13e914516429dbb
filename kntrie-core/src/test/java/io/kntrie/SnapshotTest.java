package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private static final Long FIRST = 0L;

  private static final List<Consumer<Long2LongTrieMap>> WRITES =
      List.of(
          map -> map.put(1, 1),
          map -> map.put(3, Long.MAX_VALUE),
          map -> map.addTo(3, 1),
          map -> map.remove(3),
          map -> map.remove(FIRST),
          map -> map.putAll(Map.of(4L, 4L)),
          map -> map.merge(FIRST, Long.valueOf(9), Long::sum),
          map -> map.replaceAll((key, value) -> -1L),
          map -> map.pollLastEntry(),
          map -> map.clear(),
          map -> map.subMap(300, 20_000).clear(),
          map -> map.descendingMap().headMap(50).put(52, 1),
          map -> map.keySet().remove(3),
          map -> map.keySet().pollFirst(),
          map -> map.values().rem(2),
          map -> map.entrySet().removeIf(entry -> entry.getKey() % 2 == 0),
          map -> map.entrySet().forEach(entry -> entry.setValue(-1L)),
          map -> {
            var cursor = map.cursor();
            cursor.last();
            cursor.setValue(-1);
          });

  private static Long2LongTrieMap filled() {
    var map = new Long2LongTrieMap();
    for (long i = 0; i < 10_000; i++) {
      map.put(3 * i, i % 100);
    }
    return map;
  }

  @Test
  void noRouteOfWritingReachesASnapshot() {
    for (Consumer<Long2LongTrieMap> write : WRITES) {
      var map = filled();
      var snapshot = map.snapshot();
      var unshared = filled();
      write.accept(map);
      write.accept(unshared);
      assertThat(snapshot.equals(filled())).isTrue();
      assertThat(map.equals(unshared) && !map.equals(snapshot)).isTrue();
      Structure.check(snapshot.view.trie());
    }
  }

  @Test
  void aSnapshotRefusesEveryWrite() {
    var snapshot = filled().snapshot();
    for (Consumer<Long2LongTrieMap> write : WRITES) {
      assertThatThrownBy(() -> write.accept(snapshot))
          .isInstanceOf(UnsupportedOperationException.class);
    }
    assertThatThrownBy(snapshot::trim).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> snapshot.defaultReturnValue(1))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(snapshot.clone().put(3, 7)).isOne();
    assertThat(snapshot.equals(filled())).isTrue();
  }

  @Test
  void handlesFromBeforeASnapshotWriteOnlyToTheMap() {
    var map = filled();
    var iterator = map.entrySet().iterator();
    Map.Entry<Long, Long> entry = iterator.next();
    iterator.next();
    var snapshot = map.snapshot();
    entry.setValue(-5L);
    map.put(6, -6);
    iterator.remove();
    assertThat(iterator.next().getValue()).isEqualTo(-6);
    assertThat(map.headMap(7).toString()).isEqualTo("{0=-5, 6=-6}");
    assertThat(snapshot.headMap(7).toString()).isEqualTo("{0=0, 3=1, 6=2}");
  }

  @Test
  void aSnapshotTakenInACallbackMissesItsResult() {
    var map = filled();
    List<Long2LongTrieMap> snapshots = new ArrayList<>();
    map.compute(3, (key, old) -> snapshots.add(map.snapshot()) ? -1L : old);
    assertThat(List.of(map.get(3), snapshots.get(0).get(3))).containsExactly(-1L, 1L);
  }

  @Test
  void aSnapshotSharesAllNodes() {
    var map = filled();
    assertThat(map.subMap(5, 500).snapshot().view.trie().root()).isSameAs(map.view.trie().root());
  }

  private record Published(Long2LongTrieMap snapshot, int size, int hash) {}

  @Test
  void threadsReadSnapshotsWhileTheOwnerWrites() throws Exception {
    var map = filled();
    var oracle = new TreeMap<>(map);
    var latest =
        new AtomicReference<>(new Published(map.snapshot(), oracle.size(), oracle.hashCode()));
    var done = new AtomicBoolean();
    Callable<Void> reader =
        () -> {
          do {
            Published published = latest.get();
            assertThat(published.snapshot().size()).isEqualTo(published.size());
            assertThat(published.snapshot().descendingMap().hashCode()).isEqualTo(published.hash());
            Structure.check(published.snapshot().view.trie());
          } while (!done.get());
          return null;
        };
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<Future<Void>> readers =
        List.of(threads.submit(reader), threads.submit(reader), threads.submit(reader));
    try {
      SplittableRandom random = new SplittableRandom(1);
      for (int round = 0; round < 200; round++) {
        for (int i = 0; i < 300; i++) {
          Long key = random.nextLong(40_000) << (i % 50 == 0 ? 30 : 0);
          Long value = random.nextBoolean() ? null : random.nextLong() >> random.nextInt(64);
          assertThat(map.compute(key, (k, old) -> value))
              .isEqualTo(oracle.compute(key, (k, old) -> value));
        }
        latest.set(new Published(map.snapshot(), oracle.size(), oracle.hashCode()));
      }
    } finally {
      done.set(true);
      threads.shutdown();
    }
    for (Future<Void> result : readers) {
      result.get();
    }
  }
}
