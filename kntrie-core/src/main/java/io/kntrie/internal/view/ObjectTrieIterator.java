package io.kntrie.internal.view;

import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over objects. Each subclass has its own {@code next()}, which advances and returns
 * the element: a shared one would grow too large for the JIT to inline.
 */
public abstract class ObjectTrieIterator<E extends @Nullable Object> extends TrieIterator
    implements ObjectBidirectionalIterator<E> {
  protected ObjectTrieIterator(View view, boolean readsKeys) {
    super(view, readsKeys);
  }

  /** The element for the present entry. */
  protected abstract E element();

  @Override
  public final E previous() {
    advanceBackwards();
    E element = element();
    retreat();
    return element;
  }
}
