package io.kntrie.internal.view;

import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over objects. Each kind of element has its own subclass, which the JIT can inline.
 */
public abstract class ObjectTrieIterator<E extends @Nullable Object> extends TrieIterator
    implements ObjectBidirectionalIterator<E> {
  protected ObjectTrieIterator(View view, boolean readsKeys) {
    super(view, readsKeys);
  }

  /** The element for the present entry. */
  protected abstract E element();

  @Override
  public final E next() {
    advance();
    return element();
  }

  @Override
  public final E previous() {
    advanceBackwards();
    E element = element();
    retreat();
    return element;
  }
}
