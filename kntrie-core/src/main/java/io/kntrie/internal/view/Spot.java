package io.kntrie.internal.view;

import io.kntrie.internal.node.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * The result of one search: where a key is, or would be. An edit starts from here, so a read
 * followed by a write searches once. It searches again only if entries have moved in between.
 *
 * <p>Every search makes one at a single place and none returns null, so the JIT need not allocate
 * it.
 */
public final class Spot {
  private final View view;
  private final long key;
  private final Leaf leaf;
  private final int slot;
  private final long version;

  Spot(View view, long key, Leaf leaf, int slot) {
    this.view = view;
    this.key = key;
    this.leaf = leaf;
    this.slot = slot;
    version = view.trie().version();
  }

  public long key() {
    return key;
  }

  /** The key's bits as the user gave them. */
  public long decodedKey() {
    return view.decode(key);
  }

  public boolean isPresent() {
    return slot >= 0;
  }

  public Leaf leaf() {
    return leaf;
  }

  public int slot() {
    return slot;
  }

  /**
   * Adds or replaces the entry. A callback since the search must not have added or removed keys.
   */
  public void put(long number, @Nullable Object object) {
    checkUnmodified();
    if (slot >= 0) {
      view.trie().replace(leaf, slot, version, key, number, object);
    } else if (version == view.trie().version()) {
      view.checkInRange(key);
      view.trie().insert(leaf, ~slot, key, number, object);
    } else {
      view.add(key, number, object);
    }
  }

  /** Removes the entry, and tells whether there was one. It fails as {@link #put} does. */
  public boolean remove() {
    checkUnmodified();
    view.trie().checkWritable();
    if (slot >= 0 && version == view.trie().version()) {
      view.trie().remove(leaf, slot, key);
    } else if (slot >= 0) {
      view.trie().removeRange(key, key);
    }
    return slot >= 0;
  }

  public void checkUnmodified() {
    view.trie().checkUnmodifiedSince(version);
  }
}
