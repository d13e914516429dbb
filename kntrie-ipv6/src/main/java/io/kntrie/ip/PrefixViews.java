package io.kntrie.ip;

import java.util.AbstractCollection;
import java.util.AbstractMap.SimpleEntry;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys, the values and the entries of an {@link IpPrefixMap}. */
final class PrefixViews {
  private PrefixViews() {}

  private abstract static class View<V, E> extends AbstractSet<E> {
    final IpPrefixMap<V> map;

    View(IpPrefixMap<V> map) {
      this.map = map;
    }

    abstract E element(IpPrefix prefix, V value);

    /** The key of an element of this set; null for any other object. */
    abstract @Nullable Object keyOf(Object element);

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public void clear() {
      map.clear();
    }

    @Override
    public boolean contains(Object element) {
      return keyOf(element) != null;
    }

    @Override
    public boolean remove(Object element) {
      map.checkWritable();
      Object key = keyOf(element);
      return key != null && map.remove(key) != null;
    }

    @Override
    public Iterator<E> iterator() {
      return new Walk<>(map, entry -> element(entry.getKey(), entry.getValue()));
    }

    @Override
    public Spliterator<E> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }
  }

  static final class Keys<V> extends View<V, IpPrefix> {
    Keys(IpPrefixMap<V> map) {
      super(map);
    }

    @Override
    IpPrefix element(IpPrefix prefix, V value) {
      return prefix;
    }

    @Override
    @Nullable Object keyOf(Object element) {
      return map.containsKey(element) ? element : null;
    }
  }

  static final class Entries<V> extends View<V, Map.Entry<IpPrefix, V>> {
    Entries(IpPrefixMap<V> map) {
      super(map);
    }

    @Override
    Map.Entry<IpPrefix, V> element(IpPrefix prefix, V value) {
      return new WritingEntry<>(map, prefix, value);
    }

    @Override
    @Nullable Object keyOf(Object element) {
      if (!(element instanceof Map.Entry<?, ?> entry) || entry.getKey() == null) {
        return null;
      }
      V value = map.get(entry.getKey());
      return value != null && value.equals(entry.getValue()) ? entry.getKey() : null;
    }
  }

  static final class Values<V> extends AbstractCollection<V> {
    private final IpPrefixMap<V> map;

    Values(IpPrefixMap<V> map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public void clear() {
      map.clear();
    }

    @Override
    public Iterator<V> iterator() {
      return new Walk<>(map, Map.Entry::getValue);
    }

    @Override
    public Spliterator<V> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED);
    }
  }

  @SuppressWarnings("serial") // Like other maps' entries, it is not meant to be serialized.
  private static final class WritingEntry<V> extends SimpleEntry<IpPrefix, V> {
    private final IpPrefixMap<V> map;

    WritingEntry(IpPrefixMap<V> map, IpPrefix prefix, V value) {
      super(prefix, value);
      this.map = map;
    }

    @Override
    public V setValue(V value) {
      map.replace(getKey(), value);
      return super.setValue(value);
    }
  }

  /** Finds each entry from the one before it, so that no edit can leave it on a stale node. */
  private static final class Walk<V, E> implements Iterator<E> {
    private final IpPrefixMap<V> map;
    private final Function<Map.Entry<IpPrefix, V>, E> elements;
    private int expected;
    private int remaining;
    private @Nullable IpPrefix last;
    private boolean removable;

    Walk(IpPrefixMap<V> map, Function<Map.Entry<IpPrefix, V>, E> elements) {
      this.map = map;
      this.elements = elements;
      expected = map.modCount();
      remaining = map.size();
    }

    @Override
    public boolean hasNext() {
      return remaining > 0;
    }

    @Override
    public E next() {
      map.checkUnmodifiedSince(expected);
      Map.Entry<IpPrefix, V> entry = map.entryAfter(last);
      if (entry == null) {
        throw new NoSuchElementException("The iterator is at its end");
      }
      last = entry.getKey();
      remaining--;
      removable = true;
      return elements.apply(entry);
    }

    @Override
    public void remove() {
      map.checkWritable();
      if (!removable || last == null) {
        throw new IllegalStateException("There is no element to remove: call next() first");
      }
      map.checkUnmodifiedSince(expected);
      map.remove(last);
      expected = map.modCount();
      removable = false;
    }
  }
}
