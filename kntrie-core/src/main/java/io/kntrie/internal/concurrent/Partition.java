package io.kntrie.internal.concurrent;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the keys into segments where threads collide, as a contention-adapting search tree does
 * (Sagonas and Winblad, "Contention Adapting Search Trees", 2015). A map that has no conflicts has
 * one segment. A split falls between the keys of two rivals, so it follows any shape of keys.
 *
 * <p>A thread that holds a segment waits for another only if it holds this object's monitor, which
 * it took first. So there is no deadlock.
 */
class Partition {
  /** Each refusal of a split has cost about as long as copying this many entries takes. */
  private static final int ENTRIES_PER_REFUSAL = 256;

  // Copies of the tuning, because heap profilers cannot enter a record.
  final int spins;
  private final int maxSegments;
  private final int splitHeat;
  private final int minDistance;

  /** Replaced under the monitor, and under the locks of the segments that it loses. */
  private volatile Segments segments;

  Partition(Tuning tuning, List<Segment> initial) {
    spins = tuning.spins();
    maxSegments = tuning.maxSegments();
    splitHeat = tuning.splitHeat();
    minDistance = tuning.minDistance();
    segments = new Segments(initial);
  }

  final Segments segments() {
    return segments;
  }

  /** The segment of {@code key}, which may have just been retired. */
  final Segment segmentOf(long key) {
    Segments now = segments;
    return now.get(now.indexOf(key));
  }

  /**
   * Locks the segment of {@code key}. A hot one is split first, so that a failure changes nothing.
   */
  final Segment lock(long key) {
    if (segmentOf(key).heat >= splitHeat) {
      rebalance(key);
    }
    while (true) {
      Segment segment = segmentOf(key);
      segment.lockAt(key, spins);
      if (!segment.isRetired()) {
        return segment;
      }
      segment.unlock();
    }
  }

  /**
   * Does some work while no other thread can edit the keys from {@code low} through {@code high}.
   */
  final synchronized <T extends @Nullable Object> T holding(long low, long high, Supplier<T> work) {
    List<Segment> range = segments.overlapping(low, high);
    int held = 0;
    try {
      for (; held < range.size(); held++) {
        range.get(held).lock();
      }
      return work.get();
    } finally {
      range.subList(0, held).forEach(Segment::unlock);
    }
  }

  private synchronized void rebalance(long key) {
    Segment hot = segmentOf(key);
    hot.lock();
    try {
      if (hot.heat < splitHeat) {
        return; // Another thread has seen to it.
      }
      hot.heat = 0;
      int one = hot.trie().countBelow(hot.rivalKey);
      int other = hot.trie().countBelow(hot.otherRivalKey);
      if (Math.abs(one - other) >= minDistance && makeRoom(hot, ++hot.refusals)) {
        split(hot, hot.trie().keyAt((one + other) >>> 1));
      }
    } finally {
      hot.unlock();
    }
    dropEmpty();
  }

  @GuardedBy("this")
  @SuppressWarnings("GuardedBy") // The caller holds the segment.
  private void split(Segment hot, long at) {
    Segments halved =
        segments.with(
            List.of(
                new Segment(hot.low, at - 1, hot.trie().part(hot.low, at - 1)),
                new Segment(at, hot.high, hot.trie().part(at, hot.high))));
    hot.retire();
    segments = halved;
  }

  /**
   * At the limit, joins the two neighbours that are cheapest to join, once that has been earned.
   */
  @GuardedBy("this")
  private boolean makeRoom(Segment hot, int refusals) {
    Segments now = segments;
    if (now.count() < maxSegments) {
      return true;
    }
    int cheapest = -1;
    long least = (long) refusals * ENTRIES_PER_REFUSAL;
    for (int index = 0; index + 1 < now.count(); index++) {
      long cost = costOfJoining(now.get(index), now.get(index + 1));
      if (cost < least && now.get(index) != hot && now.get(index + 1) != hot) {
        cheapest = index;
        least = cost;
      }
    }
    return cheapest >= 0 && tryJoin(now.get(cheapest), now.get(cheapest + 1), 2 * least);
  }

  /** The entries that have to be copied. */
  private static long costOfJoining(Segment lower, Segment upper) {
    return lower.size() == 0 || upper.size() == 0 ? 0 : (long) lower.size() + upper.size();
  }

  /** Joins each empty segment with a neighbour, so that searches need not cross it. */
  final synchronized void dropEmpty() {
    for (int index = segments.count() - 1; index > 0; index--) {
      Segment lower = segments.get(index - 1);
      Segment upper = segments.get(index);
      if (costOfJoining(lower, upper) == 0) {
        tryJoin(lower, upper, 0);
      }
    }
  }

  @GuardedBy("this")
  @SuppressWarnings("GuardedBy") // It holds both.
  private boolean tryJoin(Segment lower, Segment upper, long maxCost) {
    return holding(
        lower.low,
        upper.high,
        () -> {
          long cost = costOfJoining(lower, upper);
          if (cost > Math.min(maxCost, Integer.MAX_VALUE)) {
            return false;
          }
          Trie both =
              cost > 0
                  ? Trie.copyOf(List.of(lower.trie(), upper.trie()), 0, -1, ValueKind.OBJECTS)
                  : (lower.size() == 0 ? upper : lower).trie();
          Segments joined = segments.with(List.of(new Segment(lower.low, upper.high, both)));
          lower.retire();
          upper.retire();
          segments = joined;
          return true;
        });
  }
}
