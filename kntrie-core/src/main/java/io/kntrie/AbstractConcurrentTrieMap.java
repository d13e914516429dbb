package io.kntrie;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kntrie.internal.concurrent.Position;
import io.kntrie.internal.concurrent.SharedTrie;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.SharedView;
import io.kntrie.internal.view.Side;
import io.kntrie.internal.view.TrieIterator;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The boxed {@link ConcurrentMap} methods of the concurrent maps. They follow {@code
 * ConcurrentSkipListMap}: a function or an {@code equals} runs between a read and a
 * compare-and-set, under no lock, and runs again if the value has changed meanwhile.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 */
public abstract class AbstractConcurrentTrieMap<K extends Number & Comparable<K>, V>
    extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
  /** From a key's value to its next, where null is none. */
  interface Update<V> {
    @Nullable V apply(@Nullable V old);
  }

  /** Changes only during deserialization, which needs the map to exist before its values do. */
  volatile SharedView view;

  AbstractConcurrentTrieMap(SharedView view) {
    this.view = view;
  }

  static SharedView emptyView(KeyType<?> type, KeyOrder order) {
    return new SharedView(new SharedTrie(new Trie(ValueKind.OBJECTS)), type.flipOf(order));
  }

  abstract KeyType<K> keyType();

  /** Only values of the map's type are stored. */
  @SuppressWarnings("unchecked")
  final @Nullable V asValue(@Nullable Object stored) {
    return (V) stored;
  }

  final long encode(Object key) {
    return keyType().encode(view, key);
  }

  final K keyOf(long key) {
    return keyType().box(view, key);
  }

  final V valueOf(Object stored) {
    return requireNonNull(asValue(stored));
  }

  final Map.Entry<K, V> entryOf(long key, Object value) {
    return new SimpleImmutableEntry<>(keyOf(key), valueOf(value));
  }

  /** The order of the keys. */
  public KeyOrder keyOrder() {
    return keyType().orderOf(view);
  }

  /** Repacks the whole backing map. Writers wait while their part is done, and readers go on. */
  public void trim() {
    view.trie().checkWritable();
    view.trie().trim();
  }

  /**
   * The heap bytes of this map, with all of the map it is a view of. Objects stored as values are
   * not counted. While others write, each part of the map is counted at a moment of its own. It
   * visits every node.
   */
  public long memoryUsage() {
    return HeapSize.of(this) + view.bytes();
  }

  /**
   * The number of entries. It adds up a count for each part of the map, and walks no entries. While
   * others write, each part of the map is counted at a moment of its own.
   */
  @Override
  public int size() {
    return (int) Math.min(view.size(), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return view.isEmpty();
  }

  @Override
  public @Nullable V get(Object key) {
    return keyType().isForgiven(view, key) ? null : asValue(view.get(encode(key)));
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return super.containsValue(requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return asValue(view.put(encode(key), requireNonNull(value, "value")));
  }

  /** Puts the entries one at a time. If one is refused, those before it stay. */
  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    view.trie().checkWritable();
    source.forEach(this::put);
  }

  @Override
  public @Nullable V remove(Object key) {
    view.trie().checkWritable();
    return keyType().isForgiven(view, key) ? null : asValue(view.remove(encode(key)));
  }

  /**
   * Replaces a key's value, or its absence, by a function of it, and returns the old one or the
   * new. A function that returns its argument may have changed it, so that is stored too.
   */
  private @Nullable V update(long key, Update<V> function, boolean returnsNew) {
    view.trie().checkWritable();
    while (true) {
      V old = asValue(view.get(key));
      V value = function.apply(old);
      if ((old == null && value == null) || view.compareAndSet(key, old, value)) {
        return returnsNew ? value : old;
      }
    }
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return putIfAbsentAt(encode(key), value);
  }

  final @Nullable V putIfAbsentAt(long key, V value) {
    requireNonNull(value, "value");
    view.trie().checkWritable();
    while (true) {
      V old = asValue(view.get(key));
      if (old != null || view.compareAndSet(key, null, value)) {
        return old;
      }
    }
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return replaceAt(encode(key), value);
  }

  final @Nullable V replaceAt(long key, V value) {
    requireNonNull(value, "value");
    view.checkStorable(key);
    return update(key, old -> old == null ? null : value, false);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return replaceAt(encode(key), oldValue, newValue);
  }

  final boolean replaceAt(long key, V oldValue, V newValue) {
    requireNonNull(oldValue, "oldValue");
    requireNonNull(newValue, "newValue");
    view.checkStorable(key);
    return replaceIfEqual(key, oldValue, newValue);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    view.trie().checkWritable();
    return !keyType().isForgiven(view, key) && replaceIfEqual(encode(key), value, null);
  }

  final boolean replaceIfEqual(long key, @Nullable Object expected, @Nullable V value) {
    view.trie().checkWritable();
    while (true) {
      Object old = view.get(key);
      if (old == null || expected == null || !(old == expected || expected.equals(old))) {
        return false;
      } else if (view.compareAndSet(key, old, value)) {
        return true;
      }
    }
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return computeIfAbsentAt(encode(key), none -> function.apply(key));
  }

  final @Nullable V computeIfAbsentAt(long key, Update<V> function) {
    view.trie().checkWritable();
    V value = asValue(view.get(key));
    V computed = value == null ? function.apply(null) : null;
    return computed == null ? value : requireNonNullElse(putIfAbsentAt(key, computed), computed);
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return update(encode(key), old -> old == null ? null : function.apply(key, old), true);
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return update(encode(key), old -> function.apply(key, old), true);
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return update(encode(key), old -> old == null ? value : function.apply(old, value), true);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    SharedView over = view;
    Position at = new Position();
    for (Object value = over.near(over.start(), Side.CEILING, at);
        value != null;
        value = over.step(at)) {
      action.accept(keyOf(at.key()), valueOf(value));
    }
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    view.trie().checkWritable();
    forEach(
        (key, seen) ->
            computeIfPresent(
                key, (same, old) -> requireNonNull(function.apply(key, old), "value")));
  }

  /**
   * Removes all entries, a part of the map at a time. A view drops the subtrees in its range whole.
   */
  @Override
  public void clear() {
    view.clear();
  }

  /**
   * A live, weakly consistent view of the entries. Each is a copy, which refuses {@code setValue}.
   */
  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new ConcurrentEntrySet<>(this);
  }

  @Override
  public Collection<V> values() {
    return new ConcurrentValues<>(this);
  }

  /** Writes the {@link SerialForm} of the entries at one instant. */
  final void writeForm(ObjectOutput stream) throws IOException {
    new SerialForm(view.copy(!view.trie().isFrozen()), 0, null)
        .write(stream, keyType().mask(), SerialForm.Values.OBJECT);
  }

  /** Turns this new map into the one that {@link #writeForm} wrote. */
  final void readForm(ObjectInput stream) throws IOException, ClassNotFoundException {
    var read = SerialForm.read(stream, keyType().mask(), SerialForm.Values.OBJECT).view();
    for (TrieIterator each = TrieIterator.withoutKeys(read); each.hasNext(); ) {
      each.advance();
      if (each.leaf().object(each.slot()) == null) {
        throw new InvalidObjectException("The serialized map is corrupt: a value is null");
      }
    }
    view = SharedView.of(read);
  }
}
