package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.ObjectSpliterator;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A spliterator over objects. */
public final class ObjectSlice<E extends @Nullable Object>
    extends Slice<ObjectTrieIterator<E>, ObjectSlice<E>> implements ObjectSpliterator<E> {
  private final @Nullable Comparator<? super E> order;

  public ObjectSlice(
      View view,
      Function<View, ObjectTrieIterator<E>> iterators,
      int characteristics,
      @Nullable Comparator<? super E> order) {
    super(view, iterators, characteristics);
    this.order = order;
  }

  @Override
  ObjectSlice<E> over(View part) {
    return new ObjectSlice<>(part, iterators, characteristics(), order);
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    return feed(action, 1);
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    feed(action, Integer.MAX_VALUE);
  }

  private boolean feed(Consumer<? super E> action, int wanted) {
    requireNonNull(action, "action");
    ObjectTrieIterator<E> elements = iterator();
    int count = (int) Math.min(wanted, estimateSize());
    int taken = 0;
    try {
      while (taken < count) {
        elements.advance();
        do {
          taken++;
          action.accept(elements.element());
        } while (taken < count && elements.tryStep());
      }
    } finally {
      consume(taken);
    }
    if (count > 0) {
      elements.checkUnmodified();
    }
    return count > 0;
  }

  @Override
  public @Nullable ObjectSlice<E> trySplit() {
    return split();
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    checkSorted();
    return order;
  }
}
