package io.kntrie.internal.view;

import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over objects. Each kind of element has its own subclass, which the JIT can inline.
 */
public abstract class ObjectWalk<E extends @Nullable Object> extends Walk
    implements ObjectBidirectionalIterator<E> {
  protected ObjectWalk(View view) {
    super(view);
  }

  /** The element for the entry that the cursor is on. */
  protected abstract E element();

  @Override
  public final E next() {
    stepForwards();
    return element();
  }

  @Override
  public final E previous() {
    stepBackwards();
    return element();
  }
}
