package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleComparator;
import it.unimi.dsi.fastutil.doubles.DoubleSpliterator;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A spliterator over keys or values of type {@code double}. */
public final class DoubleSlice extends Slice<DoubleTrieIterator, DoubleSlice>
    implements DoubleSpliterator {
  private final @Nullable DoubleComparator order;

  public DoubleSlice(
      View view,
      Function<View, DoubleTrieIterator> iterators,
      int characteristics,
      @Nullable DoubleComparator order) {
    super(view, iterators, characteristics);
    this.order = order;
  }

  @Override
  DoubleSlice over(View part) {
    return new DoubleSlice(part, iterators, characteristics(), order);
  }

  @Override
  public boolean tryAdvance(DoubleConsumer action) {
    return feed(action, 1);
  }

  @Override
  public void forEachRemaining(DoubleConsumer action) {
    feed(action, Integer.MAX_VALUE);
  }

  private boolean feed(DoubleConsumer action, int wanted) {
    requireNonNull(action, "action");
    DoubleTrieIterator elements = iterator();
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
  public @Nullable DoubleSlice trySplit() {
    return split();
  }

  @Override
  public @Nullable DoubleComparator getComparator() {
    checkSorted();
    return order;
  }
}
