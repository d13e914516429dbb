package io.kntrie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.view.TrieIterator;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a map, in key order. */
abstract class AbstractValues<V extends @Nullable Object> extends AbstractCollection<V> {
  final AbstractTrieMap<?, V> map;

  AbstractValues(AbstractTrieMap<?, V> map) {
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
  public void clear() {
    map.clear();
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return map.containsValue(value);
  }

  @Override
  public boolean remove(@Nullable Object value) {
    map.view.trie().checkWritable();
    TrieIterator each = map.iteratorOn(value);
    if (each != null) {
      each.remove();
    }
    return each != null;
  }

  @Override
  public boolean addAll(Collection<? extends V> values) {
    map.view.trie().checkWritable();
    return super.addAll(values);
  }

  @Override
  public boolean removeAll(Collection<?> values) {
    map.view.trie().checkWritable();
    return super.removeAll(values);
  }

  @Override
  public boolean retainAll(Collection<?> values) {
    map.view.trie().checkWritable();
    return super.retainAll(values);
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    map.view.trie().checkWritable();
    return super.removeIf(filter);
  }

  @Override
  public void forEach(Consumer<? super V> action) {
    requireNonNull(action, "action");
    for (TrieIterator each = TrieIterator.withoutKeys(map.view); each.hasNext(); ) {
      each.advance();
      do {
        action.accept(map.valueAt(each));
      } while (each.tryStep());
    }
  }

  /**
   * A map does not keep its views, so this stands in for the identity that {@code TreeMap}'s have.
   */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof AbstractValues<?> values && values.map == map;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(map);
  }
}
