package io.kntrie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Bits;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Loader;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.ObjectWalk;
import io.kntrie.internal.view.Scan;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.Spot;
import io.kntrie.internal.view.View;
import io.kntrie.internal.view.Walk;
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

  /** The class that boxes the values, or {@code Object}. */
  abstract Class<? super V> valueType();

  abstract V valueAt(Leaf leaf, int slot);

  /** Writes the {@link SerialForm}, for Java's serialization and for Kryo. */
  abstract void writeForm(ObjectOutput out) throws IOException;

  /** Turns this new map into the one that {@link #writeForm} wrote. */
  abstract void readForm(ObjectInput in) throws IOException, ClassNotFoundException;

  /** An iterator over the live entries of a view of this map. */
  abstract ObjectWalk<? extends Map.Entry<K, V>> entryWalk(View over);

  static void checkSameLength(int keys, int values) {
    if (keys != values) {
      throw new IllegalArgumentException("There are " + keys + " keys but " + values + " values");
    }
  }

  static IllegalStateException duplicateKey(Object first, Object second) {
    return new IllegalStateException("Duplicate key, with the values " + first + " and " + second);
  }

  /**
   * A value's bits if the map holds primitives, else 0. Callers with a raw {@code Map} can pass
   * anything, so it refuses null and every other class.
   */
  private long numberOf(V value) {
    if (view.trie().kind() == ValueKind.OBJECTS) {
      return 0;
    }
    requireNonNull(value, "A map of primitives cannot hold null");
    Number number = (Number) valueType().cast(value);
    return number instanceof Double real ? Bits.of(real.doubleValue()) : number.longValue();
  }

  final V valueAt(Spot spot) {
    return valueAt(spot.leaf(), spot.slot());
  }

  final @Nullable V valueOrNull(@Nullable Spot spot) {
    return spot != null && spot.isPresent() ? valueAt(spot) : null;
  }

  final void store(Spot spot, V value) {
    spot.put(numberOf(value), value);
  }

  /** Applies the result of a remapping function, where null means removal. */
  final @Nullable V remap(Spot spot, @Nullable V result) {
    Spot now = spot.checked();
    if (result == null) {
      now.remove();
    } else {
      store(now, result);
    }
    return result;
  }

  private Spot spotOf(K key) {
    return view.spot(keyType().encode(view, key));
  }

  /** Where a key is, for an edit that does not add it; null if it is absent. */
  private @Nullable Spot presentSpotOf(Object key) {
    view.trie().checkWritable();
    Spot spot = keyType().find(view, key);
    return spot != null && spot.isPresent() ? spot : null;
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
    return keyType().contains(view, key);
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return walkTo(value) != null;
  }

  /** A walk that has just passed the first entry with this value; null if there is none. */
  final @Nullable Walk walkTo(@Nullable Object value) {
    for (Walk walk = new Walk(view); walk.hasNext(); ) {
      walk.stepForwards();
      if (Objects.equals(value, valueAt(walk.leaf(), walk.slot()))) {
        return walk;
      }
    }
    return null;
  }

  @Override
  @SuppressWarnings("NullAway") // The fallback is only handed back.
  public @Nullable V get(Object key) {
    return getOrDefault(key, null);
  }

  @Override
  public V getOrDefault(Object key, V fallback) {
    if (keyType().isForgiven(view, key)) {
      return fallback;
    }
    // A Spot would be shorter to write, but the JIT does not always optimise it away.
    long internal = keyType().encode(view, key);
    Leaf leaf = view.leafFor(internal);
    int slot = leaf.find(internal);
    return slot < 0 ? fallback : valueAt(leaf, slot);
  }

  @Override
  public @Nullable V put(K key, V value) {
    long internal = keyType().encode(view, key);
    long number = numberOf(value);
    int slot = view.add(internal, number, value);
    if (slot < 0) {
      return null;
    }
    Leaf leaf = view.leafFor(internal);
    V old = valueAt(leaf, slot);
    view.put(leaf, slot, internal, number, value);
    return old;
  }

  /**
   * Puts all entries, or none if one is refused. Filling an empty map from one in the same order is
   * a bulk load, which takes linear time.
   */
  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    Trie trie = view.trie();
    trie.checkWritable();
    if (source.isEmpty()) {
      return;
    }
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
    Spot spot = presentSpotOf(key);
    if (spot == null) {
      return null;
    }
    V old = valueAt(spot);
    spot.remove();
    return old;
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    Spot spot = presentSpotOf(key);
    return spot != null && Objects.equals(valueAt(spot), value) && spot.checked().remove();
  }

  @Override
  public @Nullable V replace(K key, V value) {
    Spot spot = presentSpotOf(key);
    if (spot == null) {
      return null;
    }
    V old = valueAt(spot);
    store(spot, value);
    return old;
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    Spot spot = presentSpotOf(key);
    if (spot == null || !Objects.equals(oldValue, valueAt(spot))) {
      return false;
    }
    store(spot.checked(), newValue);
    return true;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Spot spot = spotOf(key);
    V value = valueOrNull(spot);
    if (value == null) {
      value = function.apply(key);
      Spot now = spot.checked();
      if (value != null) {
        store(now, value);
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
    return spot == null || old == null ? null : remap(spot, function.apply(key, old));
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
    Scan.ofMap(view)
        .visit(
            (key, leaf, slot) -> action.accept(keyType().boxing().apply(key), valueAt(leaf, slot)));
  }

  /** Replaces all values. If a map of primitives refuses one, it restores those before it. */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    view.trie().checkWritable();
    UndoLog undo = view.trie().kind() == ValueKind.NUMBERS ? new UndoLog(view) : null;
    Scan.ofMap(view)
        .visit(
            (key, leaf, slot) -> {
              Spot spot = view.spotAt(view.encode(key), leaf, slot);
              V old = valueAt(leaf, slot);
              V value = function.apply(keyType().box(view, spot.key()), old);
              if (undo != null) {
                undo.add(spot.key(), numberOf(old));
                if (!valueType().isInstance(value)) {
                  undo.restore();
                }
              }
              spot.writeThrough(numberOf(value), value);
            });
  }

  /** Removes all entries. A view drops the subtrees in its range whole. */
  @Override
  public void clear() {
    view.clear();
  }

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
