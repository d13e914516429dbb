package io.kntrie;

import io.kntrie.internal.view.Cursor;
import io.kntrie.internal.view.Spot;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An iterator's entry. It writes to the map for as long as its key is there, wherever the key has
 * moved. It reads the map until any key is removed, and from then on keeps the value that it last
 * saw: keys have no identity, so it could not tell its own mapping from a later one.
 */
abstract class LiveEntry<K, V extends @Nullable Object> extends Spot implements Map.Entry<K, V> {
  private final int removals;

  LiveEntry(Cursor cursor) {
    super(cursor);
    removals = view().trie().removals();
  }

  /** Where its mapping is now; null if that may have been removed. */
  @SuppressWarnings("ReferenceEquality")
  final @Nullable Spot mapping() {
    Spot now = current();
    return now == this || removals == view().trie().removals() ? now : null;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Map.Entry<?, ?> entry
        && getKey().equals(entry.getKey())
        && Objects.equals(getValue(), entry.getValue());
  }

  @Override
  public final int hashCode() {
    return getKey().hashCode() ^ Objects.hashCode(getValue());
  }

  @Override
  public final String toString() {
    return getKey() + "=" + getValue();
  }
}
