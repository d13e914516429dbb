package io.kntrie.internal.view;

import java.util.Spliterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A late-binding spliterator, less the elements: a range of ranks, and a walk that stands at its
 * start. Ranks make the size exact and the halves equal.
 *
 * @param <W> the walk that yields the elements
 * @param <S> the subclass itself
 */
public abstract class Slice<W extends Walk, S extends Slice<W, S>> {
  /** The characteristics of values. */
  public static final int VALUES = Spliterator.ORDERED | Spliterator.SIZED | Spliterator.SUBSIZED;

  /** The characteristics of keys and entries. */
  public static final int KEYS = VALUES | Spliterator.DISTINCT | Spliterator.SORTED;

  final Supplier<W> walks;
  private final int characteristics;
  private @Nullable W walk;
  private int next;
  private int end;

  Slice(Supplier<W> walks, int characteristics) {
    this.walks = walks;
    this.characteristics = characteristics;
  }

  /** A new slice of the same elements. */
  abstract S twin();

  /** Binds the slice on the first call. */
  final W walk() {
    W bound = walk;
    if (bound == null) {
      bound = walks.get();
      walk = bound;
      end = bound.view().size();
    }
    return bound;
  }

  /** Claims one element, which the caller then takes from the walk. */
  final boolean claim() {
    if (estimateSize() == 0) {
      return false;
    }
    next++;
    return true;
  }

  final @Nullable S split() {
    W lower = walk();
    int middle = (next + end) >>> 1;
    if (middle == next) {
      return null;
    }
    lower.checkUnmodified();
    W upper = walks.get();
    upper.jumpTo(middle);
    S prefix = twin();
    prefix.bind(lower, next, middle);
    bind(upper, middle, end);
    return prefix;
  }

  final void bind(W positioned, int from, int to) {
    walk = positioned;
    next = from;
    end = to;
  }

  final void checkSorted() {
    if ((characteristics & Spliterator.SORTED) == 0) {
      throw new IllegalStateException("Values are not sorted");
    }
  }

  public final long estimateSize() {
    walk();
    return (long) end - next;
  }

  public final int characteristics() {
    return characteristics;
  }
}
