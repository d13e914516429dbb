package io.kntrie;

import io.kntrie.internal.view.Cursor;
import io.kntrie.internal.view.Spot;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An iterator's entry. It reads and writes the map for as long as its key is there, wherever the
 * key has moved, and otherwise keeps the value that it was created with or last given.
 */
abstract class LiveEntry<K, V extends @Nullable Object> extends Spot implements Map.Entry<K, V> {
  LiveEntry(Cursor cursor) {
    super(cursor);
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
