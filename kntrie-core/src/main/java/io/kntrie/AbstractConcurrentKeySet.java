package io.kntrie;

import io.kntrie.internal.concurrent.Position;
import io.kntrie.internal.view.SharedView;
import io.kntrie.internal.view.SharedWalk;
import io.kntrie.internal.view.Side;
import java.util.AbstractSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * The boxed {@link NavigableSet} methods that the concurrent sets share with the key sets of the
 * concurrent maps: all but those that add. They follow {@code ConcurrentSkipListSet}.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 *
 * @param <S> the type of the views
 */
public abstract class AbstractConcurrentKeySet<
        K extends Number & Comparable<K>, S extends NavigableSet<K>>
    extends AbstractSet<K> implements NavigableSet<K> {

  AbstractConcurrentKeySet() {}

  abstract KeyType<K> keyType();

  abstract SharedView view();

  abstract S over(SharedView other);

  final long encode(Object key) {
    return keyType().encode(view(), key);
  }

  private K keyOf(long key) {
    return keyType().box(view(), key);
  }

  /**
   * The number of keys. It adds up a count for each part of the set, and walks no keys. While
   * others write, each part of the set is counted at a moment of its own.
   */
  @Override
  public int size() {
    return (int) Math.min(view().size(), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return view().isEmpty();
  }

  @Override
  public boolean contains(Object key) {
    return !keyType().isForgiven(view(), key) && view().get(encode(key)) != null;
  }

  @Override
  public boolean remove(Object key) {
    view().trie().checkWritable();
    return !keyType().isForgiven(view(), key) && view().remove(encode(key)) != null;
  }

  /**
   * Removes all keys, a part of the set at a time. A view drops the subtrees in its range whole.
   */
  @Override
  public void clear() {
    view().clear();
  }

  /** The comparator of the key order; null for the natural order. */
  @Override
  public @Nullable Comparator<? super K> comparator() {
    return keyType().comparatorOf(view());
  }

  @Override
  public K first() {
    return keyType().box(view().decodedEndKey(false));
  }

  @Override
  public K last() {
    return keyType().box(view().decodedEndKey(true));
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
    Position found = new Position();
    return view().near(encode(key), side, found) == null ? null : keyOf(found.key());
  }

  @Override
  public @Nullable K pollFirst() {
    return poll(true);
  }

  @Override
  public @Nullable K pollLast() {
    return poll(false);
  }

  private @Nullable K poll(boolean first) {
    Position found = new Position();
    return view().poll(first, found) == null ? null : keyOf(found.key());
  }

  /**
   * A weakly consistent iterator: it goes in order, and sees every key that is there throughout.
   */
  @Override
  public Iterator<K> iterator() {
    return new SharedWalk<>(view(), (key, value) -> keyOf(key));
  }

  /** A weakly consistent spliterator, which splits near the middle rank. */
  @Override
  public Spliterator<K> spliterator() {
    return new SharedWalk.Slice<>(
        view(), (key, value) -> keyOf(key), SharedWalk.Slice.KEYS, comparator());
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public S descendingSet() {
    return over(view().reversed());
  }

  @Override
  public S subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    long end = encode(to);
    return over(view().tail(encode(from), fromInclusive).head(end, toInclusive));
  }

  @Override
  public S headSet(K to, boolean inclusive) {
    return over(view().head(encode(to), inclusive));
  }

  @Override
  public S tailSet(K from, boolean inclusive) {
    return over(view().tail(encode(from), inclusive));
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
