package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** A page whose suffixes are narrow: signed offsets from a base, which no offset wraps around. */
abstract sealed class OffsetPage extends Page permits IntPage, ShortPage {
  private final long base;

  OffsetPage(long base, int start, int size, @Nullable Object values, @Nullable Object owner) {
    super(start, size, values, owner);
    this.base = base;
  }

  final long base() {
    return base;
  }
}
