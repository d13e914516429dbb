package io.kntrie.internal.view;

import io.kntrie.internal.node.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * The result of one search: where a key is, or would be. An edit starts from here, so a read
 * followed by a write searches once. It searches again only if entries have moved in between.
 */
public class Spot {
  private final View view;
  private final long key;
  private final Leaf leaf;
  private final int slot;
  private final long version;

  Spot(View view, long key, Leaf leaf, int slot) {
    this(view, key, leaf, slot, view.trie().version());
  }

  private Spot(View view, long key, Leaf leaf, int slot, long version) {
    this.view = view;
    this.key = key;
    this.leaf = leaf;
    this.slot = slot;
    this.version = version;
  }

  /** The entry that a cursor has just moved to. */
  protected Spot(Cursor cursor) {
    this(cursor.view(), cursor.key(), cursor.leaf(), cursor.slot(), cursor.version());
  }

  public final View view() {
    return view;
  }

  public final long key() {
    return key;
  }

  /** The key's bits as the user gave them. */
  public final long decodedKey() {
    return view.decode(key);
  }

  public final boolean isPresent() {
    return slot >= 0;
  }

  public final Leaf leaf() {
    return leaf;
  }

  public final int slot() {
    return slot;
  }

  /** This spot, or where its key is now if entries have moved. */
  public final Spot current() {
    return version == view.trie().version() ? this : view.find(key);
  }

  /** As {@link #current}, after a callback, which must not have added or removed keys. */
  public final Spot checked() {
    view.trie().checkUnmodifiedSince(version);
    return current();
  }

  /** Adds or replaces the entry at a current spot. */
  public final void put(long number, @Nullable Object object) {
    view.put(leaf, slot, key, number, object);
  }

  /** Removes the entry at a current spot, and tells whether there was one. */
  public final boolean remove() {
    if (slot >= 0) {
      view.trie().remove(leaf, slot, key);
    }
    return slot >= 0;
  }

  /** Replaces the value, wherever the key is by now, unless it has been removed. */
  public final void writeThrough(long number, @Nullable Object object) {
    Spot now = current();
    if (now.isPresent()) {
      now.put(number, object);
    }
  }
}
