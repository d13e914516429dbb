package io.kntrie.bench.routes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node of a stride-4 tree bitmap, the baseline for longest matches. Addresses are 128 bits,
 * aligned to the left. The prefixes that end inside the node's nibble are bits {@code (1 << length)
 * + bits} of one bitmap, its children are bits of another, and both index dense arrays by popcount.
 */
final class TreeBitmap {
  private static final Object[] NO_VALUES = {};
  private static final TreeBitmap[] NO_CHILDREN = {};

  /** For each nibble, the bits of the four prefixes that contain it. */
  private static final int[] COVERING = new int[16];

  static {
    Arrays.setAll(
        COVERING,
        nibble ->
            1 << position(nibble, 0)
                | 1 << position(nibble, 1)
                | 1 << position(nibble, 2)
                | 1 << position(nibble, 3));
  }

  private char prefixBits;
  private char childBits;
  private Object[] values = NO_VALUES;
  private TreeBitmap[] children = NO_CHILDREN;

  private static int position(int nibble, int length) {
    return (1 << length) + (nibble >>> (4 - length));
  }

  private static int rank(int bitmap, int bit) {
    return Integer.bitCount(bitmap & ((1 << bit) - 1));
  }

  /** Reads only the winning node's values, at the end. */
  @Nullable Object match(long addressHigh, long addressLow) {
    TreeBitmap best = null;
    int bestHits = 0;
    TreeBitmap node = this;
    for (long high = addressHigh, low = addressLow; ; high = high << 4 | low >>> 60, low <<= 4) {
      int nibble = (int) (high >>> 60);
      int hits = node.prefixBits & COVERING[nibble];
      if (hits != 0) {
        best = node;
        bestHits = hits;
      }
      if ((node.childBits >>> nibble & 1) == 0) {
        return best == null
            ? null
            : best.values[rank(best.prefixBits, 31 - Integer.numberOfLeadingZeros(bestHits))];
      }
      node = node.children[rank(node.childBits, nibble)];
    }
  }

  void put(long high, long low, int length, Object value) {
    int nibble = (int) (high >>> 60);
    if (length < 4) {
      int bit = position(nibble, length);
      if ((prefixBits >>> bit & 1) == 0) {
        values = with(values, rank(prefixBits, bit), value);
        prefixBits = (char) (prefixBits | 1 << bit);
      }
      values[rank(prefixBits, bit)] = value;
      return;
    }
    if ((childBits >>> nibble & 1) == 0) {
      children = with(children, rank(childBits, nibble), new TreeBitmap());
      childBits = (char) (childBits | 1 << nibble);
    }
    children[rank(childBits, nibble)].put(high << 4 | low >>> 60, low << 4, length - 4, value);
  }

  /** Tells whether this node is empty afterwards. */
  boolean remove(long high, long low, int length) {
    int nibble = (int) (high >>> 60);
    if (length < 4) {
      int bit = position(nibble, length);
      if ((prefixBits >>> bit & 1) != 0) {
        values = without(values, rank(prefixBits, bit));
        prefixBits = (char) (prefixBits & ~(1 << bit));
      }
    } else if ((childBits >>> nibble & 1) != 0
        && children[rank(childBits, nibble)].remove(high << 4 | low >>> 60, low << 4, length - 4)) {
      children = without(children, rank(childBits, nibble));
      childBits = (char) (childBits & ~(1 << nibble));
    }
    return prefixBits == 0 && childBits == 0;
  }

  private static <T> T[] with(T[] array, int index, T element) {
    T[] longer = Arrays.copyOf(array, array.length + 1);
    System.arraycopy(array, index, longer, index + 1, array.length - index);
    longer[index] = element;
    return longer;
  }

  private static <T> T[] without(T[] array, int index) {
    T[] shorter = Arrays.copyOf(array, array.length - 1);
    System.arraycopy(array, index + 1, shorter, index, shorter.length - index);
    return shorter;
  }
}
