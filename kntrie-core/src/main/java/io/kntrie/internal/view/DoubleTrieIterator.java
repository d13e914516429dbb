package io.kntrie.internal.view;

import io.kntrie.internal.bits.Bits;
import it.unimi.dsi.fastutil.doubles.DoubleBidirectionalIterator;

/** An iterator over keys or values of type {@code double}. */
public final class DoubleTrieIterator extends TrieIterator implements DoubleBidirectionalIterator {
  private final boolean overKeys;

  private DoubleTrieIterator(View view, boolean overKeys) {
    super(view, overKeys);
    this.overKeys = overKeys;
  }

  public static DoubleTrieIterator overKeys(View view) {
    return new DoubleTrieIterator(view, true);
  }

  public static DoubleTrieIterator overValues(View view) {
    return new DoubleTrieIterator(view, false);
  }

  /**
   * The inherited one is shared with all of fastutil's iterators, and the JIT may not inline it.
   */
  @Override
  @SuppressWarnings("deprecation") // fastutil deprecates it, but every boxed loop calls it.
  public Double next() {
    return nextDouble();
  }

  @Override
  public double nextDouble() {
    advance();
    return element();
  }

  @Override
  public double previousDouble() {
    advanceBackwards();
    double element = element();
    retreat();
    return element;
  }

  double element() {
    return Bits.toDouble(overKeys ? decodedKey() : leaf().number(slot()));
  }
}
