package io.kntrie.bench.savings;

import io.kntrie.bench.hprof.ObjectGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Builds tries from the keys of a group, or from a sample of them, and adds up their bytes. */
final class SwapEstimate {
  /** For each class of sizes. A million keys take a second, and some 30 MB of heap. */
  private static final int MAX_KEYS = 1 << 20;

  private static final int MAX_MAPS = 20_000;

  /**
   * A larger map gives this many stretches of neighbouring keys. Keys picked one by one would lie
   * further apart than the real ones, and so take more bytes.
   */
  private static final int STRETCHES = 16;

  /** The keys that are picked at random for each stretch, to find where it starts and ends. */
  private static final int PICKS_PER_STRETCH = 64;

  private final ObjectGraph graph;
  private final MapWalk walk;
  private final MapGroup group;
  private final TrieScale scale;
  private final Random random = new Random(1);

  private SwapEstimate(ObjectGraph graph, MapWalk walk, MapGroup group, TrieScale scale) {
    this.graph = graph;
    this.walk = walk;
    this.group = group;
    this.scale = scale;
  }

  /** Maps are sampled within each power of two, so that a few large ones are never missed. */
  static long bytesOf(ObjectGraph graph, MapWalk walk, MapGroup group, TrieScale scale) {
    Map<Integer, IntList> bySize = new TreeMap<>();
    for (int index = 0; index < group.sizes().size(); index++) {
      int sizeClass = Integer.highestOneBit(group.sizes().getInt(index));
      bySize.computeIfAbsent(sizeClass, absent -> new IntArrayList()).add(index);
    }
    SwapEstimate estimate = new SwapEstimate(graph, walk, group, scale);
    return Math.round(bySize.values().stream().mapToDouble(estimate::bytesOfMaps).sum());
  }

  private double bytesOfMaps(IntList indexes) {
    IntLists.shuffle(indexes, random);
    double bytes = 0;
    long sampled = 0;
    long all = 0;
    for (int at = 0; at < indexes.size(); at++) {
      int size = group.sizes().getInt(indexes.getInt(at));
      int weight = Math.max(size, 1);
      if (at < MAX_MAPS && sampled < MAX_KEYS) {
        bytes += bytesOfMap(group.maps().getLong(indexes.getInt(at)), size);
        sampled += weight;
      }
      all += weight;
    }
    return bytes * (double) all / (double) sampled;
  }

  private double bytesOfMap(long map, int size) {
    int stride = Math.max(1, (int) Math.ceil((double) size / MAX_KEYS));
    long[] bounds = stride == 1 ? new long[0] : bounds(map, size, STRETCHES * stride);
    ArrivalClues clues = new ArrivalClues(graph, group.traits().family());
    LongArrayList sample = new LongArrayList();
    walk.forEachNode(
        map,
        group.traits().family(),
        node -> {
          long key = ArrivalClues.keyOf(graph, node);
          clues.add(node, key);
          int found = Arrays.binarySearch(bounds, key);
          if ((found < 0 ? ~found : found) % stride == stride / 2) {
            sample.add(key);
          }
        });
    long[] keys = sample.toLongArray();
    if (clues.suggestOrder()) {
      Arrays.sort(keys);
    } else {
      LongArrays.shuffle(keys, random);
    }
    double bytes = (double) scale.bytesOf(keys);
    return keys.length == 0 ? bytes : bytes * size / keys.length;
  }

  /** Keys that cut a map into parts of about the same size. */
  private long[] bounds(long map, int size, int parts) {
    double share = (double) parts * PICKS_PER_STRETCH / size;
    LongArrayList picks = new LongArrayList();
    walk.forEachNode(
        map,
        group.traits().family(),
        node -> {
          if (random.nextDouble() < share) {
            picks.add(ArrivalClues.keyOf(graph, node));
          }
        });
    picks.sort(null);
    long[] bounds = new long[parts - 1];
    Arrays.setAll(bounds, part -> picks.getLong((int) ((part + 1L) * picks.size() / parts)));
    return bounds;
  }
}
