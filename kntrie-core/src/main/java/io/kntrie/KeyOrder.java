package io.kntrie;

/**
 * The order of the keys in a map or set. All four are equally fast.
 *
 * <pre>{@code
 * long[] keys = {-1, 0, 1};
 * System.out.println(new LongTrieSet(keys, KeyOrder.UNSIGNED)); // [0, 1, -1]
 * System.out.println(new LongTrieSet(keys, KeyOrder.SIGNED_DESCENDING)); // [1, 0, -1]
 * }</pre>
 */
public enum KeyOrder {
  /** The natural order, as in {@code new TreeMap<>()}: negative keys come first. */
  SIGNED,

  /** The order of {@link Long#compareUnsigned}: negative keys come last. */
  UNSIGNED,

  /** The reverse of {@link #SIGNED}. */
  SIGNED_DESCENDING,

  /** The reverse of {@link #UNSIGNED}. */
  UNSIGNED_DESCENDING;

  boolean isSigned() {
    return this == SIGNED || this == SIGNED_DESCENDING;
  }

  boolean isDescending() {
    return this == SIGNED_DESCENDING || this == UNSIGNED_DESCENDING;
  }

  KeyOrder reversed() {
    return switch (this) {
      case SIGNED -> SIGNED_DESCENDING;
      case UNSIGNED -> UNSIGNED_DESCENDING;
      case SIGNED_DESCENDING -> SIGNED;
      case UNSIGNED_DESCENDING -> UNSIGNED;
    };
  }
}
