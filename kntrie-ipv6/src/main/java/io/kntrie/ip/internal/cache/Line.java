package io.kntrie.ip.internal.cache;

import org.jspecify.annotations.Nullable;

/**
 * A queue of entries, linked through themselves. It is not thread-safe. Its methods make no calls,
 * so that no error can leave it half linked.
 */
final class Line<V> {
  @Nullable Slot<V> oldest;
  @Nullable Slot<V> newest;
  int size;

  /** {@code older} is null only in an empty line. */
  void linkAfter(@Nullable Slot<V> older, Slot<V> slot, int lineAndUsage) {
    Slot<V> newer = older == null ? null : older.newer;
    slot.lineAndUsage = (char) lineAndUsage;
    slot.older = older;
    slot.newer = newer;
    if (older == null) {
      oldest = slot;
    } else {
      older.newer = slot;
    }
    if (newer == null) {
      newest = slot;
    } else {
      newer.older = slot;
    }
    size++;
  }

  void unlink(Slot<V> slot) {
    Slot<V> older = slot.older;
    Slot<V> newer = slot.newer;
    if (older == null) {
      oldest = newer;
    } else {
      older.newer = newer;
    }
    if (newer == null) {
      newest = older;
    } else {
      newer.older = older;
    }
    slot.lineAndUsage = Slot.NEW;
    slot.older = null; // A reader or a stale leaf may hold it, and must not hold the others.
    slot.newer = null;
    size--;
  }
}
