package io.kntrie;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.Whole;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An iterator's entry. It writes to the map for as long as its key is there, wherever the key has
 * moved. It reads the map until any key is removed, and from then on keeps the value that it last
 * saw: keys have no identity, so it could not tell its own mapping from a later one.
 *
 * <p>It hands its fields to other code and never itself, so the JIT need not allocate it.
 */
abstract class LiveEntry<K, V extends @Nullable Object> implements Map.Entry<K, V> {
  /** The key's bits as the user gave them. */
  final long key;

  final Leaf leaf;
  final int slot;
  private final Whole trie;
  private final long version;
  private final int removals;

  LiveEntry(TrieIterator each) {
    key = each.decodedKey();
    leaf = each.leaf();
    slot = each.slot();
    trie = each.trie();
    version = each.version();
    removals = each.removals();
  }

  /** Whether its mapping is still in its leaf and slot. */
  final boolean isCurrent() {
    return version == trie.version();
  }

  /** Where its mapping has moved to; null if that may have been removed. */
  final @Nullable Spot moved() {
    return removals == trie.removals() ? trie.find(trie.encode(key)) : null;
  }

  final void write(long number, @Nullable Object object) {
    trie.replace(leaf, slot, version, trie.encode(key), number, object);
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
