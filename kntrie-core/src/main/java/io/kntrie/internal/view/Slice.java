package io.kntrie.internal.view;

import java.util.Spliterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A late-binding spliterator, less the elements: a view, and an iterator over it. Ranks make the
 * size exact and the halves equal.
 *
 * @param <I> the iterator that yields the elements
 * @param <S> the subclass itself
 */
public abstract class Slice<I extends TrieIterator, S extends Slice<I, S>> {
  /** The characteristics of values. */
  public static final int VALUES = Spliterator.ORDERED | Spliterator.SIZED | Spliterator.SUBSIZED;

  /** The characteristics of keys and entries. */
  public static final int KEYS = VALUES | Spliterator.DISTINCT | Spliterator.SORTED;

  final Function<View, I> iterators;
  private final int characteristics;
  private View view;
  private @Nullable I iterator;
  private int left;

  Slice(View view, Function<View, I> iterators, int characteristics) {
    this.view = view;
    this.iterators = iterators;
    this.characteristics = characteristics;
  }

  /** A new slice of the same kind of elements. */
  abstract S over(View part);

  /** Binds the slice on the first call. */
  final I iterator() {
    return iterator != null ? iterator : bind(view);
  }

  final I bind(View part) {
    view = part;
    left = part.size();
    iterator = iterators.apply(part);
    return iterator;
  }

  /** Records that the caller has taken so many elements from the iterator. */
  final void consume(int taken) {
    left -= taken;
  }

  final @Nullable S split() {
    if (estimateSize() < 2) {
      return null;
    }
    iterator().checkUnmodified();
    int next = view.size() - left;
    long middle = view.keyAt(next + left / 2);
    S prefix = over(view.between(view.keyAt(next), true, middle, false));
    prefix.iterator();
    bind(view.tail(middle, true));
    return prefix;
  }

  final void checkSorted() {
    if ((characteristics & Spliterator.SORTED) == 0) {
      throw new IllegalStateException("Values are not sorted");
    }
  }

  public final long estimateSize() {
    iterator();
    return left;
  }

  public final int characteristics() {
    return characteristics;
  }
}
