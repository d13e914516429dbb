package io.kntrie.internal.view;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.concurrent.Position;
import io.kntrie.internal.concurrent.SharedTrie;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.trie.Trie;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A shared trie as one concurrent map or set sees it. Keys are internal ones, and null is no value.
 */
public final class SharedView implements Frame {
  private final SharedTrie trie;
  private final byte flipIndex;
  private final @Nullable Range bounds;
  private final boolean descending;

  public SharedView(SharedTrie trie, long flip) {
    this(trie, flip, null, false);
  }

  private SharedView(SharedTrie trie, long flip, @Nullable Range bounds, boolean descending) {
    this.trie = trie;
    flipIndex = Flips.indexOf(flip);
    this.bounds = bounds;
    this.descending = descending;
  }

  /** Takes over the trie of a view that no one else uses. */
  public static SharedView of(View view) {
    SharedTrie trie = new SharedTrie(view.trie());
    return new SharedView(trie, view.flip(), view.bounds(), view.isDescending());
  }

  /** The same view of a private copy of its entries at one instant. */
  public View copy(boolean writable) {
    Trie copy = trie.copy(low(), high());
    return View.of(writable ? copy : copy.snapshot(), flip(), bounds, descending);
  }

  public SharedView snapshot() {
    return new SharedView(trie.snapshot(), flip(), bounds, descending);
  }

  public SharedTrie trie() {
    return trie;
  }

  @Override
  public long flip() {
    return Flips.get(flipIndex);
  }

  @Override
  public @Nullable Range bounds() {
    return bounds;
  }

  @Override
  public boolean isBounded() {
    return bounds != null;
  }

  @Override
  public boolean isDescending() {
    return descending;
  }

  private boolean isVoid() {
    return Unsigned.less(high(), low());
  }

  public long size() {
    return isVoid() ? 0 : trie.count(low(), high());
  }

  @Override
  public boolean isEmpty() {
    return near(start(), Side.CEILING, null) == null;
  }

  public @Nullable Object get(long key) {
    return admits(key) ? trie.get(key) : null;
  }

  /** Fails unless {@code key} may be given a value. */
  public void checkStorable(long key) {
    trie.checkWritable();
    checkInRange(key);
  }

  public @Nullable Object put(long key, Object value) {
    checkStorable(key);
    return trie.set(key, value);
  }

  /** Adds a key to a set, and tells whether it was absent. One that is there takes no lock. */
  public boolean add(long key) {
    checkStorable(key);
    return trie.get(key) == null && trie.compareAndSet(key, null, SharedTrie.PRESENT);
  }

  public @Nullable Object remove(long key) {
    trie.checkWritable();
    return admits(key) ? trie.set(key, null) : null;
  }

  /** Stores a value, or removes the key for null, if its value is still this very object. */
  public boolean compareAndSet(long key, @Nullable Object expected, @Nullable Object value) {
    checkStorable(key);
    return trie.compareAndSet(key, expected, value);
  }

  private long limit(boolean upwards) {
    return upwards ? high() : low();
  }

  private boolean hasNoneTo(long key, Side side) {
    boolean upwards = isUpwards(side);
    return isLast(key, side) || Unsigned.isBeyond(probe(key, side), upwards, limit(upwards));
  }

  /** The value of the neighbour of {@code key}, and where it is. */
  public @Nullable Object near(long key, Side side, @Nullable Position found) {
    boolean upwards = isUpwards(side);
    return hasNoneTo(key, side)
        ? null
        : trie.near(probe(key, side), upwards, limit(upwards), found);
  }

  /** The neighbour's key as the user gave it, or {@code ifNone}. */
  public long decodedKeyNear(long key, Side side, long ifNone) {
    boolean upwards = isUpwards(side);
    return hasNoneTo(key, side)
        ? ifNone
        : decode(trie.keyNear(probe(key, side), upwards, limit(upwards), encode(ifNone)));
  }

  /** The first or the last key as the user gave it. */
  public long decodedEndKey(boolean last) {
    long from = last ? end() : start();
    Side side = last ? Side.FLOOR : Side.CEILING;
    long key = decodedKeyNear(from, side, decode(~from));
    if (key != decode(~from)) {
      return key;
    }
    Position found = new Position(); // The key at the far end may be there, or stand for none.
    if (near(from, side, found) == null) {
      throw new NoSuchElementException("There are no keys");
    }
    return decode(found.key());
  }

  /** Moves a position to the next entry, and returns its value. */
  public @Nullable Object step(Position position) {
    return trie.step(position, !descending, limit(!descending));
  }

  /** Removes the first or the last entry, and returns its value. */
  public @Nullable Object poll(boolean first, Position found) {
    trie.checkWritable();
    boolean upwards = first != descending;
    return isVoid() ? null : trie.poll(limit(!upwards), upwards, limit(upwards), found);
  }

  public void clear() {
    trie.checkWritable();
    if (!isVoid()) {
      trie.removeRange(low(), high());
    }
  }

  public SharedView reversed() {
    return new SharedView(trie, flip(), bounds, !descending);
  }

  public SharedView head(long to, boolean inclusive) {
    return new SharedView(trie, flip(), headRange(to, inclusive), descending);
  }

  public SharedView tail(long from, boolean inclusive) {
    return new SharedView(trie, flip(), tailRange(from, inclusive), descending);
  }

  /** A key after which about half the entries come; null if there are too few. */
  public @Nullable Long middle() {
    Position first = new Position();
    Position last = new Position();
    if (near(start(), Side.CEILING, first) == null || near(end(), Side.FLOOR, last) == null) {
      return null;
    }
    long least = Unsigned.min(first.key(), last.key());
    long greatest = Unsigned.max(first.key(), last.key());
    long size = trie.count(least, greatest);
    for (long low = least, high = greatest; low != high && size > 1; ) {
      long middle = low + ((high - low) >>> 1);
      long through = trie.count(least, middle);
      if (4 * through < size) {
        low = middle + 1;
      } else if (4 * through > 3 * size) {
        high = middle;
      } else {
        return descending ? middle + 1 : middle;
      }
    }
    return null;
  }

  /** The heap bytes of this object and all of the trie. */
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(bounds) + trie.bytes();
  }
}
