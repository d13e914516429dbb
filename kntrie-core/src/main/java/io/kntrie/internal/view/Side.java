package io.kntrie.internal.view;

/** Which neighbour of a key a search wants, in the order of the view. */
public enum Side {
  LOWER,
  FLOOR,
  CEILING,
  HIGHER;

  // These compare by identity, which the JIT folds for a constant; it would not fold a field.

  public boolean isForwards() {
    return this == CEILING || this == HIGHER;
  }

  public boolean isInclusive() {
    return this == FLOOR || this == CEILING;
  }
}
