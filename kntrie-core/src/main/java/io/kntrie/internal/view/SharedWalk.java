package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.concurrent.Position;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent iterator. As the skip list's does, it holds the next entry, and each step
 * finds the neighbour that the key before has at that moment.
 */
public final class SharedWalk<E> implements Iterator<E> {
  /** Makes a key, a value or an entry. */
  public interface Elements<E> {
    E of(long key, Object value);
  }

  private final SharedView view;
  private final Elements<E> elements;
  private final Position next = new Position();
  private @Nullable Object nextValue;
  private long returnedKey;
  private boolean removable;

  public SharedWalk(SharedView view, Elements<E> elements) {
    this.view = view;
    this.elements = elements;
    nextValue = view.near(view.start(), Side.CEILING, next);
  }

  @Override
  public boolean hasNext() {
    return nextValue != null;
  }

  @Override
  public E next() {
    Object value = nextValue;
    if (value == null) {
      throw new NoSuchElementException("The iterator is at its end");
    }
    returnedKey = next.key();
    removable = true;
    nextValue = view.step(next);
    return elements.of(returnedKey, value);
  }

  @Override
  public void remove() {
    view.trie().checkWritable();
    if (!removable) {
      throw new IllegalStateException("There is no element to remove: call next() first");
    }
    removable = false;
    view.remove(returnedKey);
  }

  /** A late-binding spliterator, which splits its range of keys near the middle rank. */
  public static final class Slice<E> implements Spliterator<E> {
    /** The characteristics of values. */
    public static final int VALUES = CONCURRENT | ORDERED | NONNULL;

    /** The characteristics of keys and entries. */
    public static final int KEYS = VALUES | DISTINCT | SORTED;

    private final Elements<E> elements;
    private final int characteristics;
    private final @Nullable Comparator<? super E> order;
    private SharedView view;
    private @Nullable SharedWalk<E> walk;

    public Slice(
        SharedView view,
        Elements<E> elements,
        int characteristics,
        @Nullable Comparator<? super E> order) {
      this.view = view;
      this.elements = elements;
      this.characteristics = characteristics;
      this.order = order;
    }

    @Override
    public boolean tryAdvance(Consumer<? super E> action) {
      requireNonNull(action, "action");
      if (walk == null) {
        walk = new SharedWalk<>(view, elements);
      }
      boolean advances = walk.hasNext();
      if (advances) {
        action.accept(walk.next());
      }
      return advances;
    }

    /** The entries that are still to come; null if there are none. */
    private @Nullable SharedView rest() {
      if (walk == null) {
        return view;
      }
      return walk.hasNext() ? view.tail(walk.next.key(), true) : null;
    }

    @Override
    public @Nullable Slice<E> trySplit() {
      SharedView rest = rest();
      Long middle = rest == null ? null : rest.middle();
      if (rest == null || middle == null) {
        return null;
      }
      view = rest.tail(middle, false);
      walk = null;
      return new Slice<>(rest.head(middle, true), elements, characteristics, order);
    }

    @Override
    public long estimateSize() {
      SharedView rest = rest();
      return rest == null ? 0 : rest.size();
    }

    @Override
    public int characteristics() {
      return characteristics;
    }

    @Override
    public @Nullable Comparator<? super E> getComparator() {
      return hasCharacteristics(SORTED) ? order : Spliterator.super.getComparator();
    }
  }
}
