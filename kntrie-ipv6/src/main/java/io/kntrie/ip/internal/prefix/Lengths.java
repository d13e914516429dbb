package io.kntrie.ip.internal.prefix;

import io.kntrie.Long2ObjectTrieMap;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Exactly the prefix lengths that a {@link Stage} holds, so that a longest match need not try the
 * others. Without them, a miss among a million hosts would search some ten times.
 */
final class Lengths implements LongBinaryOperator {
  /** From this many routes on, counting them costs under a byte each. Fewer are looked through. */
  private static final int MIN_COUNTED = 256;

  private final Stretch stretch;

  /** Bit {@code n} tells of a key of length {@code n}. */
  private long mask;

  private int @Nullable [] counts;

  Lengths(Stretch stretch) {
    this.stretch = stretch;
  }

  /** One for a snapshot needs no counts. */
  Lengths copy(boolean isWritable) {
    Lengths copy = new Lengths(stretch);
    copy.mask = mask;
    copy.counts = isWritable && counts != null ? counts.clone() : null;
    return copy;
  }

  long mask() {
    return mask;
  }

  /** Comes before an edit, so that nothing is allocated once that is made. */
  void prepare(Long2ObjectTrieMap<?> routes, int size) {
    if (counts == null && size >= MIN_COUNTED) {
      int[] counted = new int[stretch.width() + 1];
      routes.keySet().forEach((long key) -> counted[stretch.lengthOf(key)]++);
      counts = counted;
    } else if (counts != null && size < MIN_COUNTED / 4) {
      counts = null;
    }
  }

  void added(long key) {
    mask |= 1L << stretch.lengthOf(key);
    if (counts != null) {
      counts[stretch.lengthOf(key)]++;
    }
  }

  /** Takes in a removal from {@code routes}. */
  void removed(long key, Long2ObjectTrieMap<?> routes) {
    removed(stretch.lengthOf(key), 1, routes);
  }

  /** Takes in the removal of so many keys of one length. */
  void removed(int length, int count, Long2ObjectTrieMap<?> routes) {
    if (counts != null ? (counts[length] -= count) == 0 : !holds(routes, length)) {
      mask &= ~(1L << length);
    }
  }

  private boolean holds(Long2ObjectTrieMap<?> routes, int length) {
    for (var keys = routes.keySet().iterator(); keys.hasNext(); ) {
      if (stretch.lengthOf(keys.nextLong()) == length) {
        return true;
      }
    }
    return false;
  }

  /**
   * One step of a longest match. A floor that covers the probe is the match. Otherwise the match
   * can be no longer than the bits that the two share, and the probe is cut to those or fewer.
   */
  @Override
  public long applyAsLong(long probe, long floor) {
    int shared = stretch.shared(probe, floor);
    return stretch.lengthOf(floor) <= shared
        ? floor
        : stretch.cut(probe, longestOf(mask & ~(-2L << shared)));
  }

  /** 0 if there is none. */
  static int longestOf(long lengths) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(lengths | 1);
  }
}
