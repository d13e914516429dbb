package io.kntrie;

import io.kntrie.internal.concurrent.SharedTrie;
import io.kntrie.internal.concurrent.Tuning;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.SharedView;

/** Concurrent maps and sets that split and join their segments all the time, even on one thread. */
final class ConcurrentMaps {
  private ConcurrentMaps() {}

  static SharedView restlessView(KeyType<?> type, KeyOrder order, int maxSegments) {
    return restlessView(type, order, maxSegments, ValueKind.OBJECTS);
  }

  static SharedView restlessView(KeyType<?> type, KeyOrder order, int maxSegments, ValueKind kind) {
    Tuning tuning = new Tuning(maxSegments, 0, 2, 1);
    return new SharedView(new SharedTrie(tuning, new Trie(kind)), type.flipOf(order));
  }

  static ConcurrentLongTrieSet restlessSet(KeyOrder order, int maxSegments) {
    return new ConcurrentLongTrieSet(
        restlessView(KeyType.LONG, order, maxSegments, ValueKind.NONE));
  }

  static <V> ConcurrentLong2ObjectTrieMap<V> restless(KeyOrder order, int maxSegments) {
    return new ConcurrentLong2ObjectTrieMap<>(restlessView(KeyType.LONG, order, maxSegments));
  }
}
