package io.kntrie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.BulkCalls;
import io.kntrie.internal.view.ObjectTrieIterator;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.TrieIterator;
import io.kntrie.internal.view.View;
import it.unimi.dsi.fastutil.objects.ObjectSortedSet;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The boxed {@link Map} methods of every trie map. They follow {@code TreeMap}.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 */
public abstract class AbstractTrieMap<K extends Number & Comparable<K>, V extends @Nullable Object>
    implements Map<K, V> {
  /** Changes only during deserialization, which needs the map to exist before its values do. */
  View view;

  AbstractTrieMap(View view) {
    this.view = view;
  }

  abstract KeyType<K> keyType();

  /**
   * A value's bits if the map holds primitives, else 0. Callers with a raw {@code Map} can pass
   * anything, so a map of primitives refuses null and every other class.
   */
  abstract long numberOf(@Nullable Object value);

  abstract V valueAt(Leaf leaf, int slot);

  /** Writes the {@link SerialForm}, for Java's serialization and for Kryo. */
  abstract void writeForm(ObjectOutput out) throws IOException;

  /** Turns this new map into the one that {@link #writeForm} wrote. */
  abstract void readForm(ObjectInput in) throws IOException, ClassNotFoundException;

  /** An iterator over the live entries of a view of this map. */
  abstract ObjectTrieIterator<? extends Map.Entry<K, V>> entryIterator(View over);

  static void checkSameLength(int keys, int values) {
    if (keys != values) {
      throw new IllegalArgumentException("There are " + keys + " keys but " + values + " values");
    }
  }

  static IllegalStateException duplicateKey(Object first, Object second) {
    return new IllegalStateException("Duplicate key, with the values " + first + " and " + second);
  }

  final V valueAt(Spot spot) {
    return valueAt(spot.leaf(), spot.slot());
  }

  final V valueAt(TrieIterator each) {
    return valueAt(each.leaf(), each.slot());
  }

  final @Nullable V valueOrNull(Spot spot) {
    return spot.isPresent() ? valueAt(spot) : null;
  }

  final void store(Spot spot, V value) {
    spot.put(numberOf(value), value);
  }

  /** Applies the result of a remapping function, where null means removal. */
  final @Nullable V remap(Spot spot, @Nullable V result) {
    if (result == null) {
      spot.remove();
    } else {
      store(spot, result);
    }
    return result;
  }

  /** Where a key is or would be, for an edit that may add it. */
  private Spot spotOf(K key) {
    view.trie().checkWritable();
    return view.find(keyType().encode(view, key));
  }

  /** Where a key is, for an edit that does not add it. */
  private Spot presentSpotOf(Object key) {
    view.trie().checkWritable();
    return view.spot(keyType().probe(view, key));
  }

  /** The number of entries. A view counts them by rank, without walking them. */
  @Override
  public int size() {
    return view.size();
  }

  @Override
  public boolean isEmpty() {
    return view.isEmpty();
  }

  @Override
  public boolean containsKey(Object key) {
    return view.contains(keyType().probe(view, key));
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return iteratorOn(value) != null;
  }

  /** An iterator on the first entry with this value; null if there is none. */
  final @Nullable TrieIterator iteratorOn(@Nullable Object value) {
    for (TrieIterator each = TrieIterator.withoutKeys(view); each.hasNext(); ) {
      each.advance();
      if (Objects.equals(value, valueAt(each))) {
        return each;
      }
    }
    return null;
  }

  @Override
  public @Nullable V get(Object key) {
    return valueOr(keyType().probe(view, key), null);
  }

  @Override
  @SuppressWarnings("NullAway") // The fallback is only handed back.
  public V getOrDefault(Object key, V fallback) {
    return valueOr(keyType().probe(view, key), fallback);
  }

  /** The value of an internal key. */
  final @Nullable V valueOr(long key, @Nullable V fallback) {
    Leaf leaf = view.leafFor(key);
    int slot = leaf.find(key);
    return slot < 0 ? fallback : valueAt(leaf, slot);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return putAt(keyType().encode(view, key), value, null);
  }

  /** Puts a value at an internal key, and returns the old one. */
  final @Nullable V putAt(long key, V value, @Nullable V ifAbsent) {
    long number = numberOf(value);
    int slot = view.add(key, number, value);
    if (slot < 0) {
      return ifAbsent;
    }
    Leaf leaf = view.leafFor(key);
    V old = valueAt(leaf, slot);
    view.trie().set(leaf, slot, key, number, value);
    return old;
  }

  /**
   * Puts all entries, or none if one is refused. Those of a trie of the same class and order are
   * taken leaf by leaf. Filling an empty map from any map in the same order takes linear time.
   */
  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    view.trie().checkWritable();
    if (source.isEmpty()) {
      return;
    }
    AbstractTrieMap<?, ?> twin = twinOf(source);
    if (twin != null && BulkCalls.canPutAll(view, twin.view)) {
      BulkCalls.putAll(view, twin.view);
    } else {
      putEach(source);
    }
  }

  /** The trie map of this very class that an object is, or forwards to; null if there is none. */
  private @Nullable AbstractTrieMap<?, ?> twinOf(Object other) {
    Object map = other instanceof TreeMapView<?, ?> tree ? tree.map : other;
    return map.getClass() == getClass() ? (AbstractTrieMap<?, ?>) map : null;
  }

  private void putEach(Map<? extends K, ? extends V> source) {
    Trie trie = view.trie();
    if (view.isWhole() && view.isEmpty()) {
      Loader loader = new Loader(trie.kind());
      source.forEach(
          (key, value) -> loader.add(keyType().encode(view, key), numberOf(value), value));
      trie.replaceWith(loader.finish());
      return;
    }
    Admission admission = new Admission(view, source.size());
    source.forEach(
        (key, value) -> {
          admission.check(keyType().encode(view, key));
          numberOf(value);
        });
    source.forEach((key, value) -> store(spotOf(key), value));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    Spot spot = spotOf(key);
    V old = valueOrNull(spot);
    if (old == null) {
      store(spot, value);
    }
    return old;
  }

  @Override
  public @Nullable V remove(Object key) {
    view.trie().checkWritable();
    return removeAt(keyType().probe(view, key), null);
  }

  /** Removes an internal key from a writable map, and returns its value. */
  final @Nullable V removeAt(long key, @Nullable V ifAbsent) {
    Leaf leaf = view.leafFor(key);
    int slot = leaf.findToEdit(key);
    if (slot < 0) {
      return ifAbsent;
    }
    V old = valueAt(leaf, slot);
    view.trie().remove(leaf, slot, key);
    return old;
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    Spot spot = presentSpotOf(key);
    return spot.isPresent() && Objects.equals(valueAt(spot), value) && spot.remove();
  }

  @Override
  public @Nullable V replace(K key, V value) {
    Spot spot = presentSpotOf(key);
    if (!spot.isPresent()) {
      return null;
    }
    V old = valueAt(spot);
    store(spot, value);
    return old;
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    Spot spot = presentSpotOf(key);
    if (!spot.isPresent() || !Objects.equals(oldValue, valueAt(spot))) {
      return false;
    }
    store(spot, newValue);
    return true;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Spot spot = spotOf(key);
    V value = valueOrNull(spot);
    if (value == null) {
      value = function.apply(key);
      spot.checkUnmodified();
      if (value != null) {
        store(spot, value);
      }
    }
    return value;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Spot spot = presentSpotOf(key);
    V old = valueOrNull(spot);
    return old == null ? null : remap(spot, function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Spot spot = spotOf(key);
    return remap(spot, function.apply(key, valueOrNull(spot)));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Spot spot = spotOf(key);
    view.checkInRange(spot.key());
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    V old = valueOrNull(spot);
    return remap(spot, old == null ? value : function.apply(old, value));
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    TrieIterator each = TrieIterator.withKeys(view);
    while (each.hasNext()) {
      each.advance();
      action.accept(keyType().box(each.decodedKey()), valueAt(each));
    }
    checkLastCall(each);
  }

  /** A {@code TreeMap} checks that the last call of a loop has added no key. Its views do not. */
  final void checkLastCall(TrieIterator each) {
    if (view.isWhole()) {
      each.checkUnmodified();
    }
  }

  /** Replaces all values. If a map of primitives refuses one, it restores those before it. */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    view.trie().checkWritable();
    UndoLog undo = view.trie().kind() == ValueKind.NUMBERS ? new UndoLog(view) : null;
    TrieIterator each = TrieIterator.withKeys(view);
    while (each.hasNext()) {
      each.advance();
      long key = each.key();
      V old = valueAt(each);
      V value = function.apply(keyType().box(view, key), old);
      long number = 0;
      if (undo != null) {
        undo.add(key, numberOf(old));
        try {
          number = numberOf(value);
        } catch (RuntimeException refusal) {
          undo.restore();
          throw refusal;
        }
      }
      each.trie().replace(each.leaf(), each.slot(), each.version(), key, number, value);
    }
    checkLastCall(each);
  }

  /** Removes all entries. A view drops the subtrees in its range whole. */
  @Override
  public void clear() {
    view.clear();
  }

  /** A live view of the entries, in key order. An entry's {@code setValue} writes to the map. */
  @Override
  public ObjectSortedSet<Map.Entry<K, V>> entrySet() {
    return new EntrySet<>(this, view);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other == this) {
      return true;
    }
    if (!(other instanceof Map<?, ?> map) || map.size() != size()) {
      return false;
    }
    AbstractTrieMap<?, ?> twin = twinOf(map);
    if (twin != null
        && twin.view.flip() == view.flip()
        && twin.view.isDescending() == view.isDescending()) {
      return hasEntriesOf(twin);
    }
    try {
      for (Map.Entry<K, V> entry : entrySet()) {
        K key = entry.getKey();
        V value = entry.getValue();
        if (!Objects.equals(value, map.get(key)) || (value == null && !map.containsKey(key))) {
          return false;
        }
      }
      return true;
    } catch (ClassCastException keysOfAnotherType) {
      return false;
    }
  }

  /** Compares the entries of two maps of one size and one order side by side. */
  private boolean hasEntriesOf(AbstractTrieMap<?, ?> twin) {
    for (TrieIterator own = TrieIterator.withKeys(view), other = TrieIterator.withKeys(twin.view);
        own.hasNext(); ) {
      own.advance();
      other.advance();
      if (own.key() != other.key() || !Objects.equals(valueAt(own), twin.valueAt(other))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    forEach((key, value) -> text.add(key + "=" + (value == this ? "(this Map)" : value)));
    return text.toString();
  }
}
