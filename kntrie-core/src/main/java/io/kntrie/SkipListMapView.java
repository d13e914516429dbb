package io.kntrie;

import io.kntrie.serial.StreamGuard;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@code ConcurrentSkipListMap} that forwards to a concurrent trie, and whose own list stays
 * empty. Each map class has a subclass, so that a framework can make a new one from the class
 * alone. The sequenced methods of JDK 21 either call those that are forwarded here, or only throw.
 *
 * <p>It is public only so that reflection can call its methods. Name {@code ConcurrentSkipListMap}
 * instead.
 */
public abstract class SkipListMapView<K extends Number & Comparable<K>, V>
    extends ConcurrentSkipListMap<K, V> {
  private static final long serialVersionUID = 1L;

  /** Changes only during deserialization. */
  @SuppressWarnings("serial") // Every final class of map is serializable.
  volatile AbstractConcurrentNavigableTrieMap<K, V, ?> map;

  SkipListMapView(AbstractConcurrentNavigableTrieMap<K, V, ?> map) {
    this.map = map;
  }

  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    StreamGuard.read(stream, unused -> checkWhole());
  }

  @SuppressWarnings("UnusedMethod") // Serialization calls it.
  private void readObjectNoData() throws ObjectStreamException {
    checkWhole();
  }

  private void checkWhole() throws InvalidObjectException {
    if (map == null || map.skipListMap().getClass() != getClass()) {
      throw new InvalidObjectException("The serialized view is corrupt: it lacks its map");
    }
  }

  /** A view of an independent, writable copy of the entries at one instant. */
  @Override
  public ConcurrentSkipListMap<K, V> clone() {
    return map.copy().asSkipListMap();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || map.equals(other);
  }

  @Override
  public int hashCode() {
    return map.hashCode();
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return map.entrySet();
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
  public boolean containsKey(Object key) {
    return map.containsKey(key);
  }

  @Override
  public boolean containsValue(Object value) {
    return map.containsValue(value);
  }

  @Override
  public @Nullable V get(Object key) {
    return map.get(key);
  }

  @Override
  public V getOrDefault(Object key, V fallback) {
    return map.getOrDefault(key, fallback);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return map.put(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    map.putAll(source);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return map.putIfAbsent(key, value);
  }

  @Override
  public @Nullable V remove(Object key) {
    return map.remove(key);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return map.remove(key, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return map.replace(key, value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return map.replace(key, oldValue, newValue);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    map.replaceAll(function);
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return map.computeIfAbsent(key, function);
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return map.computeIfPresent(key, function);
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return map.compute(key, function);
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return map.merge(key, value, function);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    map.forEach(action);
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return map.comparator();
  }

  @Override
  public K firstKey() {
    return map.firstKey();
  }

  @Override
  public K lastKey() {
    return map.lastKey();
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return map.lowerKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return map.lowerEntry(key);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return map.floorKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return map.floorEntry(key);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return map.ceilingKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return map.ceilingEntry(key);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return map.higherKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return map.higherEntry(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return map.firstEntry();
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return map.lastEntry();
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return map.pollFirstEntry();
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return map.pollLastEntry();
  }

  @Override
  public NavigableSet<K> keySet() {
    return map.keySet();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return map.navigableKeySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return map.descendingKeySet();
  }

  @Override
  public Collection<V> values() {
    return map.values();
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return map.descendingMap();
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    return map.subMap(from, fromInclusive, to, toInclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return map.headMap(to, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return map.tailMap(from, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return map.subMap(from, to);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return map.headMap(to);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return map.tailMap(from);
  }
}
