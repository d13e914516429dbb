package io.kntrie.ip.internal.mmdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decodes values so that {@link DataSection} writes them again with the same types and order.
 * MaxMind's library cannot serve for that: it gives one class for uint16 and int32, and one for
 * uint64 and uint128. Here those are {@link UnsignedNumber}, and bytes are a {@link ByteBuffer}.
 */
final class Decoder {
  private final ByteBuffer in;

  /** By their offsets, so that all records share the parts that the file shares. */
  private final Map<Integer, Object> parts = new HashMap<>();

  /** Pointers count from the start of the section. */
  Decoder(ByteBuffer section) {
    in = section;
  }

  /** Damage is reported as that of {@code subject}. */
  Object decode(long offset, String subject) throws IOException {
    try {
      seek(offset);
      return next(new Limits());
    } catch (BufferUnderflowException e) {
      throw Format.damaged(subject + " cannot be decoded: it runs past the data", e);
    } catch (CharacterCodingException e) {
      throw Format.damaged(subject + " cannot be decoded: a string is not UTF-8", e);
    } catch (IllegalArgumentException e) {
      throw Format.damaged(subject + " cannot be decoded: " + e.getMessage(), e);
    }
  }

  private void seek(long offset) {
    check(offset < in.limit(), "a pointer leads past the data");
    in.position((int) offset);
  }

  private Object next(Limits limits) throws CharacterCodingException {
    limits.countValue();
    int control = (int) bigEndian(0, 1);
    int type = control >>> 5;
    int size = control & 0x1F;
    if (type == DataSection.POINTER) {
      int more = size >>> 3;
      return follow(
          more == 3
              ? bigEndian(0, 4)
              : bigEndian(size & 7, more + 1) + DataSection.POINTER_BASES[more],
          limits);
    } else if (type == 0) {
      type = DataSection.MAP + (int) bigEndian(0, 1);
      check(type > DataSection.MAP, "a value has no type");
    }
    if (size > 28) {
      size = DataSection.SIZE_BASES[size - 28] + (int) bigEndian(0, size - 28);
    }
    return switch (type) {
      case DataSection.MAP -> map(size, limits);
      case DataSection.ARRAY -> array(size, limits);
      case DataSection.STRING -> UTF_8.newDecoder().decode(payload(size, limits)).toString();
      case DataSection.BYTES -> payload(size, limits);
      case DataSection.BOOLEAN -> sized(size, 0, 1) == 1;
      case DataSection.DOUBLE -> Double.longBitsToDouble(bigEndian(0, sized(size, 8, 8)));
      case DataSection.FLOAT -> Float.intBitsToFloat((int) bigEndian(0, sized(size, 4, 4)));
      case DataSection.INT32 -> (int) bigEndian(0, sized(size, 0, 4));
      case DataSection.UINT16 -> unsigned(16, size);
      case DataSection.UINT32 -> unsigned(32, size);
      case DataSection.UINT64 -> unsigned(64, size);
      case DataSection.UINT128 -> unsigned(128, size);
      default -> throw new IllegalArgumentException("a value has the unknown type " + type);
    };
  }

  private Object follow(long offset, Limits limits) throws CharacterCodingException {
    int back = in.position();
    seek(offset);
    Object part = parts.get((int) offset);
    if (part == null) {
      check((in.get((int) offset) & 0xFF) >>> 5 != DataSection.POINTER, "a pointer leads to one");
      part = next(limits);
      parts.put((int) offset, part);
    }
    in.position(back);
    return part;
  }

  private Map<String, Object> map(int size, Limits limits) throws CharacterCodingException {
    limits.enter();
    Map<String, Object> map = new LinkedHashMap<>();
    for (int index = 0; index < size; index++) {
      if (!(next(limits) instanceof String key)) {
        throw new IllegalArgumentException("a key is not a string");
      }
      map.put(key, next(limits));
    }
    limits.leave();
    return map;
  }

  private List<Object> array(int size, Limits limits) throws CharacterCodingException {
    limits.enter();
    List<Object> array = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      array.add(next(limits));
    }
    limits.leave();
    return array;
  }

  private ByteBuffer payload(int size, Limits limits) {
    limits.countPayload(size);
    return ByteBuffer.wrap(bytes(size));
  }

  private UnsignedNumber unsigned(int bits, int size) {
    return new UnsignedNumber(bits, new BigInteger(1, bytes(sized(size, 0, bits / Byte.SIZE))));
  }

  private byte[] bytes(int size) {
    byte[] bytes = new byte[size];
    in.get(bytes);
    return bytes;
  }

  /** The next bytes, appended to the bits of {@code start}. */
  private long bigEndian(long start, int bytes) {
    long number = start;
    for (int index = 0; index < bytes; index++) {
      number = number << Byte.SIZE | (in.get() & 0xFF);
    }
    return number;
  }

  private static int sized(int size, int least, int most) {
    check(size >= least && size <= most, "a value has a size that its type cannot have");
    return size;
  }

  private static void check(boolean condition, String cause) {
    if (!condition) {
      throw new IllegalArgumentException(cause);
    }
  }
}
