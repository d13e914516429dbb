package io.kntrie;

import io.kntrie.internal.concurrent.Position;
import io.kntrie.internal.view.SharedView;
import io.kntrie.internal.view.Side;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The boxed {@link ConcurrentNavigableMap} methods of the concurrent maps.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 *
 * @param <M> the public class, which serves as its own views and snapshots
 */
public abstract class AbstractConcurrentNavigableTrieMap<
        K extends Number & Comparable<K>, V, M extends ConcurrentNavigableMap<K, V>>
    extends AbstractConcurrentTrieMap<K, V> implements ConcurrentNavigableMap<K, V> {

  /** For deserialization, which replaces the view. */
  AbstractConcurrentNavigableTrieMap() {
    this(emptyView(KeyType.LONG, KeyOrder.SIGNED));
  }

  AbstractConcurrentNavigableTrieMap(SharedView view) {
    super(view);
  }

  abstract M over(SharedView other);

  abstract SkipListMapView<K, V> skipListMap();

  /** An independent, writable copy of the entries at one instant. */
  abstract AbstractConcurrentNavigableTrieMap<K, V, M> copy();

  /**
   * This map as a {@code ConcurrentSkipListMap}, for code that is declared so. The two are one map:
   * each shows the other's changes. It behaves as this map's boxed methods do.
   */
  public ConcurrentSkipListMap<K, V> asSkipListMap() {
    return skipListMap();
  }

  /**
   * A read-only map of the entries at one instant. It briefly locks every part of the map, and
   * copies no entry. It shares its nodes with this map, which copies each before it next changes
   * it.
   */
  public M snapshot() {
    return over(view.snapshot());
  }

  /** The comparator of the key order; null for the natural order. */
  @Override
  public @Nullable Comparator<? super K> comparator() {
    return keyType().comparatorOf(view);
  }

  private @Nullable K keyNear(long key, Side side) {
    Position found = new Position();
    return view.near(key, side, found) == null ? null : keyOf(found.key());
  }

  private Map.@Nullable Entry<K, V> entryNear(long key, Side side) {
    Position found = new Position();
    Object value = view.near(key, side, found);
    return value == null ? null : entryOf(found.key(), value);
  }

  @Override
  public K firstKey() {
    return keyType().box(view.decodedEndKey(false));
  }

  @Override
  public K lastKey() {
    return keyType().box(view.decodedEndKey(true));
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyNear(encode(key), Side.LOWER);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyNear(encode(key), Side.FLOOR);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyNear(encode(key), Side.CEILING);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyNear(encode(key), Side.HIGHER);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return entryNear(encode(key), Side.LOWER);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return entryNear(encode(key), Side.FLOOR);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return entryNear(encode(key), Side.CEILING);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return entryNear(encode(key), Side.HIGHER);
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return entryNear(view.start(), Side.CEILING);
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return entryNear(view.end(), Side.FLOOR);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return poll(true);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return poll(false);
  }

  private Map.@Nullable Entry<K, V> poll(boolean first) {
    Position found = new Position();
    Object value = view.poll(first, found);
    return value == null ? null : entryOf(found.key(), value);
  }

  @Override
  public M descendingMap() {
    return over(view.reversed());
  }

  @Override
  public M subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    long end = encode(to);
    return over(view.tail(encode(from), fromInclusive).head(end, toInclusive));
  }

  @Override
  public M headMap(K to, boolean inclusive) {
    return over(view.head(encode(to), inclusive));
  }

  @Override
  public M tailMap(K from, boolean inclusive) {
    return over(view.tail(encode(from), inclusive));
  }

  @Override
  public M subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public M headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public M tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableSet<K> keySet() {
    return new ConcurrentKeySet<>(this);
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().keySet();
  }
}
