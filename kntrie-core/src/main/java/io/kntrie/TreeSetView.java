package io.kntrie;

import io.kntrie.internal.node.ValueKind;
import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TreeSet} that forwards to a trie, and whose own tree stays empty. Each set class has a
 * subclass, so that a framework can make a new one from the class alone.
 *
 * <p>It is public only so that reflection can call its methods.
 */
public abstract class TreeSetView<K extends Number & Comparable<K>> extends TreeSet<K> {
  private static final long serialVersionUID = 1L;

  /** Changes only during deserialization. */
  @SuppressWarnings("serial") // Every final class of set is serializable.
  AbstractTrieSet<K, ?> set;

  TreeSetView(AbstractTrieSet<K, ?> set) {
    this.set = set;
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, unused -> checkWhole());
  }

  @SuppressWarnings("UnusedMethod") // Serialization calls it.
  private void readObjectNoData() throws ObjectStreamException {
    checkWhole();
  }

  private void checkWhole() throws InvalidObjectException {
    if (set == null || set.treeSet().getClass() != getClass() || !super.isEmpty()) {
      throw new InvalidObjectException("The serialized view is corrupt: it lacks its set");
    }
  }

  @Override
  public Object clone() {
    return ((AbstractTrieSet<?, ?>) set.over(set.view.copy(ValueKind.NONE))).asTreeSet();
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public boolean isEmpty() {
    return set.isEmpty();
  }

  @Override
  public boolean contains(Object key) {
    return set.contains(key);
  }

  @Override
  public boolean add(K key) {
    return set.add(key);
  }

  @Override
  public boolean addAll(Collection<? extends K> keys) {
    return set.addAll(keys);
  }

  @Override
  public boolean remove(Object key) {
    return set.remove(key);
  }

  @Override
  public boolean removeAll(Collection<?> keys) {
    return set.removeAll(keys);
  }

  @Override
  public boolean retainAll(Collection<?> keys) {
    return set.retainAll(keys);
  }

  @Override
  public boolean removeIf(Predicate<? super K> filter) {
    return set.removeIf(filter);
  }

  @Override
  public void clear() {
    set.clear();
  }

  @Override
  public void forEach(Consumer<? super K> action) {
    set.forEach(action);
  }

  @Override
  public Iterator<K> iterator() {
    return set.iterator();
  }

  @Override
  public Iterator<K> descendingIterator() {
    return set.descendingIterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    return set.spliterator();
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return set.comparator();
  }

  @Override
  public K first() {
    return set.first();
  }

  @Override
  public K last() {
    return set.last();
  }

  @Override
  public @Nullable K lower(K key) {
    return set.lower(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return set.floor(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return set.ceiling(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return set.higher(key);
  }

  @Override
  public @Nullable K pollFirst() {
    return set.pollFirst();
  }

  @Override
  public @Nullable K pollLast() {
    return set.pollLast();
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return set.descendingSet();
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return set.subSet(from, fromInclusive, to, toInclusive);
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return set.headSet(to, inclusive);
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return set.tailSet(from, inclusive);
  }

  @Override
  public SortedSet<K> subSet(K from, K to) {
    return set.subSet(from, to);
  }

  @Override
  public SortedSet<K> headSet(K to) {
    return set.headSet(to);
  }

  @Override
  public SortedSet<K> tailSet(K from) {
    return set.tailSet(from);
  }
}
