package io.kntrie.internal.view;

import io.kntrie.internal.trie.Trie;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A trie as the view of all of itself, which saves every map an object and every call a load. Where
 * the trie and the view have a method in common, the trie's serves, without any test of a range.
 */
final class Whole extends Trie implements View {
  /** What {@link View#flipOf} can return, the most common first. */
  private static final long[] FLIPS = {
    Long.MIN_VALUE, 0x8000_0000L, Long.MAX_VALUE, 0x7FFF_FFFFL, 0, -1, 0xFFFF_FFFFL
  };

  /** The index of the flip, which itself would make the object 8 bytes larger. */
  private final byte order;

  Whole(Trie source, long flip) {
    super(source);
    order = orderOf(flip);
  }

  private static byte orderOf(long flip) {
    byte index = 0;
    while (FLIPS[index] != flip) {
      index++;
    }
    return index;
  }

  @Override
  public Trie trie() {
    return this;
  }

  @Override
  public long flip() {
    return FLIPS[order];
  }

  @Override
  public @Nullable Range bounds() {
    return null;
  }

  @Override
  public boolean isDescending() {
    return false;
  }

  @Override
  public long keyAt(int index) {
    return super.keyAt(Objects.checkIndex(index, size()));
  }

  @Override
  public Whole snapshot() {
    return isFrozen() ? this : new Whole(super.snapshot(), flip());
  }

  /** Nearly always the neighbour is in the key's own leaf, and this saves up to half the time. */
  @Override
  public long decodedKeyNear(long key, Side side, long ifNone) {
    boolean upwards = side.isForwards();
    long probe = probe(key, side);
    long behind = upwards ? probe - 1 : probe + 1;
    long found = isLast(key, side) ? behind : leafFor(probe).keyNear(probe, upwards, behind);
    if (found != behind) {
      return decode(found);
    }
    return View.super.decodedKeyNear(key, side, ifNone);
  }
}
