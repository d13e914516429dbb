package io.kntrie.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.ConcurrentLongTrieSet;
import io.kntrie.Int2ObjectTrieMap;
import io.kntrie.IntTrieSet;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.LongTrieSet;
import io.kntrie.bench.heap.Heap;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * A program that dumps its heap to the file of its first argument, and then makes the swap. It
 * prints each field's name, and its bytes by JOL before and after. The second argument is the size
 * of a large map.
 */
final class DumpedProgram {
  static final int TINY_MAPS = 20_000;

  private final Map<Long, Object> randomTree;
  private final Map<Long, Object> risingTree;
  private final Map<Long, Object> shuffledTree;
  private final Map<Long, Object> nearlyRisingTree;
  private final Map<Long, Object> skipList;
  private final Map<Long, Object> concurrentIds;
  private final Map<Long, Object> concurrentTimes;
  private final Map<Long, Object> concurrentHash;
  private final Map<Integer, Object> intHash;
  private final Collection<Long> treeSet;
  private final Collection<Long> skipListSet;
  private final Collection<Long> keySet;
  private final Collection<Integer> intHashSet;
  private final List<Map<Long, Object>> tiny = new ArrayList<>();

  private DumpedProgram(int size, boolean swapped) {
    SplittableRandom random = new SplittableRandom(1);
    long[] scattered = random.longs(size).toArray();
    long[] ids = random.longs(size, 1000, 20L * size).toArray();
    long[] times =
        LongStream.range(0, size)
            .map(index -> 1_700_000_000_000L + 500 * index + random.nextInt(500))
            .toArray();
    randomTree = put(swapped ? Long2ObjectTrieMap.newTreeMap() : new TreeMap<>(), scattered);
    risingTree = put(swapped ? Long2ObjectTrieMap.newTreeMap() : new TreeMap<>(), times);
    shuffledTree = put(swapped ? Long2ObjectTrieMap.newTreeMap() : new TreeMap<>(), ids);
    long[] lateTimes = LongStream.of(times).map(time -> time - random.nextInt(5000)).toArray();
    nearlyRisingTree = put(swapped ? Long2ObjectTrieMap.newTreeMap() : new TreeMap<>(), lateTimes);
    concurrentIds =
        put(swapped ? new ConcurrentLong2ObjectTrieMap<>() : new ConcurrentHashMap<>(), ids);
    concurrentTimes =
        put(swapped ? new ConcurrentLong2ObjectTrieMap<>() : new ConcurrentHashMap<>(), times);
    skipList =
        put(
            swapped ? ConcurrentLong2ObjectTrieMap.newSkipListMap() : new ConcurrentSkipListMap<>(),
            times);
    concurrentHash =
        put(swapped ? new ConcurrentLong2ObjectTrieMap<>() : new ConcurrentHashMap<>(), scattered);
    intHash = put(swapped ? new Int2ObjectTrieMap<>() : new HashMap<>(), ids, key -> (int) key);
    treeSet = add(swapped ? new LongTrieSet().asTreeSet() : new TreeSet<>(), times, key -> key);
    skipListSet =
        add(swapped ? new ConcurrentLongTrieSet() : new ConcurrentSkipListSet<>(), times, k -> k);
    keySet =
        add(
            swapped ? new ConcurrentLongTrieSet() : ConcurrentHashMap.newKeySet(),
            scattered,
            k -> k);
    intHashSet = add(swapped ? new IntTrieSet() : new HashSet<>(), ids, key -> (int) key);
    for (int map = 0; map < TINY_MAPS; map++) {
      long[] keys = random.longs(random.nextInt(1, 4), 1000, 1L << 40).toArray();
      tiny.add(put(swapped ? new Long2ObjectTrieMap<>() : new TreeMap<>(), keys));
    }
  }

  private static Map<Long, Object> put(Map<Long, Object> map, long[] keys) {
    return put(map, keys, key -> key);
  }

  private static <K> Map<K, Object> put(Map<K, Object> map, long[] keys, LongFunction<K> box) {
    for (long key : keys) {
      map.put(box.apply(key), Heap.VALUE);
    }
    return map;
  }

  private static <K> Collection<K> add(Collection<K> set, long[] keys, LongFunction<K> box) {
    for (long key : keys) {
      set.add(box.apply(key));
    }
    return set;
  }

  private Map<String, List<?>> fields() {
    return Map.ofEntries(
        Map.entry("randomTree", List.of(randomTree)),
        Map.entry("risingTree", List.of(risingTree)),
        Map.entry("shuffledTree", List.of(shuffledTree)),
        Map.entry("nearlyRisingTree", List.of(nearlyRisingTree)),
        Map.entry("concurrentIds", List.of(concurrentIds)),
        Map.entry("concurrentTimes", List.of(concurrentTimes)),
        Map.entry("skipList", List.of(skipList)),
        Map.entry("concurrentHash", List.of(concurrentHash)),
        Map.entry("intHash", List.of(intHash)),
        Map.entry("treeSet", List.of(treeSet)),
        Map.entry("skipListSet", List.of(skipListSet)),
        Map.entry("keySet", List.of(keySet)),
        Map.entry("intHashSet", List.of(intHashSet)),
        Map.entry("tiny[]", tiny));
  }

  static void dumpTo(String file, boolean onlyLive) throws IOException {
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(file, onlyLive);
  }

  public static void main(String[] args) throws IOException {
    int size = Integer.parseInt(args[1]);
    DumpedProgram before = new DumpedProgram(size, false);
    dumpTo(args[0], true);
    Map<String, List<?>> after = new DumpedProgram(size, true).fields();
    before
        .fields()
        .forEach(
            (field, maps) ->
                System.out.println(
                    field + " " + Heap.bytesOfAll(maps) + " " + Heap.bytesOfAll(after.get(field))));
  }
}
