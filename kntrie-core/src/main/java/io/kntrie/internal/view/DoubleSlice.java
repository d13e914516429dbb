package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleComparator;
import it.unimi.dsi.fastutil.doubles.DoubleSpliterator;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A spliterator over keys or values of type {@code double}. */
public final class DoubleSlice extends Slice<DoubleWalk, DoubleSlice> implements DoubleSpliterator {
  private final @Nullable DoubleComparator order;

  public DoubleSlice(
      Supplier<DoubleWalk> walks, int characteristics, @Nullable DoubleComparator order) {
    super(walks, characteristics);
    this.order = order;
  }

  @Override
  DoubleSlice twin() {
    return new DoubleSlice(walks, characteristics(), order);
  }

  @Override
  public boolean tryAdvance(DoubleConsumer action) {
    requireNonNull(action, "action");
    if (!claim()) {
      return false;
    }
    action.accept(walk().nextDouble());
    walk().checkUnmodified();
    return true;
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
