package io.kntrie.cli;

import com.google.common.collect.Ordering;
import io.kntrie.KeyOrder;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.LongTrieSet;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;

/** A program that holds maps in every unusual way, and dumps its heap with the garbage in it. */
final class DumpedOddities {
  static final int SIZE = 200;
  static final long FIRST_KEY = 7_654_321_000L;
  static final String SECRET = "s3cr3t";

  /** One more entry makes a table of 256 bins grow. */
  static final int RESIZING_SIZE = 191;

  static final Map<Long, Object> PLAIN = fill(new TreeMap<>());
  static final Map<Long, Object> VIEW_OF_PLAIN = Collections.unmodifiableMap(PLAIN);
  static final Set<Long> KEYS_OF_PLAIN = PLAIN.keySet();
  static final ThreadLocal<Map<Long, Object>> PER_THREAD = new ThreadLocal<>();

  final Map<Long, Object> plainAgain = PLAIN;
  final Map<Long, Object> locked = Collections.synchronizedNavigableMap(fill(new TreeMap<>()));
  final Map<Long, Object> checked =
      Collections.unmodifiableMap(
          Collections.checkedMap(fill(new HashMap<>()), Long.class, Object.class));
  final Set<Long> fromMap = add(Collections.newSetFromMap(new ConcurrentHashMap<>()));
  final Set<Long> lockedSet = Collections.synchronizedSet(add(new HashSet<>()));
  final Set<Long> treeSet = add(new TreeSet<>(Comparator.reverseOrder()));
  final Set<Long> skipListSet = add(new ConcurrentSkipListSet<>());
  final AtomicReference<Object> current = new AtomicReference<>(fill(new TreeMap<>()));
  final Object[] array = {
    fill(new TreeMap<>()), fill(new TreeMap<>()), new TreeMap<>(), new TreeMap<>(Map.of(SECRET, 1))
  };
  final Map<String, Object> byName = new HashMap<>(Map.of(SECRET, fill(new TreeMap<>())));
  final Map<Long, Object> twoLevels = fill(new TreeMap<>());

  final Map<Long, Object> natural = fill(new TreeMap<>(Comparator.<Long>naturalOrder()));
  final Map<Long, Object> reversed = fill(new TreeMap<>(Comparator.<Long>reverseOrder()));
  final Map<Long, Object> guava =
      fill(new ConcurrentSkipListMap<>(Collections.reverseOrder(Ordering.<Long>natural())));
  final Map<Long, Object> unsigned =
      fill(new TreeMap<>(new LongTrieSet(KeyOrder.UNSIGNED_DESCENDING).comparator()));
  final Map<Long, Object> lambda = fill(new TreeMap<>(Long::compare));

  final Map<Long, Object> linked = fill(new LinkedHashMap<>());
  final Map<Long, Object> subclass = fill(new OwnMap());
  final Map<Long, Object> nullKey = fill(new HashMap<>());
  final Map<Object, Object> mixed = new HashMap<>(Map.of(1000L, SECRET, 1000, SECRET));
  final Map<Long, Object> single = new TreeMap<>(Map.of(1L, SECRET));
  final Map<Long, Object> empty = new TreeMap<>();
  final Map<Long, Object> trie = fill(Long2ObjectTrieMap.newTreeMap());

  final Map<Long, Object> treeBins = collide(new HashMap<>());
  final Map<Long, Object> concurrentTreeBins = collide(new ConcurrentHashMap<>());
  final Map<Long, Object> resizing = new ConcurrentHashMap<>();
  final Map<Long, Object> cachedBoxes = new TreeMap<>();
  final Map<Long, Object> sharedBoxes = fill(new TreeMap<>());
  final List<Long> sameBoxes = new ArrayList<>(sharedBoxes.keySet());

  static final class OwnMap extends TreeMap<Long, Object> {
    private static final long serialVersionUID = 1L;
  }

  record Garbage(Map<Long, Object> map) {}

  private DumpedOddities() throws InterruptedException {
    twoLevels.put(FIRST_KEY, add(new HashSet<>()));
    nullKey.put(null, SECRET);
    LongStream.range(-100, 100).forEach(key -> cachedBoxes.put(key, SECRET));
    PER_THREAD.set(fill(new TreeMap<>()));
    stopInMidResize();
  }

  /** The bins move from the last to the first, and one in the middle stays locked. */
  private void stopInMidResize() throws InterruptedException {
    LongStream.range(0, RESIZING_SIZE).forEach(key -> resizing.put(1024 + key, SECRET));
    CountDownLatch isLocked = new CountDownLatch(1);
    start(
        () ->
            resizing.compute(
                1124L,
                (key, value) -> {
                  isLocked.countDown();
                  while (true) {
                    LockSupport.park();
                  }
                }));
    isLocked.await();
    Thread mover = start(() -> resizing.put(1024L + RESIZING_SIZE, SECRET));
    while (mover.getState() != Thread.State.BLOCKED) {
      Thread.sleep(1);
    }
  }

  private static Thread start(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static <M extends Map<Long, Object>> M fill(M map) {
    LongStream.range(0, SIZE).forEach(index -> map.put(FIRST_KEY + index, SECRET));
    return map;
  }

  private static Set<Long> add(Set<Long> set) {
    LongStream.range(0, SIZE).forEach(index -> set.add(FIRST_KEY + index));
    return set;
  }

  /** A long whose halves are equal has the hash code 0. */
  private static Map<Long, Object> collide(Map<Long, Object> map) {
    LongStream.rangeClosed(1, SIZE).forEach(half -> map.put((half << 32) | half, SECRET));
    return map;
  }

  private static void leaveGarbage() {
    fill(new Garbage(new TreeMap<>()).map());
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    DumpedOddities program = new DumpedOddities();
    Map<Long, Object> local = fill(new ConcurrentSkipListMap<>());
    leaveGarbage();
    try {
      DumpedProgram.dumpTo(args[0], false);
    } finally {
      Reference.reachabilityFence(program);
      Reference.reachabilityFence(local);
    }
  }
}
