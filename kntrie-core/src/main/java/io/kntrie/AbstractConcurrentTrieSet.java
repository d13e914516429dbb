package io.kntrie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.concurrent.SharedTrie;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.trie.Trie;
import io.kntrie.internal.view.SerialForm;
import io.kntrie.internal.view.SharedView;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.function.Predicate;

/**
 * What the concurrent sets have beyond the key set of a map: their own trie, and additions.
 *
 * <p>It is public only so that reflection can call its methods. Name the final classes instead.
 *
 * @param <S> the public class, which serves as its own views and snapshots
 */
public abstract class AbstractConcurrentTrieSet<
        K extends Number & Comparable<K>, S extends NavigableSet<K>>
    extends AbstractConcurrentKeySet<K, S> {
  /** Changes only during deserialization. */
  private volatile SharedView view;

  /** For deserialization, which replaces the view. */
  AbstractConcurrentTrieSet() {
    this(emptyView(KeyType.LONG, KeyOrder.SIGNED));
  }

  AbstractConcurrentTrieSet(SharedView view) {
    this.view = view;
  }

  static SharedView emptyView(KeyType<?> type, KeyOrder order) {
    return new SharedView(new SharedTrie(new Trie(ValueKind.NONE)), type.flipOf(order));
  }

  @Override
  final SharedView view() {
    return view;
  }

  /** The order of the keys. */
  public KeyOrder keyOrder() {
    return keyType().orderOf(view);
  }

  /**
   * A read-only set of the keys at one instant. It briefly locks every part of the set, and copies
   * no key. It shares its nodes with this set, which copies each before it next changes it.
   */
  public S snapshot() {
    return over(view.snapshot());
  }

  /** Repacks the whole backing set. Writers wait while their part is done, and readers go on. */
  public void trim() {
    view.trie().checkWritable();
    view.trie().trim();
  }

  /**
   * The heap bytes of this set, with all of the set it is a view of. While others write, each part
   * of the set is counted at a moment of its own. It visits every node.
   */
  public long memoryUsage() {
    return HeapSize.of(this) + view.bytes();
  }

  /**
   * Adds a key, and tells whether it was absent.
   *
   * @throws IllegalArgumentException if this is a view, and the key is out of its range
   */
  @Override
  public boolean add(K key) {
    return view.add(encode(key));
  }

  /** Adds the keys one at a time, and tells whether any was absent. */
  @Override
  public boolean addAll(Collection<? extends K> keys) {
    view.trie().checkWritable();
    return super.addAll(keys);
  }

  /**
   * Removes the keys one at a time, and tells whether any was present. As the skip list does, it
   * walks the argument, whichever is larger.
   */
  @Override
  public boolean removeAll(Collection<?> keys) {
    view.trie().checkWritable();
    boolean removed = false;
    for (Object key : keys) {
      removed |= remove(key);
    }
    return removed;
  }

  /** Removes the keys that the argument lacks, and tells whether this call removed any. */
  @Override
  public boolean retainAll(Collection<?> keys) {
    requireNonNull(keys, "keys");
    return removeIf(key -> !keys.contains(key));
  }

  /** Removes the keys that pass the filter, and tells whether this call removed any. */
  @Override
  public boolean removeIf(Predicate<? super K> filter) {
    requireNonNull(filter, "filter");
    view.trie().checkWritable();
    boolean removed = false;
    for (K key : this) {
      removed |= filter.test(key) && remove(key);
    }
    return removed;
  }

  /** Writes the {@link SerialForm} of the keys at one instant. */
  final void writeForm(ObjectOutput stream) throws IOException {
    new SerialForm(view.copy(!view.trie().isFrozen()), 0, null)
        .write(stream, keyType().mask(), SerialForm.Values.NONE);
  }

  /** Turns this new set into the one that {@link #writeForm} wrote. */
  final void readForm(ObjectInput stream) throws IOException, ClassNotFoundException {
    view = SharedView.of(SerialForm.read(stream, keyType().mask(), SerialForm.Values.NONE).view());
  }
}
