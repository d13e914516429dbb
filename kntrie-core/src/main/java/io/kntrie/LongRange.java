package io.kntrie;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.kntrie.internal.bits.Unsigned;
import java.io.Serializable;

/**
 * The {@code long} keys from {@code first} through {@code last}. Both bounds are inclusive, so a
 * range is never empty, and can end at {@link Long#MAX_VALUE}.
 *
 * <pre>{@code
 * var block = new LongRange(100, 199);
 * System.out.println(block.contains(199)); // true
 * System.out.println(block.size()); // 100
 * }</pre>
 *
 * <p>A range serves signed and unsigned order alike. Where the bounds differ in sign, it holds the
 * keys that counting up from {@code first} passes on the way to {@code last}.
 *
 * @param first the first key
 * @param last the last key
 */
@DefaultSerializer(KryoSerializers.OfRange.class)
public record LongRange(long first, long last) implements Serializable {
  /**
   * A range of at least one key.
   *
   * @throws IllegalArgumentException if {@code first} comes after {@code last} in both signed and
   *     unsigned order
   */
  public LongRange {
    if (first > last && Unsigned.less(last, first)) {
      throw reversed(Long.toString(first), Long.toString(last));
    }
  }

  /** Jackson would take a missing primitive for 0. */
  @JsonCreator
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private static LongRange fromJson(
      @JsonProperty("first") Long first, @JsonProperty("last") Long last) {
    return new LongRange(requireNonNull(first, "first"), requireNonNull(last, "last"));
  }

  static IllegalArgumentException reversed(String first, String last) {
    return new IllegalArgumentException(
        "The range's first key, " + first + ", comes after its last, " + last);
  }

  /** Whether the key lies in this range. */
  public boolean contains(long key) {
    return !Unsigned.less(last - first, key - first);
  }

  /**
   * The number of keys.
   *
   * @throws ArithmeticException if it is above {@link Long#MAX_VALUE}
   */
  public long size() {
    if (!Unsigned.less(last - first, Long.MAX_VALUE)) {
      throw new ArithmeticException("The range " + this + " has more keys than a long can count");
    }
    return last - first + 1;
  }

  /** The bounds as signed numbers, as in {@code [3..7]}. */
  @Override
  public String toString() {
    return "[" + first + ".." + last + "]";
  }
}
