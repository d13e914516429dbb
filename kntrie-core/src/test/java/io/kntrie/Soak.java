package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

/** 100 million operations in lockstep with {@code TreeMap}. It runs only when named. */
class Soak {
  private static final int PHASES = 1000;
  private static final int OPERATIONS_PER_PHASE = 100_000;
  private static final int LIVE_SNAPSHOTS = 4;

  private static final List<KeyShape> SHAPES = List.of(KeyShape.values());

  private record Snapshot(Map<Long, Integer> map, List<Map.Entry<Long, Integer>> entries) {}

  private final SplittableRandom random = new SplittableRandom(1);
  private final TreeMap<Long, Integer> expected = new TreeMap<>();
  private final Long2ObjectTrieMap<Integer> actual = new Long2ObjectTrieMap<>();
  private final Deque<Snapshot> snapshots = new ArrayDeque<>();

  @Test
  void followsTreeMapWhileSnapshotsStayAsTheyWere() {
    for (int phase = 0; phase < PHASES; phase++) {
      runPhase(SHAPES.get(random.nextInt(SHAPES.size())).source(random), random.nextInt(300_000));
      Structure.check(actual.view.trie());
      assertThat(entriesOf(actual).equals(entriesOf(expected))).as("phase %d", phase).isTrue();
      snapshots.add(new Snapshot(actual.snapshot(), entriesOf(expected)));
      if (snapshots.size() > LIVE_SNAPSHOTS) {
        Snapshot oldest = snapshots.remove();
        assertThat(entriesOf(oldest.map()).equals(oldest.entries()))
            .as("a snapshot in phase %d", phase)
            .isTrue();
      }
      if (phase % 37 == 0) {
        actual.trim();
      }
    }
  }

  private void runPhase(LongSupplier shape, int wantedSize) {
    for (int i = 0; i < OPERATIONS_PER_PHASE; i++) {
      boolean fresh = actual.isEmpty() || random.nextInt(4) < (actual.size() < wantedSize ? 3 : 0);
      long key =
          fresh
              ? shape.getAsLong()
              : actual.keyAt(random.nextInt(actual.size())) + random.nextInt(-1, 6) / 5;
      int operation = random.nextInt(100_000) == 0 ? -1 : random.nextInt(16);
      if (!Objects.equals(
          apply(expected, operation, key, fresh, i), apply(actual, operation, key, fresh, i))) {
        throw new AssertionError("Operation " + operation + " differs on " + key);
      }
    }
  }

  private static Object apply(
      NavigableMap<Long, Integer> map, int operation, Long key, boolean fresh, int value) {
    return switch (operation) {
      case -1 ->
          clear(
              key < 0
                  ? map.subMap(key, true, key / 2, false)
                  : map.subMap(key / 2, true, key, false));
      case 0 -> map.get(key);
      case 1 -> map.floorEntry(key - 1);
      case 2 -> map.descendingMap().lowerKey(key);
      case 3 -> map.merge(key, value, (old, given) -> old % 2 == 0 ? null : given);
      case 4 -> map.computeIfAbsent(key, absent -> value);
      case 5 -> value % 2 == 0 ? map.pollFirstEntry() : map.pollLastEntry();
      case 6 -> map.headMap(key, false).pollLastEntry();
      case 7 -> stepAndEdit(map.tailMap(key, true), value);
      default -> fresh ? map.put(key, value) : map.remove(key);
    };
  }

  private static int clear(Map<Long, Integer> view) {
    int size = view.size();
    view.clear();
    return size;
  }

  private static long stepAndEdit(Map<Long, Integer> view, int value) {
    long digest = 0;
    var entries = view.entrySet().iterator();
    for (int step = 0; step < 4 && entries.hasNext(); step++) {
      Map.Entry<Long, Integer> entry = entries.next();
      digest = 31 * digest + entry.getKey() + entry.setValue(value + step);
      if (value % 16 == step) {
        entries.remove();
      }
    }
    return digest;
  }

  private static List<Map.Entry<Long, Integer>> entriesOf(Map<Long, Integer> map) {
    List<Map.Entry<Long, Integer>> entries = new ArrayList<>(map.size());
    map.forEach((key, value) -> entries.add(Map.entry(key, value)));
    return entries;
  }
}
