package io.kntrie.ip.internal.mmdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kntrie.ip.internal.text.Quoting;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Encodes values. Equal strings, maps and lists within them are stored once. */
final class DataSection {
  // The specification's numbers for the types.
  static final int POINTER = 1;
  static final int STRING = 2;
  static final int DOUBLE = 3;
  static final int BYTES = 4;
  static final int UINT16 = 5;
  static final int UINT32 = 6;
  static final int MAP = 7;
  static final int INT32 = 8;
  static final int UINT64 = 9;
  static final int UINT128 = 10;
  static final int ARRAY = 11;
  static final int BOOLEAN = 14;
  static final int FLOAT = 15;

  /** Where the sizes start that take no, one, two and three more bytes, and where they end. */
  static final int[] SIZE_BASES = {0, 29, 285, 65_821, 65_821 + (1 << 24)};

  /** Likewise for pointers of one, two and three more bytes. */
  static final int[] POINTER_BASES = {0, 2048, 526_336, 526_336 + (1 << 27)};

  /** A shorter string takes no more than a pointer to it. */
  private static final int MIN_SHARED_LENGTH = 4;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Map<Object, Integer> offsets = new HashMap<>();
  private boolean shares;

  ByteBuffer bytes() {
    return ByteBuffer.wrap(out.toByteArray());
  }

  int size() {
    return out.size();
  }

  /**
   * Appends a value, and returns its offset. It is written even if an earlier one has it as a part,
   * since verifiers expect the tree to lead only to whole values.
   *
   * @param value made of maps, lists, strings, byte buffers and what {@link #scalarOf} gives
   * @param withPointers whether its parts may be pointers
   */
  int add(Object value, boolean withPointers) {
    int offset = out.size();
    shares = withPointers;
    if (shares) {
      offsets.putIfAbsent(value, offset);
    }
    encode(value);
    return offset;
  }

  /**
   * A boolean or a number, in the type that MaxMind's library reads as its class, if that can hold
   * it. Throws {@link IllegalArgumentException} if the format has no such value.
   */
  static Object scalarOf(Object value) {
    if (value instanceof Boolean
        || value instanceof Double
        || value instanceof Float
        || value instanceof UnsignedNumber) {
      return value;
    } else if (value instanceof Long number && number >= 0) {
      return UnsignedNumber.of(number >>> Integer.SIZE == 0 ? 32 : 64, number);
    } else if (value instanceof BigInteger number
        && number.signum() >= 0
        && number.bitLength() <= 128) {
      return new UnsignedNumber(number.bitLength() <= 64 ? 64 : 128, number);
    } else if (value instanceof Integer
        || value instanceof Short
        || value instanceof Byte
        || (value instanceof Long number && number >= Integer.MIN_VALUE)) {
      return ((Number) value).intValue();
    }
    throw new IllegalArgumentException(
        "the format has no "
            + value.getClass().getSimpleName()
            + " such as "
            + Quoting.quote(value.toString()));
  }

  /** Throws {@link IllegalArgumentException} if the text has no UTF-8. */
  static int utf8Length(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) >= 0x80) {
        return utf8(text).remaining();
      }
    }
    return text.length();
  }

  private void encodePart(Object value) {
    boolean isWorthIt =
        value instanceof String text
            ? text.length() >= MIN_SHARED_LENGTH
            : value instanceof Map || value instanceof List;
    Integer known = shares && isWorthIt ? offsets.putIfAbsent(value, out.size()) : null;
    if (known == null) {
      encode(value);
    } else {
      pointer(known);
    }
  }

  private void encode(Object value) {
    if (value instanceof String text) {
      payload(STRING, utf8(text));
    } else if (value instanceof Map<?, ?> map) {
      control(MAP, map.size());
      map.forEach(
          (key, member) -> {
            encodePart(key);
            encodePart(member);
          });
    } else if (value instanceof List<?> list) {
      control(ARRAY, list.size());
      list.forEach(this::encodePart);
    } else if (value instanceof Boolean flag) {
      control(BOOLEAN, flag ? 1 : 0);
    } else if (value instanceof ByteBuffer bytes) {
      payload(BYTES, bytes);
    } else {
      encodeNumber(value);
    }
  }

  private void encodeNumber(Object value) {
    if (value instanceof Double number) {
      payload(DOUBLE, ByteBuffer.allocate(Double.BYTES).putDouble(0, number));
    } else if (value instanceof Float number) {
      payload(FLOAT, ByteBuffer.allocate(Float.BYTES).putFloat(0, number));
    } else if (value instanceof UnsignedNumber number) {
      int type =
          switch (number.bits()) {
            case 16 -> UINT16;
            case 32 -> UINT32;
            case 64 -> UINT64;
            default -> UINT128;
          };
      unsigned(type, number.value());
    } else {
      payload(INT32, ByteBuffer.allocate(Integer.BYTES).putInt(0, (Integer) value));
    }
  }

  private static ByteBuffer utf8(String text) {
    try {
      return UTF_8.newEncoder().encode(CharBuffer.wrap(text));
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(Quoting.quote(text) + " has half of a surrogate pair", e);
    }
  }

  private void unsigned(int type, BigInteger number) {
    byte[] bytes = number.toByteArray();
    int length = (number.bitLength() + 7) / Byte.SIZE;
    payload(type, ByteBuffer.wrap(bytes, bytes.length - length, length));
  }

  private void payload(int type, ByteBuffer bytes) {
    control(type, bytes.remaining());
    out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }

  /** Three bits of type and five of size, then what either lacks room for. */
  private void control(int type, int size) {
    int extra = classOf(size, SIZE_BASES);
    out.write((type > MAP ? 0 : type) << 5 | (extra == 0 ? size : 28 + extra));
    if (type > MAP) {
      out.write(type - MAP);
    }
    bigEndian(size - SIZE_BASES[extra], extra);
  }

  /** {@code 001SSVVV}, and then {@code SS + 1} bytes. */
  private void pointer(int offset) {
    int size = classOf(offset, POINTER_BASES);
    long rest = size == 3 ? offset : offset - POINTER_BASES[size];
    out.write(POINTER << 5 | size << 3 | (int) (rest >>> (Byte.SIZE * (size + 1))));
    bigEndian(rest, size + 1);
  }

  private static int classOf(int number, int[] bases) {
    int index = Arrays.binarySearch(bases, number);
    return index >= 0 ? index : ~index - 1;
  }

  private void bigEndian(long number, int bytes) {
    for (int index = bytes - 1; index >= 0; index--) {
      out.write((int) (number >>> (Byte.SIZE * index)));
    }
  }
}
