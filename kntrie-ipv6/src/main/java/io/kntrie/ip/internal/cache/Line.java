package io.kntrie.ip.internal.cache;

import org.jspecify.annotations.Nullable;

/** A queue of entries, linked through themselves. It is not thread-safe. */
final class Line<V> {
  @Nullable Slot<V> oldest;
  @Nullable Slot<V> newest;
  int size;

  /** {@code older} is null only in an empty line. */
  void linkAfter(@Nullable Slot<V> older, Slot<V> slot) {
    Slot<V> newer = older == null ? null : older.newer;
    join(older, slot);
    join(slot, newer);
    size++;
  }

  void unlink(Slot<V> slot) {
    join(slot.older, slot.newer);
    slot.older = null; // A reader or a stale leaf may hold it, and must not hold the others.
    slot.newer = null;
    size--;
  }

  private void join(@Nullable Slot<V> older, @Nullable Slot<V> newer) {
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
  }
}
