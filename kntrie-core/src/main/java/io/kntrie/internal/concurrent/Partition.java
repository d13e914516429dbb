package io.kntrie.internal.concurrent;

import io.kntrie.internal.trie.Trie;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the keys into segments where threads collide, as a contention-adapting search tree does
 * (Sagonas and Winblad, "Contention Adapting Search Trees", 2015). A map that has no conflicts has
 * one segment. A split falls between the keys of two rivals, so it follows any shape of keys.
 *
 * <p>Every lock is a monitor. The JVM releases a monitor whatever is thrown, with no call that
 * could overflow the stack and no allocation. A thread never parks while it holds one, so on JDK 21
 * its holder always has a carrier to run on. Threads take segments in the order of their keys, and
 * this object last of all, so there is no deadlock.
 *
 * <p>No monitor is held while entries are copied. The copying thread reserves the segments instead,
 * which keeps writers out and lets readers go on.
 */
class Partition {
  /** Each refusal of a split has cost about as long as copying this many entries takes. */
  private static final int ENTRIES_PER_REFUSAL = 256;

  /** Null for the default, which heap profilers would charge to every map that refers to it. */
  private final @Nullable Tuning tuning;

  /** Replaced under this object's monitor, and those of the segments that it loses. */
  private volatile Segments segments;

  Partition(@Nullable Tuning tuning, List<Segment> initial) {
    this.tuning = tuning;
    segments = Segments.of(initial);
  }

  private Tuning tuning() {
    return tuning == null ? Tuning.DEFAULT : tuning;
  }

  final Segments segments() {
    return segments;
  }

  /** The segment of {@code key}, which may have just been retired. */
  final Segment segmentOf(long key) {
    return segments.segmentOf(key);
  }

  /** The version with which a read of {@code key} starts. If it is odd, the read cannot. */
  final long stamp(Segment segment, long key) {
    long stamp = segment.version();
    return Segment.isBusy(stamp) ? segment.awaitStamp(key, tuning().spins()) : stamp;
  }

  /**
   * The segment of {@code key}, once it looks free for an edit: this waits, with no lock, for a
   * reservation to end, and briefly for an edit. A hot one is split first, so that a failure
   * changes nothing.
   */
  final Segment segmentToEdit(long key) {
    Segment segment = segmentOf(key);
    if (segment.heat() >= tuning().splitHeat()) {
      rebalance(segment);
      segment = segmentOf(key);
    }
    if (segment.isReserved()) {
      segment.contention().awaitRelease();
    }
    stamp(segment, key);
    return segment;
  }

  /** Does some brief work while it holds the segments from {@code low} through {@code high}. */
  final <T extends @Nullable Object> T holding(long low, long high, Supplier<T> work) {
    while (true) {
      Segment segment = segmentOf(low);
      synchronized (segment) {
        if (!segment.isRetired()) {
          return segment.reaches(high, true)
              ? work.get()
              : holding(segment.beyond(true), high, work);
        }
      }
    }
  }

  private void rebalance(Segment hot) {
    Contention contention = hot.contention();
    long at;
    int refusals;
    synchronized (hot) {
      if (!hot.isWritable() || contention.heat < tuning().splitHeat()) {
        return; // Another thread has seen to it.
      }
      contention.heat = 0;
      int one = hot.trie().countBelow(contention.rivalKey);
      int other = hot.trie().countBelow(contention.otherRivalKey);
      if (Math.abs(one - other) < tuning().minDistance()) {
        return;
      }
      at = hot.trie().keyAt((one + other) >>> 1);
      refusals = ++contention.refusals;
    }
    if (makeRoom(hot, refusals)) {
      split(hot, at);
    }
    dropEmpty();
  }

  private void split(Segment hot, long at) {
    synchronized (hot) {
      if (hot.isWritable()) {
        replace(
            hot,
            hot,
            List.of(
                Segment.of(hot.low(), at - 1, hot.trie().part(hot.low(), at - 1)),
                Segment.of(at, hot.high(), hot.trie().part(at, hot.high()))));
      }
    }
  }

  /** Retires one segment or two neighbours, which the caller holds, unless that makes too many. */
  private synchronized boolean replace(Segment first, Segment last, List<Segment> successors) {
    Segments next = segments.with(successors);
    if (next.count() > tuning().maxSegments()) {
      return false;
    }
    Headroom.check();
    first.retire();
    last.retire();
    segments = next;
    return true;
  }

  /**
   * At the limit, joins the two neighbours that are cheapest to join, once that has been earned.
   */
  private boolean makeRoom(Segment hot, int refusals) {
    Segments now = segments;
    if (now.count() < tuning().maxSegments()) {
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
  final void dropEmpty() {
    Segments now = segments;
    for (int index = now.count() - 1; index > 0; index--) {
      Segment lower = now.get(index - 1);
      Segment upper = segmentOf(now.get(index).low()); // which the last round may have made
      if (costOfJoining(lower, upper) == 0) {
        tryJoin(lower, upper, 0);
      }
    }
  }

  private boolean tryJoin(Segment lower, Segment upper, long maxCost) {
    return lower.high() + 1 == upper.low()
        && tryRebuild(
            lower,
            upper,
            () -> {
              long cost = costOfJoining(lower, upper);
              if (cost > Math.min(maxCost, Integer.MAX_VALUE)) {
                return null;
              }
              List<Trie> both = List.of(lower.unchecked(), upper.unchecked());
              return cost > 0
                  ? Trie.copyOf(both, 0, -1, lower.unchecked().kind())
                  : both.get(lower.size() == 0 ? 1 : 0);
            });
  }

  /**
   * Replaces one segment or two neighbours by one whose trie is built from theirs. It fails if they
   * are not writable, or if the builder gives up by returning null.
   */
  final boolean tryRebuild(Segment first, Segment last, Supplier<@Nullable Trie> builder) {
    Thread self = Thread.currentThread();
    Contention atFirst = first.contention();
    Contention atLast = last.contention();
    try {
      Trie built =
          holding(first.low(), last.high(), () -> tryReserve(first, last, self))
              ? builder.get()
              : null;
      return built != null
          && holding(
              first.low(),
              last.high(),
              () -> replace(first, last, List.of(Segment.of(first.low(), last.high(), built))));
    } finally { // It makes no call, so it cannot fail.
      if (atFirst.reservedBy == self) {
        atFirst.reservedBy = null;
      }
      if (atLast.reservedBy == self) {
        atLast.reservedBy = null;
      }
    }
  }

  private static boolean tryReserve(Segment first, Segment last, Thread self) {
    boolean free = first.isWritable() && last.isWritable();
    if (free) {
      first.contention().reservedBy = self;
      last.contention().reservedBy = self;
    }
    return free;
  }
}
