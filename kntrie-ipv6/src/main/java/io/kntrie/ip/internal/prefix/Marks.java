package io.kntrie.ip.internal.prefix;

/**
 * How a {@link DirectTable} tells where the routes longer than /16 lie: in one word for each /16.
 *
 * <p>The word is a binary tree in the order of a heap. Bits 2 and 3 tell of its two /17 routes, 4
 * to 7 of its /18s and 8 to 15 of its /19s: the middle routes. Bits 16 to 31 tell that a /20 holds
 * a route of that length or more. So for 10.1.96.7, in the seventh /20, the bits 22, 11, 5 and 2
 * matter.
 */
final class Marks {
  static final int WORD_LENGTH = 16;
  static final int LEAF_LENGTH = 20;

  /** The middle routes of so many words share an array of values, in the order of their bits. */
  static final int GROUP = 4;

  private static final int MIDDLE = 0xFFFF;

  private Marks() {}

  /** The bit of the route of this length, above 16, around an address. */
  static int of(int address, int length) {
    int leaf = 16 | ((address >>> (Integer.SIZE - LEAF_LENGTH)) & 15);
    return 1 << (leaf >>> Math.max(0, LEAF_LENGTH - length));
  }

  /** The bits of the middle routes around an address. */
  static int pathOf(int address) {
    return of(address, 17) | of(address, 18) | of(address, 19);
  }

  /** The length of a middle route: a bit's depth in the heap is the logarithm of its number. */
  static int lengthOf(int mark) {
    return WORD_LENGTH + Lengths.longestOf(Integer.numberOfTrailingZeros(mark));
  }

  /** The place of a middle route in its group's array. */
  static int indexOf(int[] words, int word, int mark) {
    int index = Integer.bitCount(words[word] & (mark - 1));
    for (int before = word & -GROUP; before < word; before++) {
      index += Integer.bitCount(words[before] & MIDDLE);
    }
    return index;
  }
}
