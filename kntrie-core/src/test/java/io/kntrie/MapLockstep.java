package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import io.kntrie.internal.view.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/** Drives a trie map and a {@code TreeMap} with the same calls, and compares every outcome. */
final class MapLockstep<K extends Number & Comparable<K>, V> {
  private record Pair<K, V>(NavigableMap<K, V> expected, NavigableMap<K, V> actual) {
    void call(Object what, Function<NavigableMap<K, V>, ?> call) {
      Outcome.assertSame(what, () -> call.apply(expected), () -> call.apply(actual));
    }

    /** The views that a call makes of both, or this pair if both refuse. */
    Pair<K, V> view(UnaryOperator<NavigableMap<K, V>> narrow) {
      call("view", map -> narrow.apply(map).isEmpty());
      return Outcome.of(() -> narrow.apply(expected)).thrown() == null
          ? new Pair<>(narrow.apply(expected), narrow.apply(actual))
          : this;
    }

    void assertSameEntries() {
      call("entries", map -> new ArrayList<>(map.entrySet()));
      call("size", Map::size);
      call(
          "forEach",
          map -> {
            List<Object> seen = new ArrayList<>();
            map.forEach((key, value) -> seen.add(Arrays.asList(key, value)));
            return seen;
          });
    }
  }

  private final MapKind<K, V> kind;
  private final AbstractNavigableTrieMap<K, V, ?> trie;
  private final Pair<K, V> whole;
  private final Transitions transitions;
  private final List<Pair<K, V>> snapshots = new ArrayList<>();
  private SplittableRandom random;
  private LongSupplier shape;

  MapLockstep(MapKind<K, V> kind, KeyOrder order, Transitions transitions) {
    this.kind = kind;
    this.transitions = transitions;
    trie = kind.create(order);
    whole = new Pair<>(kind.oracle(order), trie);
  }

  void run(List<Step> steps) {
    for (Step step : steps) {
      random = new SplittableRandom(step.seed());
      shape = step.shape().source(random);
      perform(step.action(), step.repeats());
      Structure.check(trie.view.trie());
      whole.assertSameEntries();
    }
    thinOut(0);
    for (Pair<K, V> snapshot : snapshots) {
      snapshot.assertSameEntries();
    }
  }

  private void perform(Step.Action action, int repeats) {
    switch (action) {
      case ADD -> repeat(repeats, () -> put(kind.key(shape.getAsLong())));
      case THIN_OUT -> thinOut(repeats / 10);
      case POLL -> poll(repeats);
      case NAVIGATE -> repeat(1 + repeats / 500, () -> navigate(anyView()));
      case EDIT -> repeat(1 + repeats / 50, () -> edit(anyView()));
      case ITERATE -> iterate(anyView());
      case CLEAR_RANGE -> clear(anyView());
      case SNAPSHOT -> snapshots.add(new Pair<>(new TreeMap<>(whole.expected()), trie.snapshot()));
      case TRIM -> trie.trim();
    }
  }

  private static void repeat(int times, Runnable action) {
    for (int i = 0; i < times; i++) {
      action.run();
    }
  }

  private void put(K key) {
    V value = anyValue();
    observed(key, map -> map.put(key, value));
  }

  private void observed(K key, Function<NavigableMap<K, V>, ?> edit) {
    transitions.observe(
        trie.view.trie(), trie.keyType().encode(trie.view, key), () -> whole.call(key, edit));
  }

  /** Removes keys in random order, or the farthest from one of them first. */
  private void thinOut(int kept) {
    List<K> keys = new ArrayList<>(whole.expected().keySet());
    if (!keys.isEmpty() && random.nextBoolean()) {
      Collections.rotate(keys, random.nextInt(keys.size()));
    } else {
      Collections.shuffle(keys, new Random(random.nextLong()));
    }
    for (K key : keys.subList(0, Math.max(0, keys.size() - kept))) {
      observed(key, map -> map.remove(key));
    }
  }

  private void poll(int count) {
    Pair<K, V> view = anyView();
    repeat(count, () -> view.call("pollFirstEntry", NavigableMap::pollFirstEntry));
    view.call("pollLastEntry", NavigableMap::pollLastEntry);
  }

  private void navigate(Pair<K, V> view) {
    view.call("size", Map::size);
    view.call(
        "ends", map -> List.of(map.firstKey(), map.lastKey(), map.firstEntry(), map.lastEntry()));
    List<K> keys = new ArrayList<>(view.expected().keySet());
    var ranked = ((AbstractTrieMap<K, V>) view.actual()).view;
    for (int i = 0; i < 100; i++) {
      K key = anyKey();
      view.call("get " + key, map -> map.get(key));
      view.call("lower " + key, map -> map.lowerEntry(key));
      view.call("floor " + key, map -> map.floorEntry(key));
      view.call("ceiling " + key, map -> map.ceilingEntry(key));
      view.call("higher " + key, map -> map.higherEntry(key));
      view.call(
          "keys beside " + key,
          map ->
              Arrays.asList(
                  map.lowerKey(key), map.floorKey(key), map.ceilingKey(key), map.higherKey(key)));
      int index = Collections.binarySearch(keys, key, view.expected().comparator());
      long internal = trie.keyType().encode(ranked, key);
      for (Side side : Side.values()) {
        var near = ranked.near(internal, side);
        assertThat(ranked.decodedKeyNear(internal, side, 7))
            .isEqualTo(near.isPresent() ? near.decodedKey() : 7);
      }
      assertThat(ranked.rank(internal)).isEqualTo(index < 0 ? ~index : index);
      if (index >= 0) {
        assertThat(ranked.keyAt(index)).isEqualTo(internal);
      }
    }
  }

  private void edit(Pair<K, V> view) {
    for (int i = 0; i < 30; i++) {
      K key = anyKey();
      V value = anyValue();
      V result = random.nextInt(3) == 0 ? null : anyValue();
      V current = whole.expected().get(key);
      List<Function<NavigableMap<K, V>, ?>> edits =
          List.of(
              map -> map.put(key, value),
              map -> map.putIfAbsent(key, value),
              map -> map.remove(key),
              map -> map.remove(key, current),
              map -> map.replace(key, value),
              map -> map.replace(key, current, value),
              map -> map.computeIfAbsent(key, k -> result),
              map -> map.computeIfPresent(key, (k, old) -> result),
              map -> map.compute(key, (k, old) -> result),
              map -> map.merge(key, value, (old, given) -> result));
      int choice = random.nextInt(edits.size());
      view.call("edit " + choice + " of " + key, edits.get(choice));
    }
  }

  private void iterate(Pair<K, V> view) {
    Iterator<Map.Entry<K, V>> expected = view.expected().entrySet().iterator();
    Iterator<Map.Entry<K, V>> actual = view.actual().entrySet().iterator();
    int removedTenths = random.nextInt(11);
    while (expected.hasNext()) {
      Map.Entry<K, V> wanted = expected.next();
      Map.Entry<K, V> got = actual.next();
      Outcome.assertSame("next", () -> wanted, () -> got);
      if (random.nextInt(10) < removedTenths) {
        expected.remove();
        actual.remove();
      } else if (random.nextInt(4) == 0) {
        V value = anyValue();
        Outcome.assertSame("setValue", () -> wanted.setValue(value), () -> got.setValue(value));
      }
    }
    assertThat(actual.hasNext()).isFalse();
    view.assertSameEntries();
    view.call("parallel keys", map -> map.keySet().parallelStream().toList());
    view.call("values", map -> new ArrayList<>(map.values()));
  }

  private void clear(Pair<K, V> view) {
    view.expected().clear();
    view.actual().clear();
  }

  private Pair<K, V> anyView() {
    Pair<K, V> view = whole;
    for (int depth = random.nextInt(4); depth > 0; depth--) {
      K from = anyKey();
      K to = anyKey();
      boolean withFrom = random.nextBoolean();
      boolean withTo = random.nextBoolean();
      view =
          switch (random.nextInt(4)) {
            case 0 -> view.view(NavigableMap::descendingMap);
            case 1 -> view.view(map -> map.headMap(to, withTo));
            case 2 -> view.view(map -> map.tailMap(from, withFrom));
            default -> view.view(map -> map.subMap(from, withFrom, to, withTo));
          };
    }
    return view;
  }

  /**
   * A key of the step's shape, a present one, or a present one with a small or a one-bit change.
   */
  private K anyKey() {
    if (trie.isEmpty() || random.nextInt(4) == 0) {
      return kind.key(shape.getAsLong());
    }
    long present = trie.view.decode(trie.view.keyAt(random.nextInt(trie.size())));
    return kind.key(
        random.nextInt(3) == 0
            ? present ^ (1L << random.nextInt(64))
            : present + random.nextInt(-1, 2));
  }

  /** Mostly small, so that value columns start narrow and have to widen. */
  private V anyValue() {
    if (kind.allowsNull() && random.nextInt(20) == 0) {
      return null;
    }
    return kind.value(random.nextLong() >> (random.nextInt(200) == 0 ? random.nextInt(64) : 56));
  }
}
