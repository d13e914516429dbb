package io.kntrie.ip;

import java.io.IOException;
import java.util.List;

/**
 * Turns the values of an {@link IpTable} into bytes and back.
 *
 * @param <V> the type of the values
 */
public interface ValueCodec<V> {
  /**
   * Stored in the file, which opens only with a codec of the same name. Change it with the
   * encoding.
   */
  String name();

  /** The bytes of a value. */
  byte[] encode(V value) throws IOException;

  /** The value of exactly these bytes, which must not be null. */
  V decode(byte[] bytes) throws IOException;

  /** Strings, as UTF-8. */
  static ValueCodec<String> strings() {
    return new BuiltInCodecs.Strings();
  }

  /** Lists of strings, such as the fields of a list's row. They decode as immutable lists. */
  static ValueCodec<List<String>> stringLists() {
    return new BuiltInCodecs.StringLists();
  }

  /** 32-bit integers. */
  static ValueCodec<Integer> integers() {
    return new BuiltInCodecs.Integers();
  }
}
