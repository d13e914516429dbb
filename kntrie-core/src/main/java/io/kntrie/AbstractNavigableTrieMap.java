package io.kntrie;

import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.View;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The boxed {@link NavigableMap} methods of every trie map, and those that name no key type.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 *
 * @param <M> the public class, which serves as its own views and snapshots
 */
public abstract class AbstractNavigableTrieMap<
        K extends Number & Comparable<K>, V extends @Nullable Object, M extends NavigableMap<K, V>>
    extends AbstractTrieMap<K, V> implements NavigableMap<K, V> {

  AbstractNavigableTrieMap(View view) {
    super(view);
  }

  /** A map of another view, with this one's default return value. */
  abstract M over(View other);

  /**
   * This map as a {@code TreeMap}, for code that is declared so. The two are one map: each shows
   * the other's changes. It behaves as this map's boxed methods do.
   */
  @SuppressWarnings("NonApiType") // The class is the point.
  public TreeMap<K, V> asTreeMap() {
    return treeMap();
  }

  abstract TreeMapView<K, V> treeMap();

  /** The order of the keys. */
  public KeyOrder keyOrder() {
    return keyType().orderOf(view);
  }

  /**
   * A read-only map of the present entries, in constant time. Any thread may read it without locks
   * while this map is being changed. Taking a snapshot counts as a write to this map.
   */
  public M snapshot() {
    return over(view.snapshot());
  }

  /**
   * Repacks the whole backing map without free slots, in linear time. It builds the packed copy
   * before it drops the old nodes, and keeps those if they are smaller. It counts as a write.
   */
  public void trim() {
    view.trie().trim();
  }

  /**
   * The heap bytes of this map, with all of the map it is a view of. Objects stored as values are
   * not counted. It visits every node.
   */
  public long memoryUsage() {
    return HeapSize.of(this) + view.bytes();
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
    return keyType().box(near(key, Side.LOWER));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyType().box(near(key, Side.FLOOR));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyType().box(near(key, Side.CEILING));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyType().box(near(key, Side.HIGHER));
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return entryAt(near(key, Side.LOWER));
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return entryAt(near(key, Side.FLOOR));
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return entryAt(near(key, Side.CEILING));
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return entryAt(near(key, Side.HIGHER));
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return entryAt(view.first());
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return entryAt(view.last());
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return poll(view.first());
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return poll(view.last());
  }

  private Spot near(K key, Side side) {
    return keyType().near(view, key, side);
  }

  private Map.@Nullable Entry<K, V> entryAt(Spot spot) {
    return spot.isPresent()
        ? new SimpleImmutableEntry<>(keyType().box(spot.decodedKey()), valueAt(spot))
        : null;
  }

  private Map.@Nullable Entry<K, V> poll(Spot spot) {
    Map.Entry<K, V> entry = entryAt(spot);
    spot.remove();
    return entry;
  }

  @Override
  public M descendingMap() {
    return over(view.reversed());
  }

  @Override
  public M subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return over(keyType().between(view, from, fromInclusive, to, toInclusive));
  }

  @Override
  public M headMap(K to, boolean inclusive) {
    return over(view.head(keyType().encode(view, to), inclusive));
  }

  @Override
  public M tailMap(K from, boolean inclusive) {
    return over(view.tail(keyType().encode(view, from), inclusive));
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
}
