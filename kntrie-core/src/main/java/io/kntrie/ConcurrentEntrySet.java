package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.view.SharedWalk;
import io.kntrie.kryo.RefusingSerializer;
import java.util.AbstractSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries of a concurrent map, each of which is an immutable copy. */
@DefaultSerializer(RefusingSerializer.class)
final class ConcurrentEntrySet<K extends Number & Comparable<K>, V>
    extends AbstractSet<Map.Entry<K, V>> {
  private final AbstractConcurrentTrieMap<K, V> map;

  ConcurrentEntrySet(AbstractConcurrentTrieMap<K, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    if (!(element instanceof Map.Entry<?, ?> entry)) {
      return false;
    }
    V value = map.get(entry.getKey());
    return value != null && value.equals(entry.getValue());
  }

  @Override
  public boolean remove(@Nullable Object element) {
    map.view.trie().checkWritable();
    return element instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
  }

  @Override
  public void clear() {
    map.clear();
  }

  /** Leaves a key whose value has changed since the filter saw it. */
  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter, "filter");
    map.view.trie().checkWritable();
    boolean removed = false;
    for (Map.Entry<K, V> entry : this) {
      removed |= filter.test(entry) && remove(entry);
    }
    return removed;
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return new SharedWalk<>(map.view, map::entryOf);
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    Comparator<K> keys = map.keyType().comparatorOf(map.view);
    Comparator<Map.Entry<K, V>> order =
        keys == null ? Map.Entry.comparingByKey() : Map.Entry.comparingByKey(keys);
    return new SharedWalk.Slice<>(map.view, map::entryOf, SharedWalk.Slice.KEYS, order);
  }
}
