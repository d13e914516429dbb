package io.kntrie;

import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.View;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The boxed methods of the trie sets, which follow {@code TreeSet}, and those that name no key
 * type.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 *
 * @param <S> the public class, which serves as its own views and snapshots, and as a map's key set
 */
public abstract class AbstractTrieSet<K extends Number & Comparable<K>, S extends NavigableSet<K>>
    extends AbstractSet<K> implements NavigableSet<K> {
  /** Changes only during deserialization. */
  View view;

  /** For deserialization, which replaces the view. */
  AbstractTrieSet() {
    this(KeyType.LONG.emptyView(ValueKind.NONE, KeyOrder.SIGNED));
  }

  AbstractTrieSet(View view) {
    this.view = view;
  }

  abstract KeyType<K> keyType();

  abstract S over(View other);

  /** The order of the keys. */
  public KeyOrder keyOrder() {
    return keyType().orderOf(view);
  }

  /**
   * A read-only set of the present keys, in constant time. Any thread may read it without locks
   * while this set is being changed. Taking a snapshot counts as a write to this set.
   */
  public S snapshot() {
    return over(view.snapshot());
  }

  /** Repacks the whole backing set into the least memory, in linear time. It counts as a write. */
  public void trim() {
    view.trie().trim();
  }

  /** The heap bytes of this set, with all of the set or map it is a view of. */
  public long memoryUsage() {
    return HeapSize.of(this) + view.bytes();
  }

  /** The number of keys. A view counts them by rank, without walking them. */
  @Override
  public int size() {
    return view.size();
  }

  @Override
  public boolean isEmpty() {
    return view.isEmpty();
  }

  /** Removes all keys. A view drops the subtrees in its range whole. */
  @Override
  public void clear() {
    view.clear();
  }

  @Override
  public boolean contains(Object key) {
    return keyType().contains(view, key);
  }

  @Override
  public boolean add(K key) {
    checkAddable();
    return addInternal(keyType().encode(view, key));
  }

  /** Adds all keys, or none if one is refused. */
  @Override
  public boolean addAll(Collection<? extends K> keys) {
    return addInternal(
        keys.size(), sink -> keys.forEach(key -> sink.accept(keyType().encode(view, key))));
  }

  final void checkAddable() {
    view.trie().checkWritable();
    if (view.trie().kind() != ValueKind.NONE) {
      throw new UnsupportedOperationException("A key cannot be added to a map without a value");
    }
  }

  final boolean addInternal(long key) {
    Spot spot = view.find(key);
    if (!spot.isPresent()) {
      spot.put(0, null);
    }
    return !spot.isPresent();
  }

  /**
   * Adds the {@code count} internal keys that {@code source} feeds to a sink each time it is
   * called.
   */
  final boolean addInternal(int count, Consumer<LongConsumer> source) {
    if (count == 0) {
      return false;
    }
    checkAddable();
    int before = view.trie().size();
    if (view.isWhole() && before == 0) {
      Loader loader = new Loader(ValueKind.NONE);
      source.accept(key -> loader.add(key, 0, null));
      view.trie().replaceWith(loader.finish());
    } else {
      source.accept(new Admission(view, count)::check);
      source.accept(this::addInternal);
    }
    return view.trie().size() != before;
  }

  @Override
  public boolean remove(Object key) {
    view.trie().checkWritable();
    Spot spot = keyType().find(view, key);
    return spot != null && spot.remove();
  }

  @Override
  public K first() {
    return keyType().box(view, view.firstKey());
  }

  @Override
  public K last() {
    return keyType().box(view, view.lastKey());
  }

  @Override
  public @Nullable K lower(K key) {
    return near(key, Side.LOWER);
  }

  @Override
  public @Nullable K floor(K key) {
    return near(key, Side.FLOOR);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return near(key, Side.CEILING);
  }

  @Override
  public @Nullable K higher(K key) {
    return near(key, Side.HIGHER);
  }

  private @Nullable K near(K key, Side side) {
    return keyType().box(keyType().near(view, key, side));
  }

  @Override
  public @Nullable K pollFirst() {
    return poll(view.first());
  }

  @Override
  public @Nullable K pollLast() {
    return poll(view.last());
  }

  private @Nullable K poll(@Nullable Spot spot) {
    view.trie().checkWritable();
    K key = keyType().box(spot);
    if (spot != null) {
      spot.remove();
    }
    return key;
  }

  @Override
  public S descendingSet() {
    return over(view.reversed());
  }

  @Override
  public S subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return over(
        view.between(
            keyType().encode(view, from), fromInclusive, keyType().encode(view, to), toInclusive));
  }

  @Override
  public S headSet(K to, boolean inclusive) {
    return over(view.head(keyType().encode(view, to), inclusive));
  }

  @Override
  public S tailSet(K from, boolean inclusive) {
    return over(view.tail(keyType().encode(view, from), inclusive));
  }

  @Override
  public S subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public S headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public S tailSet(K from) {
    return tailSet(from, true);
  }
}
