package io.kntrie.internal.concurrent;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map from internal keys to objects for any number of threads: a {@link Partition} of
 * the keys into segments, each with an ordinary {@link Trie}. Null stands for no value. The tries
 * of a set store no values, and each of its keys reads as {@link #PRESENT}. It never calls a user's
 * code, so no lock is held while such code runs.
 *
 * <p><b>Edits</b> lock their segment, make its version odd, change the trie, and make the version
 * even. An edit takes effect when the version turns odd, since no read passes from then until it is
 * complete; one that changes nothing, at any time under the lock.
 *
 * <p><b>Reads</b> note an even version, search the trie with no lock, and then check the version. A
 * read takes effect when it notes the version. It is safe although it races with edits:
 *
 * <ul>
 *   <li>If the check passes, it saw no part of an edit. Earlier edits ended with a releasing store
 *       of the version, which it acquired. A later edit fences its odd version before its other
 *       stores, and the check fences the read's loads before its own, so had the read seen one of
 *       those stores, the check would have seen that version.
 *   <li>If the check fails, nothing of the read is kept. It wrote nothing to the trie, not even the
 *       remembered page, and called nothing on a value, so a half-built object was at most held and
 *       dropped.
 *   <li>It ends. Tiers descend in every state of a trie, as a node's tier is final, and below them
 *       a compact leaf holds only leaves. Each search of its bounds or of a page halves a count
 *       that it read once, and each other loop moves one way through an array. A page may be seen
 *       with the arrays of one state and the size of another, which gives a wrong slot or an
 *       exception. An exception is dropped only if the check fails, which leaves real faults
 *       visible.
 *   <li>A segment that is split or joined is retired, with an odd version, before its successors
 *       can be reached. So a reader with an old row of segments, or with a lone segment that has
 *       been replaced, fails, and looks again.
 * </ul>
 *
 * <p>A search for a neighbour that finds nothing in its segment goes on in the next, and checks its
 * own only afterwards. It takes effect with the innermost read, throughout which the segments
 * before had no such key. After a few failures a read takes the locks that it needs, and so cannot
 * starve. Polls and snapshots take effect while they hold all their locks.
 *
 * <p><b>Errors</b> leave the trie whole. An edit allocates before it changes anything, and {@link
 * Headroom} makes sure first that the stack will last until the version is even again. A segment's
 * {@link Contention} is allocated by a thread that is not inside an edit, and is never replaced.
 */
public final class SharedTrie extends Partition {
  /** A read that has met this many edits is likely to meet more, and the lock is then quicker. */
  private static final int ATTEMPTS = 3;

  /** Expects whatever value a key has. */
  private static final Object ANY = new Object();

  /** The value of every key of a set. */
  public static final Object PRESENT = new Object();

  private final boolean frozen;
  private final boolean keysOnly;

  /** Takes over a trie of objects, or of keys alone. */
  public SharedTrie(Trie trie) {
    this(null, trie);
  }

  /** Takes over a trie, with a tuning in place of the default. */
  public SharedTrie(@Nullable Tuning tuning, Trie trie) {
    this(tuning, List.of(Segment.of(0, -1, trie)));
  }

  private SharedTrie(@Nullable Tuning tuning, List<Segment> segments) {
    super(tuning, segments);
    Trie first = segments.get(0).unchecked();
    frozen = first.isFrozen();
    keysOnly = first.kind() == ValueKind.NONE;
  }

  public void checkWritable() {
    Trie.checkWritable(frozen);
  }

  public boolean isFrozen() {
    return frozen;
  }

  @Nullable Object valueAt(Leaf leaf, int slot) {
    return keysOnly ? PRESENT : leaf.object(slot);
  }

  public @Nullable Object get(long key) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Segment segment = segmentOf(key);
      long stamp = stamp(segment, key);
      if (Segment.isBusy(stamp)) {
        continue;
      }
      try {
        Leaf leaf = segment.unchecked().leafFor(key);
        int slot = leaf.find(key);
        Object value = slot < 0 ? null : valueAt(leaf, slot);
        if (segment.validate(stamp)) {
          return value;
        }
      } catch (RuntimeException e) {
        segment.excuse(e, stamp);
      }
      segment.noteConflict(key);
    }
    return holding(key, key, () -> get(key));
  }

  /** The value of the nearest key from {@code probe} through {@code limit}, and where it is. */
  public @Nullable Object near(long probe, boolean upwards, long limit, @Nullable Position found) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Segment segment = segmentOf(probe);
      long stamp = stamp(segment, probe);
      if (Segment.isBusy(stamp)) {
        continue;
      }
      try {
        Leaf leaf = segment.leafNear(probe, upwards);
        Object value = null;
        if (leaf != null) {
          int slot = leaf.slotNear(probe, upwards);
          long key = leaf.keyNear(probe, slot, upwards);
          value = Unsigned.isBeyond(key, upwards, limit) ? null : valueAt(leaf, slot);
          if (found != null) {
            found.set(segment, stamp, leaf, slot, key);
          }
        } else if (!segment.reaches(limit, upwards)) {
          value = near(segment.beyond(upwards), upwards, limit, found);
        }
        if (segment.validate(stamp)) {
          return value;
        }
      } catch (RuntimeException e) {
        segment.excuse(e, stamp);
      }
      segment.noteConflict(probe);
    }
    return holdingSearch(probe, upwards, limit, () -> near(probe, upwards, limit, found));
  }

  /** As {@link #near}, for the key alone: a method can return only one without allocating. */
  public long keyNear(long probe, boolean upwards, long limit, long ifNone) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Segment segment = segmentOf(probe);
      long stamp = stamp(segment, probe);
      if (Segment.isBusy(stamp)) {
        continue;
      }
      try {
        Leaf leaf = segment.leafNear(probe, upwards);
        long result = ifNone;
        if (leaf != null) {
          long key = leaf.keyNear(probe, upwards, probe);
          result = Unsigned.isBeyond(key, upwards, limit) ? ifNone : key;
        } else if (!segment.reaches(limit, upwards)) {
          result = keyNear(segment.beyond(upwards), upwards, limit, ifNone);
        }
        if (segment.validate(stamp)) {
          return result;
        }
      } catch (RuntimeException e) {
        segment.excuse(e, stamp);
      }
      segment.noteConflict(probe);
    }
    return holdingSearch(probe, upwards, limit, () -> keyNear(probe, upwards, limit, ifNone));
  }

  /** Moves a position to the next key up to {@code limit}, and returns its value. */
  public @Nullable Object step(Position position, boolean upwards, long limit) {
    if (position.key == limit) {
      return null;
    }
    Object value = position.tryStep(this, upwards);
    if (value == null) {
      return near(upwards ? position.key + 1 : position.key - 1, upwards, limit, position);
    }
    return Unsigned.isBeyond(position.key, upwards, limit) ? null : value;
  }

  /** Runs a search while no edit can make it fail: mostly under one lock. */
  private <T extends @Nullable Object> T holdingSearch(
      long probe, boolean upwards, long limit, Supplier<T> search) {
    Segment segment = segmentOf(probe);
    synchronized (segment) {
      if (!segment.isRetired()
          && (segment.reaches(limit, upwards) || segment.leafNear(probe, upwards) != null)) {
        return search.get();
      }
    }
    dropEmpty();
    return holding(Unsigned.min(probe, limit), Unsigned.max(probe, limit), search);
  }

  /** As {@link #near}, and removes the entry. */
  public @Nullable Object poll(long probe, boolean upwards, long limit, Position found) {
    while (true) {
      segmentToEdit(probe);
      Object polled =
          this.<@Nullable Object>holdingSearch(
              probe, upwards, limit, () -> tryPoll(probe, upwards, limit, found));
      if (!(polled instanceof Segment reserved)) {
        return polled;
      }
      reserved.contention().awaitRelease();
    }
  }

  /** Returns the value, or the entry's segment if that is reserved. */
  @SuppressWarnings("GuardedBy") // The search holds the segment in which it ends.
  private @Nullable Object tryPoll(long probe, boolean upwards, long limit, Position found) {
    Object value = near(probe, upwards, limit, found);
    if (value == null) {
      return null;
    }
    Segment segment = requireNonNull(found.segment);
    if (!segment.isWritable()) {
      return segment;
    }
    Trie trie = segment.beginEdit(found.key);
    try {
      trie.remove(found.leaf, found.slot, found.key);
    } finally {
      segment.endEdit();
    }
    return value;
  }

  /** Stores a value, or removes the key for null, and returns the old value. */
  public @Nullable Object set(long key, @Nullable Object value) {
    while (true) {
      Segment segment = segmentToEdit(key);
      synchronized (segment) {
        if (segment.isWritable()) {
          Trie trie = segment.beginEdit(key);
          try {
            return swap(trie, key, ANY, value);
          } finally {
            segment.endEdit();
          }
        }
      }
    }
  }

  /** As {@link #set}, if the value is this very object. */
  public boolean compareAndSet(long key, @Nullable Object expected, @Nullable Object value) {
    while (true) {
      Segment segment = segmentToEdit(key);
      synchronized (segment) {
        if (segment.isWritable()) {
          Trie trie = segment.beginEdit(key);
          try {
            return swap(trie, key, expected, value) == expected;
          } finally {
            segment.endEdit();
          }
        }
      }
    }
  }

  /** Returns the old value, which it replaces only if that is the expected one. */
  private @Nullable Object swap(
      Trie trie, long key, @Nullable Object expected, @Nullable Object value) {
    Leaf leaf = trie.leafFor(key);
    int slot = leaf.findToEdit(key);
    Object old = slot < 0 ? null : valueAt(leaf, slot);
    if (expected == ANY || expected == old) {
      if (value != null) {
        trie.put(leaf, slot, key, 0, keysOnly ? null : value);
      } else if (slot >= 0) {
        trie.remove(leaf, slot, key);
      }
    }
    return old;
  }

  /** Removes the keys from {@code low} through {@code high}, a segment at a time. */
  public void removeRange(long low, long high) {
    if (untilEachDone(low, high, segment -> tryRemoveRange(segment, low, high)) > 1) {
      dropEmpty();
    }
  }

  private static boolean tryRemoveRange(Segment segment, long low, long high) {
    synchronized (segment) {
      if (!segment.isWritable()) {
        return false;
      }
      Trie trie = segment.beginEdit(Unsigned.max(low, segment.low()));
      try {
        trie.removeRange(low, high);
      } finally {
        segment.endEdit();
      }
      return true;
    }
  }

  /** Repacks a segment at a time, while readers go on. */
  public void trim() {
    untilEachDone(0, -1, segment -> tryRebuild(segment, segment, segment.unchecked()::trimmed));
  }

  /** Tries an edit on each segment of a range until it succeeds, and returns their number. */
  private int untilEachDone(long low, long high, Predicate<Segment> edit) {
    long from = low;
    for (int done = 0; ; ) {
      Segment segment = segmentToEdit(from);
      if (edit.test(segment)) {
        done++;
        if (segment.reaches(high, true)) {
          return done;
        }
        from = segment.beyond(true);
      }
    }
  }

  /** The number of keys from {@code low} through {@code high}: each segment's at some moment. */
  public long count(long low, long high) {
    Segments now = segments();
    long count = 0;
    for (int index = now.indexOf(low), last = now.indexOf(high); index <= last; index++) {
      Segment segment = now.get(index);
      boolean whole = !Unsigned.less(segment.low(), low) && !Unsigned.less(high, segment.high());
      int part = whole ? segment.size() : tryCount(segment, low, high);
      if (part < 0) {
        return holding(low, high, () -> count(low, high));
      }
      count += part;
    }
    return count;
  }

  /** Negative if an edit came between. */
  private int tryCount(Segment segment, long low, long high) {
    long stamp = stamp(segment, low);
    if (!Segment.isBusy(stamp)) {
      try {
        int count = segment.unchecked().countThrough(high) - segment.unchecked().countBelow(low);
        return segment.validate(stamp) ? count : -1;
      } catch (RuntimeException e) {
        segment.excuse(e, stamp);
      }
    }
    return -1;
  }

  /**
   * A read-only trie of the entries at one instant. Readers do not see the tokens that it changes.
   */
  @SuppressWarnings("GuardedBy") // It holds them all.
  public SharedTrie snapshot() {
    if (frozen) {
      return this;
    }
    return holding(
        0,
        -1,
        () ->
            new SharedTrie(
                null,
                segments().overlapping(0, -1).stream()
                    .map(each -> Segment.of(each.low(), each.high(), each.trie().snapshot()))
                    .toList()));
  }

  /** A private trie of the entries from {@code low} through {@code high} at one instant. */
  public Trie copy(long low, long high) {
    List<Trie> parts =
        snapshot().segments().overlapping(0, -1).stream().map(Segment::unchecked).toList();
    return Trie.copyOf(parts, low, high, parts.get(0).kind());
  }

  /** The number of segments. */
  public int segmentCount() {
    return segments().count();
  }

  /** The heap bytes of this object and all that it holds, but the values. */
  public long bytes() {
    Segments now = segments();
    long bytes = HeapSize.of(this) + now.rowBytes();
    for (Segment segment : now.overlapping(0, -1)) {
      bytes += segment.bytes() + bytesOf(segment);
    }
    return bytes;
  }

  /** A retired segment's nodes may be changing, so those of its successors are counted. */
  @SuppressWarnings("GuardedBy") // It holds them.
  private long bytesOf(Segment segment) {
    return holding(
        segment.low(),
        segment.high(),
        () ->
            segments().overlapping(segment.low(), segment.high()).stream()
                .mapToLong(each -> each.trie().bytes())
                .sum());
  }
}
