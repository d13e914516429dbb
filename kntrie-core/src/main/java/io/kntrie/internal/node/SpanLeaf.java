package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** A leaf that stores only a part of each key, and so holds its first and last key whole. */
abstract sealed class SpanLeaf extends Leaf permits SuffixLeaf, TightLeaf {
  long first;
  long last;

  SpanLeaf(
      @Nullable Object owner, int start, int size, @Nullable Object values, long first, long last) {
    super(owner, start, size, values);
    this.first = first;
    this.last = last;
  }

  /**
   * Starts loading the values near {@code slot} while the keys are still being searched, which
   * hides one cache miss. Java has no prefetch, so this is a test that cannot come true.
   */
  final void touchValue(int slot) {
    if (values instanceof Object[] objects && objects[slot] == this) {
      throw new AssertionError("A leaf holds itself");
    }
  }

  /** Consecutive keys, which are common, need no search. */
  final boolean isOneRun() {
    return last - first == size - 1;
  }

  /** Finds the new first key, after {@code key} has been removed from before it. */
  final void passFirst(long key) {
    first = key + 1; // or the leaf could not tell whether it is one run
    first = ceilingKey(first, start);
  }

  /** Finds the new last key, after {@code key} has been removed from behind it. */
  final void passLast(long key) {
    last = key - 1;
    last = floorKey(last, end() - 1);
  }
}
