package io.kntrie.internal.view;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.ObjectSpliterator;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A spliterator over objects. */
public final class ObjectSlice<E extends @Nullable Object>
    extends Slice<ObjectWalk<E>, ObjectSlice<E>> implements ObjectSpliterator<E> {
  private final @Nullable Comparator<? super E> order;

  public ObjectSlice(
      Supplier<ObjectWalk<E>> walks, int characteristics, @Nullable Comparator<? super E> order) {
    super(walks, characteristics);
    this.order = order;
  }

  @Override
  ObjectSlice<E> twin() {
    return new ObjectSlice<>(walks, characteristics(), order);
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    if (!claim()) {
      return false;
    }
    action.accept(walk().next());
    walk().checkUnmodified();
    return true;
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
