package io.kntrie.internal.view;

/** A flip as a one-byte index. The flip itself would make every map 8 bytes larger. */
final class Flips {
  /** What {@link View#flipOf} can return, the most common first. */
  private static final long[] ALL = {
    Long.MIN_VALUE, 0x8000_0000L, Long.MAX_VALUE, 0x7FFF_FFFFL, 0, -1, 0xFFFF_FFFFL
  };

  private Flips() {}

  static byte indexOf(long flip) {
    byte index = 0;
    while (ALL[index] != flip) {
      index++;
    }
    return index;
  }

  static long get(byte index) {
    return ALL[index];
  }
}
