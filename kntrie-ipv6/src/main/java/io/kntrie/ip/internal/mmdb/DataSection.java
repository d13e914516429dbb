package io.kntrie.ip.internal.mmdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kntrie.ip.internal.text.Quoting;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Encodes records. Equal ones, and equal strings, maps and lists within them, are stored once. */
final class DataSection {
  private static final int POINTER = 1;
  private static final int STRING = 2;
  private static final int DOUBLE = 3;
  private static final int BYTES = 4;
  private static final int UINT16 = 5;
  private static final int UINT32 = 6;
  private static final int MAP = 7;
  private static final int INT32 = 8;
  private static final int UINT64 = 9;
  private static final int UINT128 = 10;
  private static final int ARRAY = 11;
  private static final int BOOLEAN = 14;
  private static final int FLOAT = 15;

  /** Where the sizes start that take no, one, two and three more bytes, and where they end. */
  private static final int[] SIZE_BASES = {0, 29, 285, 65_821, 65_821 + (1 << 24)};

  /** Likewise for pointers of one, two and three more bytes. */
  private static final int[] POINTER_BASES = {0, 2048, 526_336, 526_336 + (1 << 27)};

  /** A shorter string takes no more than a pointer to it. */
  private static final int MIN_SHARED_LENGTH = 4;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Map<Object, Integer> offsets = new HashMap<>();
  private final boolean shares;

  /** Metadata shares nothing, since older readers follow no pointers there. */
  DataSection(boolean shares) {
    this.shares = shares;
  }

  ByteBuffer bytes() {
    return ByteBuffer.wrap(out.toByteArray());
  }

  int size() {
    return out.size();
  }

  /**
   * The offset of a record. Throws {@link IllegalArgumentException} if the format has no such
   * value.
   */
  int add(Object record) {
    Object value = copyOf(record);
    Integer known = offsets.putIfAbsent(value, out.size());
    if (known != null) {
      return known;
    }
    int offset = out.size();
    encode(value);
    return offset;
  }

  /** One that cannot change while it is a key, and that equals others by its content. */
  private static Object copyOf(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, member) -> {
            if (!(key instanceof String name)) {
              throw new IllegalArgumentException("the key " + key + " is not a string");
            }
            copy.put(name, copyOf(member));
          });
      return copy;
    } else if (value instanceof Collection<?> list) {
      return list.stream().map(DataSection::copyOf).toList();
    } else if (value == null) {
      throw new IllegalArgumentException("the format has no null");
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes.clone()) : value;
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

  /** A number of exactly this many bits, as the metadata needs. */
  record Unsigned(int bits, long value) {}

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

  /** Each takes the type that MaxMind's library reads as its class, if that can hold it. */
  private void encodeNumber(Object value) {
    if (value instanceof Double number) {
      payload(DOUBLE, ByteBuffer.allocate(Double.BYTES).putDouble(0, number));
    } else if (value instanceof Float number) {
      payload(FLOAT, ByteBuffer.allocate(Float.BYTES).putFloat(0, number));
    } else if (value instanceof Unsigned number) {
      unsigned(
          number.bits() == Short.SIZE ? UINT16 : number.bits() == Integer.SIZE ? UINT32 : UINT64,
          BigInteger.valueOf(number.value()));
    } else if (value instanceof Long number && number >= 0) {
      unsigned(number >>> Integer.SIZE == 0 ? UINT32 : UINT64, BigInteger.valueOf(number));
    } else if (value instanceof BigInteger number
        && number.signum() >= 0
        && number.bitLength() <= 2 * Long.SIZE) {
      unsigned(number.bitLength() <= Long.SIZE ? UINT64 : UINT128, number);
    } else if (value instanceof Integer
        || value instanceof Short
        || value instanceof Byte
        || (value instanceof Long number && number >= Integer.MIN_VALUE)) {
      payload(INT32, ByteBuffer.allocate(Integer.BYTES).putInt(0, ((Number) value).intValue()));
    } else {
      throw new IllegalArgumentException(
          "the format has no "
              + value.getClass().getSimpleName()
              + " such as "
              + Quoting.quote(value.toString()));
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
    if (extra == SIZE_BASES.length - 1) {
      throw new IllegalArgumentException(
          "a field is past the format's limit of " + (SIZE_BASES[extra] - 1) + " bytes or members");
    }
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
