package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/**
 * As {@link OffsetPage}, for suffixes that reach every key. A constant base saves small maps 8
 * bytes.
 */
abstract sealed class WholePage extends Page permits LongPage {
  /** The middle of all keys. */
  static final long BASE = Long.MIN_VALUE;

  @SuppressWarnings("UnusedVariable") // The template passes a base for every width.
  WholePage(long base, int start, int size, @Nullable Object values, @Nullable Object owner) {
    super(start, size, values, owner);
  }

  final long base() {
    return BASE;
  }
}
