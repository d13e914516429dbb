package io.kntrie.internal.view;

import io.kntrie.internal.bits.Bits;
import it.unimi.dsi.fastutil.doubles.DoubleBidirectionalIterator;

/** An iterator over keys or values of type {@code double}. */
public final class DoubleWalk extends Walk implements DoubleBidirectionalIterator {
  private final boolean overKeys;

  private DoubleWalk(View view, boolean overKeys) {
    super(view);
    this.overKeys = overKeys;
  }

  public static DoubleWalk overKeys(View view) {
    return new DoubleWalk(view, true);
  }

  public static DoubleWalk overValues(View view) {
    return new DoubleWalk(view, false);
  }

  @Override
  public double nextDouble() {
    stepForwards();
    return element();
  }

  @Override
  public double previousDouble() {
    stepBackwards();
    return element();
  }

  private double element() {
    return Bits.toDouble(overKeys ? decodedKey() : leaf().number(slot()));
  }
}
