package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.view.Cursor;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.NoJsonForm;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A reusable position among {@code long} keys, which seeks and steps both ways without allocating.
 *
 * <p>Each move tells whether it found a key. One that finds none leaves the cursor in the gap where
 * it looked, from which {@link #next} and {@link #previous} go on. A new cursor steps forwards to
 * the first key, or backwards to the last.
 *
 * <p>A cursor is not fail-fast: after any change to the keys it goes on from the key it was at. One
 * cursor serves one thread.
 */
@DefaultSerializer(RefusingSerializer.class)
@NoJsonForm
public class LongTrieCursor {
  private final Cursor position;

  /** The search that the next step makes, in either direction; null before the first move. */
  private @Nullable Side forwards;

  private @Nullable Side backwards;

  LongTrieCursor(View view) {
    position = new Cursor(view);
  }

  /** Moves to the first key. */
  public final boolean first() {
    return settle(position.seekFirst(), Side.CEILING);
  }

  /** Moves to the last key. */
  public final boolean last() {
    return settle(position.seek(position.view().end(), Side.FLOOR), Side.FLOOR);
  }

  /** Moves to the last key before {@code key}. */
  public final boolean seekLower(long key) {
    return seek(key, Side.LOWER);
  }

  /** Moves to the last key at or before {@code key}. */
  public final boolean seekFloor(long key) {
    return seek(key, Side.FLOOR);
  }

  /** Moves to the first key at or after {@code key}. */
  public final boolean seekCeiling(long key) {
    return seek(key, Side.CEILING);
  }

  /** Moves to the first key after {@code key}. */
  public final boolean seekHigher(long key) {
    return seek(key, Side.HIGHER);
  }

  /** Moves to the next key. */
  public final boolean next() {
    Side side = forwards;
    return position.tryStep(true)
        || (side == null ? first() : settle(position.seek(position.key(), side), side));
  }

  /** Moves to the previous key. */
  public final boolean previous() {
    Side side = backwards;
    return position.tryStep(false)
        || (side == null ? last() : settle(position.seek(position.key(), side), side));
  }

  /**
   * The key that the last move found.
   *
   * @throws NoSuchElementException if it found none
   */
  public final long key() {
    checkFound();
    return Bits.toLong(position.decodedKey());
  }

  /**
   * Removes the key that the last move found. The cursor stays where the key was.
   *
   * @throws NoSuchElementException if it found none, or the key has been removed
   */
  public final void remove() {
    entry().removeEntry();
  }

  /** The position, which is on an entry that is still there. */
  final Cursor entry() {
    if (!position.isCurrent()) {
      checkFound();
      if (!position.refresh()) {
        throw new NoSuchElementException("The cursor's key has been removed");
      }
    }
    return position;
  }

  private void checkFound() {
    if (forwards != Side.HIGHER || backwards != Side.LOWER) {
      throw new NoSuchElementException("The cursor is not on a key");
    }
  }

  private boolean seek(long key, Side side) {
    return settle(position.seek(position.view().encode(key), side), side);
  }

  private boolean settle(boolean found, Side side) {
    boolean beforeKey = side == Side.CEILING || side == Side.LOWER;
    Side ahead = found || !beforeKey ? Side.HIGHER : Side.CEILING;
    Side behind = found || beforeKey ? Side.LOWER : Side.FLOOR;
    if (ahead != forwards || behind != backwards) { // A store of a reference costs a GC barrier.
      forwards = ahead;
      backwards = behind;
    }
    return found;
  }
}
