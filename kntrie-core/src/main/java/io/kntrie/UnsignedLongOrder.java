package io.kntrie;

import it.unimi.dsi.fastutil.longs.LongComparator;

/** The comparators of the unsigned orders. As constants, they keep their identity in a stream. */
enum UnsignedLongOrder implements LongComparator {
  ASCENDING,
  DESCENDING;

  @Override
  public int compare(long a, long b) {
    return this == ASCENDING ? Long.compareUnsigned(a, b) : Long.compareUnsigned(b, a);
  }

  @Override
  public LongComparator reversed() {
    return this == ASCENDING ? DESCENDING : ASCENDING;
  }
}
