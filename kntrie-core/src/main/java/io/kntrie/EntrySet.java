package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.internal.view.ObjectSlice;
import io.kntrie.internal.view.ObjectTrieIterator;
import io.kntrie.internal.view.Slice;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.View;
import io.kntrie.kryo.RefusingSerializer;
import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
import it.unimi.dsi.fastutil.objects.ObjectSortedSet;
import it.unimi.dsi.fastutil.objects.ObjectSpliterator;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a view of a map.
 *
 * @param <E> a supertype of the entries that the map's iterator yields
 */
@DefaultSerializer(RefusingSerializer.class)
class EntrySet<
        K extends Number & Comparable<K>, V extends @Nullable Object, E extends Map.Entry<K, V>>
    extends AbstractSet<E> implements ObjectSortedSet<E> {
  private final AbstractTrieMap<K, V> map;
  private final View view;

  EntrySet(AbstractTrieMap<K, V> map, View view) {
    this.map = map;
    this.view = view;
  }

  @SuppressWarnings("unchecked") // An iterator only yields elements, so it is covariant.
  private ObjectTrieIterator<E> iteratorOver(View over) {
    return (ObjectTrieIterator<E>) map.entryIterator(over);
  }

  private long keyOf(E entry) {
    return map.keyType().encode(view, entry.getKey());
  }

  @Override
  public int size() {
    return view.size();
  }

  @Override
  public boolean isEmpty() {
    return view.isEmpty();
  }

  @Override
  public void clear() {
    view.clear();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return find(element) != null;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    view.trie().checkWritable();
    Spot spot = find(element);
    return spot != null && spot.remove();
  }

  @Override
  public boolean addAll(Collection<? extends E> entries) {
    view.trie().checkWritable();
    return super.addAll(entries);
  }

  @Override
  public boolean removeAll(Collection<?> entries) {
    view.trie().checkWritable();
    return super.removeAll(entries);
  }

  @Override
  public boolean retainAll(Collection<?> entries) {
    view.trie().checkWritable();
    return super.retainAll(entries);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    view.trie().checkWritable();
    return super.removeIf(filter);
  }

  private @Nullable Spot find(@Nullable Object element) {
    if (!(element instanceof Map.Entry<?, ?> entry)) {
      return null;
    }
    Spot spot = view.find(map.keyType().probe(view, requireNonNull(entry.getKey(), "key")));
    return spot.isPresent() && Objects.equals(map.valueAt(spot), entry.getValue()) ? spot : null;
  }

  @Override
  public ObjectBidirectionalIterator<E> iterator() {
    return iteratorOver(view);
  }

  @Override
  public ObjectBidirectionalIterator<E> iterator(E from) {
    ObjectTrieIterator<E> rest = iteratorOver(view);
    rest.jumpPast(keyOf(from));
    return rest;
  }

  @Override
  public ObjectSpliterator<E> spliterator() {
    return new ObjectSlice<>(view, this::iteratorOver, Slice.KEYS, comparator());
  }

  @Override
  public Comparator<? super E> comparator() {
    Comparator<K> order = map.keyType().comparatorOf(view);
    return order == null ? Map.Entry.<K, V>comparingByKey() : Map.Entry.<K, V>comparingByKey(order);
  }

  @Override
  public E first() {
    return iteratorOver(view).next();
  }

  @Override
  public E last() {
    return iteratorOver(view.reversed()).next();
  }

  @Override
  public ObjectSortedSet<E> subSet(E from, E to) {
    return new EntrySet<>(map, view.between(keyOf(from), true, keyOf(to), false));
  }

  @Override
  public ObjectSortedSet<E> headSet(E to) {
    return new EntrySet<>(map, view.head(keyOf(to), false));
  }

  @Override
  public ObjectSortedSet<E> tailSet(E from) {
    return new EntrySet<>(map, view.tail(keyOf(from), true));
  }
}
