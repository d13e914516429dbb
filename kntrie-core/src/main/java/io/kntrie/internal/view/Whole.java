package io.kntrie.internal.view;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.trie.Trie;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A trie as the view of all of itself, which saves every map an object and every call a load. Where
 * the trie and the view have a method in common, the trie's serves, without any test of a range.
 */
public final class Whole extends Trie implements View {
  private final byte flipIndex;

  Whole(Trie source, long flip) {
    super(source);
    flipIndex = Flips.indexOf(flip);
  }

  @Override
  public Whole trie() {
    return this;
  }

  @Override
  public long flip() {
    return Flips.get(flipIndex);
  }

  @Override
  public @Nullable Range bounds() {
    return null;
  }

  @Override
  public boolean isBounded() {
    return false;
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

  @Override
  public boolean isEmpty() {
    return root() == null;
  }

  @Override
  public int rank(long key) {
    return countBelow(key);
  }

  @Override
  public @Nullable Leaf leafNear(long key, Side side) {
    return isLast(key, side) ? null : leafNear(probe(key, side), side.isForwards());
  }

  @Override
  public Spot end(boolean last) {
    Leaf leaf = endLeaf(last);
    return new Spot(this, leaf.endKey(last), leaf, isEmpty() ? -1 : leaf.endSlot(last));
  }
}
