package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.view.SharedWalk;
import io.kntrie.kryo.RefusingSerializer;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;

/** The values of a concurrent map. */
@DefaultSerializer(RefusingSerializer.class)
final class ConcurrentValues<V> extends AbstractCollection<V> {
  private final AbstractConcurrentTrieMap<?, V> map;

  ConcurrentValues(AbstractConcurrentTrieMap<?, V> map) {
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
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    requireNonNull(filter, "filter");
    return map.entrySet().removeIf(entry -> filter.test(entry.getValue()));
  }

  @Override
  public Iterator<V> iterator() {
    return new SharedWalk<>(map.view, (key, value) -> map.valueOf(value));
  }

  @Override
  public Spliterator<V> spliterator() {
    return new SharedWalk.Slice<>(
        map.view, (key, value) -> map.valueOf(value), SharedWalk.Slice.VALUES, null);
  }
}
