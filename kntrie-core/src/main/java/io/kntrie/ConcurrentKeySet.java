package io.kntrie;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.view.SharedView;
import io.kntrie.kryo.RefusingSerializer;
import java.util.NavigableSet;

/** The keys of a concurrent map. */
@DefaultSerializer(RefusingSerializer.class)
final class ConcurrentKeySet<K extends Number & Comparable<K>>
    extends AbstractConcurrentKeySet<K, NavigableSet<K>> {
  private final AbstractConcurrentNavigableTrieMap<K, ?, ?> map;

  ConcurrentKeySet(AbstractConcurrentNavigableTrieMap<K, ?, ?> map) {
    this.map = map;
  }

  @Override
  KeyType<K> keyType() {
    return map.keyType();
  }

  @Override
  SharedView view() {
    return map.view;
  }

  @Override
  NavigableSet<K> over(SharedView other) {
    return map.over(other).keySet();
  }
}
