package io.kntrie.internal.view;

import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Pages;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A view that has bounds or runs backwards. It is no record, which heap profilers cannot enter. */
final class Part implements View {
  private final Whole trie;
  private final @Nullable Range bounds;
  private final boolean descending;

  Part(Whole trie, @Nullable Range bounds, boolean descending) {
    this.trie = trie;
    this.bounds = bounds;
    this.descending = descending;
  }

  @Override
  public Whole trie() {
    return trie;
  }

  @Override
  public long flip() {
    return trie.flip();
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

  @Override
  public int size() {
    return bounds == null
        ? trie.size()
        : Math.max(0, trie.countThrough(high()) - trie.countBelow(low()));
  }

  @Override
  public boolean isEmpty() {
    return leafNear(start(), Side.CEILING) == null;
  }

  @Override
  public int rank(long key) {
    int rank =
        descending
            ? trie.countThrough(high()) - trie.countThrough(key)
            : trie.countBelow(key) - trie.countBelow(low());
    return Math.max(0, Math.min(rank, size()));
  }

  @Override
  public long keyAt(int index) {
    Objects.checkIndex(index, size());
    return trie.keyAt(
        descending ? trie.countThrough(high()) - 1 - index : trie.countBelow(low()) + index);
  }

  @Override
  public Leaf leafFor(long key) {
    return admits(key) ? trie.leafFor(key) : Pages.EMPTY;
  }

  @Override
  public int add(long key, long number, @Nullable Object object) {
    checkInRange(key);
    return trie.add(key, number, object);
  }

  @Override
  public @Nullable Leaf leafNear(long key, Side side) {
    long probe = probe(key, side);
    boolean upwards = isUpwards(side);
    Leaf leaf = isLast(key, side) ? null : trie.leafNear(probe, upwards);
    boolean inRange =
        leaf == null || admits(leaf.endKey(upwards)) || admits(leaf.keyNear(probe, upwards, probe));
    return inRange ? leaf : null;
  }

  @Override
  public Spot end(boolean last) {
    return last ? near(end(), Side.FLOOR) : near(start(), Side.CEILING);
  }

  @Override
  public void clear() {
    if (bounds == null) {
      trie.clear();
    } else {
      trie.removeRange(low(), high());
    }
  }

  @Override
  public View snapshot() {
    return new Part(trie.snapshot(), bounds, descending);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(bounds) + trie.bytes();
  }
}
