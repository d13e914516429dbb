package io.kntrie.ip.internal.cache;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The entries that can expire, in the order in which they are {@linkplain Slot#due due}. They lie
 * in short sorted runs, so that each costs little more than a reference. It is not thread-safe.
 */
@SuppressWarnings({"NonApiType", "ReferenceEquality"}) // Runs are trimmed, and told by identity.
final class Deadlines<V> {
  /** At this length, a run's own objects cost less than a byte an entry. */
  private static final int MAX_RUN = 128;

  /** A shorter run joins the next. Each half of a full run is well above this length. */
  private static final int MIN_RUN = MAX_RUN / 4;

  /** A place in the order. The hash parts entries that a coarse clock makes due together. */
  private record Due(long time, long hash) implements Comparable<Due> {
    Due(Slot<?> slot) {
      this(slot.due(), slot.hash());
    }

    /** The difference survives the clock's overflow. */
    @Override
    public int compareTo(Due other) {
      return time != other.time ? Long.signum(time - other.time) : Long.compare(hash, other.hash);
    }
  }

  /** Each run under the last place that it takes. */
  private final TreeMap<Due, ArrayList<Slot<V>>> runs = new TreeMap<>();

  /** The run after those, which takes every new entry if all live equally long. */
  private final ArrayList<Slot<V>> latest = new ArrayList<>();

  /** The run of the last removal, since entries mostly leave in the order in which they came. */
  private Map.@Nullable Entry<Due, ArrayList<Slot<V>>> recent;

  /** No entry is due before this, if there is any. */
  private long earliest;

  private static int compare(Slot<?> one, Slot<?> other) {
    long apart = one.due() - other.due();
    return apart != 0 ? Long.signum(apart) : Long.compare(one.hash(), other.hash());
  }

  private boolean isEmpty() {
    return latest.isEmpty() && runs.isEmpty();
  }

  private ArrayList<Slot<V>> orLatest(Map.@Nullable Entry<Due, ArrayList<Slot<V>>> run) {
    return run == null ? latest : run.getValue();
  }

  /** The run that takes an entry; null for the latest. */
  private Map.@Nullable Entry<Due, ArrayList<Slot<V>>> runOf(Slot<V> slot) {
    boolean late = !latest.isEmpty() && compare(latest.get(0), slot) <= 0;
    return late ? null : runs.ceilingEntry(new Due(slot));
  }

  /** Adds an entry if it can expire. */
  void add(Slot<V> slot) {
    if (!slot.isTimed()) {
      return;
    }
    earliest = isEmpty() || slot.due() - earliest < 0 ? slot.due() : earliest;
    ArrayList<Slot<V>> run = orLatest(runOf(slot));
    int size = run.size();
    boolean last = size == 0 || compare(run.get(size - 1), slot) <= 0;
    int found = last ? size : Collections.binarySearch(run, slot, Deadlines::compare);
    run.add(found < 0 ? ~found : found, slot);
    splitIfLong(run, last ? size : size / 2);
  }

  /** Entries of one place stay together, so that a search finds them in one run. */
  private void splitIfLong(ArrayList<Slot<V>> run, int near) {
    if (run.size() <= MAX_RUN) {
      return;
    }
    for (int cut = near; cut < run.size(); cut++) {
      if (compare(run.get(cut - 1), run.get(cut)) != 0) {
        List<Slot<V>> front = run.subList(0, cut);
        runs.put(new Due(run.get(cut - 1)), new ArrayList<>(front));
        front.clear();
        if (run != latest) {
          run.trimToSize();
        }
        return;
      }
    }
  }

  /** Removes an entry that was added. A run that gets short joins the next. */
  void remove(Slot<V> slot) {
    if (!slot.isTimed()) {
      return;
    }
    if (recent == null || recent.getValue().get(0) != slot) {
      recent = runOf(slot);
    }
    var bounded = recent;
    ArrayList<Slot<V>> run = orLatest(bounded);
    int index = 0;
    while (run.get(index) != slot) { // Unlike a binary search, this reads no entry.
      index++;
    }
    run.remove(index);
    if (bounded != null && run.size() < MIN_RUN) {
      recent = null;
      ArrayList<Slot<V>> next = orLatest(runs.higherEntry(bounded.getKey()));
      next.addAll(0, run);
      runs.remove(bounded.getKey());
      splitIfLong(next, next.size() / 2);
    } else if (bounded != null && run.size() % MIN_RUN == 0) {
      run.trimToSize();
    }
  }

  /** Removes an entry that has expired, if there is one. */
  @Nullable Slot<V> pollExpired(long now) {
    while (now - earliest >= 0 && !isEmpty()) {
      Slot<V> first = orLatest(runs.firstEntry()).get(0);
      earliest = first.due();
      if (now - earliest >= 0) {
        remove(first);
        if (!first.isLiveAt(now)) {
          return first;
        }
        first.postpone();
        add(first);
      }
    }
    return null;
  }
}
