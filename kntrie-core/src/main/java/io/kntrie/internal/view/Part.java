package io.kntrie.internal.view;

import io.kntrie.internal.trie.Trie;
import org.jspecify.annotations.Nullable;

/**
 * A view that may have bounds or run backwards. It is no record, which heap profilers cannot enter.
 */
final class Part implements View {
  private final Trie trie;
  private final long flip;
  private final @Nullable Range bounds;
  private final boolean descending;

  Part(Trie trie, long flip, @Nullable Range bounds, boolean descending) {
    this.trie = trie;
    this.flip = flip;
    this.bounds = bounds;
    this.descending = descending;
  }

  @Override
  public Trie trie() {
    return trie;
  }

  @Override
  public long flip() {
    return flip;
  }

  @Override
  public @Nullable Range bounds() {
    return bounds;
  }

  @Override
  public boolean isDescending() {
    return descending;
  }
}
