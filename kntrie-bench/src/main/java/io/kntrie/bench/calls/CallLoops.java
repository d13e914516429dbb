package io.kntrie.bench.calls;

import static java.util.Objects.requireNonNull;

import io.kntrie.Long2ObjectTrieMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The code of each {@link MapCall}, as a program would write it. Each has a loop of its own,
 * because a shared one would add a virtual call to work that takes a few nanoseconds.
 */
public final class CallLoops implements CallTimer {
  /** The calls or the entries in a turn: too many for the processor to learn their branches. */
  static final int WORK = 30_000;

  private static final int SUB_MAP_SIZE = 20;
  private static final String VALUE = "value";

  private final boolean ofTrie;
  private List<long[]> keySets = List.of();
  private long[] keys = {};
  private Long[] present = {};
  private Long[] absent = {};

  /** For each present key, the one that ends a range of {@link #SUB_MAP_SIZE}. */
  private Long[] rangeEnds = {};

  private long median;
  private int rounds;

  /** Volatile, so that the JIT cannot lift a call out of its loop. */
  private volatile NavigableMap<Long, String> map = new TreeMap<>();

  private NavigableMap<Long, String> twin = map;
  private long sum;

  @SuppressWarnings("UnusedVariable") // A new map escapes to it, so the JIT must build all of it.
  private Object kept = map;

  /** Loops on the trie, or else on {@code TreeMap}. */
  public CallLoops(boolean ofTrie) {
    this.ofTrie = ofTrie;
  }

  @Override
  public void fill(List<long[]> sets) {
    keySets = sets;
    keys = sets.get(0);
    map = filled(keys, 1);
    twin = filled(keys, 1);
    rounds = Math.max(1, WORK / keys.length);
    long[] sorted = LongStream.of(keys).sorted().toArray();
    median = sorted[sorted.length / 2];
    int[] ranks = new SplittableRandom(1).ints(WORK, 0, sorted.length).toArray();
    present = IntStream.of(ranks).mapToObj(rank -> sorted[rank]).toArray(Long[]::new);
    absent = Arrays.stream(present).map(this::absentAfter).toArray(Long[]::new);
    rangeEnds =
        IntStream.of(ranks)
            .mapToObj(rank -> sorted[Math.min(rank + SUB_MAP_SIZE, sorted.length) - 1])
            .toArray(Long[]::new);
  }

  private long absentAfter(long key) {
    long next = key + 1;
    while (map.containsKey(next)) {
      next++;
    }
    return next;
  }

  /** A new map of every so many keys. */
  private NavigableMap<Long, String> filled(long[] order, int stride) {
    NavigableMap<Long, String> filled = ofTrie ? new Long2ObjectTrieMap<>() : new TreeMap<>();
    for (int i = 0; i < order.length; i += stride) {
      filled.put(order[i], VALUE);
    }
    return filled;
  }

  @Override
  public long time(MapCall call) {
    List<NavigableMap<Long, String>> fresh = new ArrayList<>();
    if (call == MapCall.CLEAR_HEAD || call == MapCall.PUT_ALL || call == MapCall.ITERATOR_REMOVE) {
      while (fresh.size() < rounds) {
        fresh.add(filled(keys, call == MapCall.PUT_ALL ? 2 : 1));
      }
    }
    long start = System.nanoTime();
    sum =
        switch (call) {
          case GET -> get(present);
          case MISS -> get(absent);
          case REPLACE -> replace();
          case MERGE -> merge();
          case COMPUTE_IF_ABSENT -> computeIfAbsent();
          case FLOOR_ENTRY -> floorEntry();
          case HIGHER_KEY -> higherKey();
          case FIRST_KEY -> firstKey();
          case LAST_ENTRY -> lastEntry();
          case ENTRIES -> entries();
          case KEYS -> keys();
          case VALUES -> values();
          case DESCENDING -> descending();
          case FOR_EACH -> forEach();
          case STREAM -> stream();
          case TAIL_MAP -> tailMap();
          case SUB_MAP -> subMap();
          case CLEAR_HEAD -> clearHead(fresh);
          case COPY -> copy();
          case PUT_ALL -> putAll(fresh);
          case EQUALS -> equalsTwin();
          case ITERATOR_REMOVE -> removeEveryOther(fresh);
          case PUT_REMOVE -> putThenRemove();
          case FILL -> fillAnew();
        };
    return System.nanoTime() - start;
  }

  @Override
  public long checksum() {
    return sum;
  }

  private long get(Long[] probes) {
    long found = 0;
    for (Long key : probes) {
      found += map.get(key) == null ? 0 : 1;
    }
    return found;
  }

  private long replace() {
    long found = 0;
    for (Long key : present) {
      found += map.put(key, VALUE) == null ? 0 : 1;
    }
    return found;
  }

  private long merge() {
    long total = 0;
    for (Long key : present) {
      total += map.merge(key, VALUE, (old, value) -> value).length();
    }
    return total;
  }

  private long computeIfAbsent() {
    long total = 0;
    for (Long key : present) {
      total += map.computeIfAbsent(key, unused -> VALUE).length();
    }
    return total;
  }

  private long floorEntry() {
    long total = 0;
    for (Long key : absent) {
      Map.Entry<Long, String> entry = map.floorEntry(key);
      total += entry == null ? 0 : entry.getKey() + entry.getValue().length();
    }
    return total;
  }

  private long higherKey() {
    long total = 0;
    for (Long key : present) {
      Long higher = map.higherKey(key);
      total += higher == null ? 0 : higher;
    }
    return total;
  }

  private long firstKey() {
    long total = 0;
    for (int i = 0; i < WORK; i++) {
      total += map.firstKey();
    }
    return total;
  }

  private long lastEntry() {
    long total = 0;
    for (int i = 0; i < WORK; i++) {
      Map.Entry<Long, String> entry = requireNonNull(map.lastEntry());
      total += entry.getKey() + entry.getValue().length();
    }
    return total;
  }

  private long entries() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      for (Map.Entry<Long, String> entry : map.entrySet()) {
        total += entry.getKey() + entry.getValue().length();
      }
    }
    return total;
  }

  private long keys() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      for (long key : map.keySet()) {
        total += key;
      }
    }
    return total;
  }

  private long values() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      for (String value : map.values()) {
        total += value.length();
      }
    }
    return total;
  }

  private long descending() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      for (Map.Entry<Long, String> entry : map.descendingMap().entrySet()) {
        total += entry.getKey() + entry.getValue().length();
      }
    }
    return total;
  }

  private long forEach() {
    long[] total = {0};
    BiConsumer<Long, String> action = (key, value) -> total[0] += key + value.length();
    for (int i = 0; i < rounds; i++) {
      map.forEach(action);
    }
    return total[0];
  }

  private long stream() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      total +=
          map.entrySet().stream().mapToLong(each -> each.getKey() + each.getValue().length()).sum();
    }
    return total;
  }

  private long tailMap() {
    long total = 0;
    for (Long from : present) {
      Iterator<Map.Entry<Long, String>> tail = map.tailMap(from, true).entrySet().iterator();
      for (int taken = 0; taken < 3 && tail.hasNext(); taken++) {
        total += tail.next().getKey();
      }
    }
    return total;
  }

  private long subMap() {
    long total = 0;
    for (int i = 0; i < WORK / 4; i++) {
      for (Map.Entry<Long, String> entry :
          map.subMap(present[i], true, rangeEnds[i], true).entrySet()) {
        total += entry.getKey() + entry.getValue().length();
      }
    }
    return total;
  }

  private long clearHead(List<NavigableMap<Long, String>> maps) {
    long total = 0;
    for (NavigableMap<Long, String> each : maps) {
      each.headMap(median).clear();
      total += each.size();
    }
    return total;
  }

  private long copy() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      NavigableMap<Long, String> copy = ofTrie ? new Long2ObjectTrieMap<>(map) : new TreeMap<>(map);
      total += copy.size();
      kept = copy;
    }
    return total;
  }

  private long putAll(List<NavigableMap<Long, String>> halves) {
    long total = 0;
    for (NavigableMap<Long, String> half : halves) {
      half.putAll(map);
      total += half.size();
    }
    return total;
  }

  private long equalsTwin() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      total += map.equals(twin) ? 1 : 0;
    }
    return total;
  }

  private static long removeEveryOther(List<NavigableMap<Long, String>> maps) {
    long total = 0;
    for (NavigableMap<Long, String> each : maps) {
      boolean doomed = false;
      for (Iterator<Map.Entry<Long, String>> rest = each.entrySet().iterator(); rest.hasNext(); ) {
        total += rest.next().getKey();
        if (doomed) {
          rest.remove();
        }
        doomed = !doomed;
      }
    }
    return total;
  }

  private long putThenRemove() {
    long found = 0;
    for (Long key : absent) {
      map.put(key, VALUE);
      found += map.remove(key) == null ? 0 : 1;
    }
    return found;
  }

  private long fillAnew() {
    long total = 0;
    for (int i = 0; i < rounds; i++) {
      NavigableMap<Long, String> filled = filled(keySets.get(i % keySets.size()), 1);
      total += filled.size();
      kept = filled;
    }
    return total;
  }
}
