package io.kntrie;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.View;
import org.jspecify.annotations.Nullable;

/** Checks the keys of a bulk edit before any is added, so that a refusal changes nothing. */
final class Admission {
  private final View view;

  /** The new keys, which are only worth counting near the size limit. */
  private final @Nullable Trie added;

  Admission(View view, int count) {
    this.view = view;
    added = count > Integer.MAX_VALUE - view.trie().size() ? new Trie(ValueKind.NONE) : null;
  }

  void check(long key) {
    view.checkInRange(key);
    if (added != null && !view.contains(key)) {
      added.put(key, 0, null);
      Trie.checkRoom(view.trie().size(), added.size());
    }
  }
}
