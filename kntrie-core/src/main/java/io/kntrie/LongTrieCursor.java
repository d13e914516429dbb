package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.bits.Fixed;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import io.kntrie.serial.NoJsonForm;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A reusable position among {@code long} keys, which seeks and steps both ways without allocating.
 *
 * <pre>{@code
 * var ids = new LongTrieSet(new long[] {10, 20, 30});
 * LongTrieCursor cursor = ids.cursor();
 * for (boolean found = cursor.seekCeiling(15); found; found = cursor.next()) {
 *   if (cursor.key() < 25) {
 *     cursor.remove();
 *   }
 * }
 * System.out.println(ids); // [10, 30]
 * }</pre>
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
  private final View view;

  /** The internal key that the last move found, or looked from. */
  private @Fixed long position;

  /** The search that the next step makes, in either direction; null before the first move. */
  private @Nullable Side forwards;

  private @Nullable Side backwards;

  private boolean onKey;

  // Where the key is, and the version of the trie in which that is true.
  private Leaf leaf = Pages.EMPTY;
  private int slot;
  private @Fixed long version;

  LongTrieCursor(View view) {
    this.view = view;
  }

  /** Moves to the first key, and tells whether there is one. */
  public final boolean first() {
    return seek(view.start(), Side.CEILING);
  }

  /** Moves to the last key, and tells whether there is one. */
  public final boolean last() {
    return seek(view.end(), Side.FLOOR);
  }

  /** Moves to the last key before {@code key}, and tells whether there is one. */
  public final boolean seekLower(long key) {
    return seek(view.encode(key), Side.LOWER);
  }

  /** Moves to the last key at or before {@code key}, and tells whether there is one. */
  public final boolean seekFloor(long key) {
    return seek(view.encode(key), Side.FLOOR);
  }

  /** Moves to the first key at or after {@code key}, and tells whether there is one. */
  public final boolean seekCeiling(long key) {
    return seek(view.encode(key), Side.CEILING);
  }

  /** Moves to the first key after {@code key}, and tells whether there is one. */
  public final boolean seekHigher(long key) {
    return seek(view.encode(key), Side.HIGHER);
  }

  /** Moves to the next key, and tells whether there is one. */
  public final boolean next() {
    return tryStep(!view.isDescending()) || (forwards == null ? first() : seek(position, forwards));
  }

  /** Moves to the previous key, and tells whether there is one. */
  public final boolean previous() {
    return tryStep(view.isDescending()) || (backwards == null ? last() : seek(position, backwards));
  }

  /** Steps from an entry that has not moved to its neighbour, if that is in the same leaf. */
  private boolean tryStep(boolean upwards) {
    int next = upwards ? slot + 1 : slot - 1;
    if (!onKey || version != view.trie().version() || !leaf.has(next)) {
      return false;
    }
    @Fixed long key = leaf.keyAfter(position, next, upwards);
    if (!view.admits(key)) {
      return false;
    }
    position = key;
    slot = next;
    return true;
  }

  /**
   * The key that the last move found.
   *
   * @throws NoSuchElementException if it found none
   */
  public final long key() {
    checkFound();
    return Bits.toLong(view.decode(position));
  }

  /**
   * Removes the key that the last move found. The cursor stays where the key was.
   *
   * @throws NoSuchElementException if it found none, or the key has been removed
   * @throws UnsupportedOperationException if it is the cursor of a snapshot
   */
  public final void remove() {
    view.trie().remove(leaf(), slot, position);
  }

  /** Replaces the value of the key, which must still be there. */
  final void store(@Fixed long number, @Nullable Object object) {
    view.trie().set(leaf(), slot, position, number, object);
  }

  /** The leaf of the key, which must still be there. */
  final Leaf leaf() {
    checkFound();
    if (version != view.trie().version()
        && !(view.contains(position) && seek(position, Side.CEILING))) {
      throw new NoSuchElementException("The cursor's key has been removed");
    }
    return leaf;
  }

  /** The slot of the key in the leaf that {@link #leaf} has just returned. */
  final int slot() {
    return slot;
  }

  private void checkFound() {
    if (!onKey) {
      throw new NoSuchElementException("The cursor is not on a key");
    }
  }

  private boolean seek(@Fixed long key, Side side) {
    version = view.trie().versionBeforeSearch();
    Leaf near = view.leafNear(key, side);
    boolean found = near != null;
    position = key;
    if (near != null) {
      leaf = near;
      slot = near.slotNear(view.probe(key, side), view.isUpwards(side));
      position = near.keyNear(view.probe(key, side), slot, view.isUpwards(side));
    }
    onKey = found;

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
