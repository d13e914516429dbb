package io.kntrie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.trie.Runs;
import io.kntrie.internal.view.BulkCalls;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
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

  /** Writes the {@link SerialForm}, for Java's serialization and for Kryo. */
  final void writeForm(ObjectOutput out) throws IOException {
    new SerialForm(view, 0, null).write(out, keyType().mask(), SerialForm.Values.NONE);
  }

  /** Turns this new set into the one that {@link #writeForm} wrote. */
  final void readForm(ObjectInput in) throws IOException, ClassNotFoundException {
    view = SerialForm.read(in, keyType().mask(), SerialForm.Values.NONE).view();
  }

  /**
   * This set as a {@code TreeSet}, for code that is declared so. The two are one set: each shows
   * the other's changes. It behaves as this set's boxed methods do.
   */
  @SuppressWarnings("NonApiType") // The class is the point.
  public TreeSet<K> asTreeSet() {
    return treeSet();
  }

  abstract TreeSetView<K> treeSet();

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

  /**
   * Repacks the whole backing set without free slots, in linear time. It builds the packed copy
   * before it drops the old nodes, and keeps those if they are smaller. It counts as a write.
   */
  public void trim() {
    view.trie().trim();
  }

  /**
   * The heap bytes of this set, with all of the set or map it is a view of. It visits every node.
   */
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
    return view.contains(keyType().probe(view, key));
  }

  /** The view of the trie set of this class that an object is, or forwards to; null if none. */
  final @Nullable View viewOf(Object other) {
    Object set = other instanceof TreeSetView<?> tree ? tree.set : other;
    return set.getClass() == getClass() ? ((AbstractTrieSet<?, ?>) set).view : null;
  }

  /** Whether it contains all the given keys. Those of a trie set are compared leaf by leaf. */
  @Override
  public boolean containsAll(Collection<?> keys) {
    View twin = viewOf(keys);
    return twin == null ? super.containsAll(keys) : BulkCalls.containsAll(view, twin);
  }

  @Override
  public boolean add(K key) {
    checkAddable();
    return addInternal(keyType().encode(view, key));
  }

  /** Adds all keys, or none if one is refused. Those of a trie set are taken leaf by leaf. */
  @Override
  public boolean addAll(Collection<? extends K> keys) {
    return addInternal(keys, sink -> keys.forEach(key -> sink.accept(keyType().encode(view, key))));
  }

  final void checkAddable() {
    view.trie().checkWritable();
    if (view.trie().kind() != ValueKind.NONE) {
      throw new UnsupportedOperationException("A key cannot be added to a map without a value");
    }
  }

  final boolean addInternal(long key) {
    return view.add(key, 0, null) < 0;
  }

  /** Adds some keys, whose internal ones {@code source} feeds to a sink each time it is called. */
  final boolean addInternal(Collection<?> keys, Consumer<LongConsumer> source) {
    view.trie().checkWritable();
    int count = keys.size();
    if (count == 0) {
      return false;
    }
    checkAddable();
    int before = view.trie().size();
    View twin = viewOf(keys);
    if (twin != null && BulkCalls.canPutAll(view, twin)) {
      BulkCalls.putAll(view, twin);
    } else if (view.isWhole() && before == 0) {
      Loader loader = new Loader(ValueKind.NONE);
      source.accept(key -> loader.add(key, 0, null));
      view.trie().replaceWith(loader.finish());
    } else {
      source.accept(new Admission(view, count)::check);
      source.accept(this::addInternal);
    }
    return view.trie().size() != before;
  }

  /** Adds the keys between two internal ones, which are in the set's order and inclusive. */
  final boolean addRun(long first, long last) {
    checkAddable();
    checkBounds(first, last);
    view.checkInRange(first);
    view.checkInRange(last);
    return Runs.add(view.trie(), Unsigned.min(first, last), Unsigned.max(first, last));
  }

  /** As {@link #addRun}, for a removal, which ignores keys that are out of a view's range. */
  final boolean removeRun(long first, long last) {
    checkBounds(first, last);
    int before = view.trie().size();
    view.trie()
        .removeRange(
            Unsigned.max(Unsigned.min(first, last), view.low()),
            Unsigned.min(Unsigned.max(first, last), view.high()));
    return view.trie().size() != before;
  }

  private void checkBounds(long first, long last) {
    if (view.isBefore(last, first)) {
      throw LongRange.reversed(
          keyType().box(view, first).toString(), keyType().box(view, last).toString());
    }
  }

  /** The first key from an internal one on that is in range and absent; null if there is none. */
  final @Nullable K firstAbsent(long from) {
    boolean upwards = !view.isDescending();
    long limit = upwards ? Unsigned.min(view.high(), keyType().mask()) : view.low();
    long key = view.probe(from, Side.CEILING);
    if (view.contains(key)) {
      long end = Runs.end(view.trie(), key, upwards, limit);
      if (!view.isBefore(end, limit)) {
        return null;
      }
      key = upwards ? end + 1 : end - 1;
    }
    return view.admits(key) ? keyType().box(view, key) : null;
  }

  @Override
  public boolean remove(Object key) {
    view.trie().checkWritable();
    return view.spot(keyType().probe(view, key)).remove();
  }

  /**
   * Removes the given keys, or none if one is refused, and tells whether any was present. If they
   * are a set, the time depends on the smaller of the two sets.
   */
  @Override
  public boolean removeAll(Collection<?> keys) {
    return new BulkRemoval(this).removeAll(keys);
  }

  /**
   * Keeps only the given keys, and tells whether it removed any. If they are a set of keys in an
   * order that a trie knows, or in none, the time depends on the smaller of the two sets.
   */
  @Override
  public boolean retainAll(Collection<?> keys) {
    return new BulkRemoval(this).retainAll(keys);
  }

  @Override
  public boolean removeIf(Predicate<? super K> filter) {
    view.trie().checkWritable();
    return super.removeIf(filter);
  }

  @Override
  public void forEach(Consumer<? super K> action) {
    requireNonNull(action, "action");
    for (TrieIterator each = TrieIterator.withKeys(view); each.hasNext(); ) {
      each.advance();
      do {
        action.accept(keyType().box(each.decodedKey()));
      } while (each.tryStep());
    }
  }

  @Override
  public K first() {
    return keyType().box(view.decodedEndKey(false));
  }

  @Override
  public K last() {
    return keyType().box(view.decodedEndKey(true));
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

  private @Nullable K poll(Spot spot) {
    K key = keyType().box(spot);
    spot.remove();
    return key;
  }

  @Override
  public S descendingSet() {
    return over(view.reversed());
  }

  @Override
  public S subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return over(keyType().between(view, from, fromInclusive, to, toInclusive));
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
