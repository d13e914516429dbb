package io.kntrie.ip;

import java.io.IOException;
import java.util.List;

/**
 * Turns the values of an {@link IpTable} into bytes and back.
 *
 * <pre>{@code
 * ValueCodec<Boolean> flags = new ValueCodec<>() {
 *   public String name() { return "flag"; }
 *   public byte[] encode(Boolean value) { return new byte[] {(byte) (value ? 1 : 0)}; }
 *   public Boolean decode(byte[] bytes) { return bytes[0] == 1; }
 * };
 * IpTable.compileRanges(Map.of(IpRange.parse("192.0.2.1-192.0.2.9"), true))
 *     .write(Path.of("flags.ipt"), flags);
 * System.out.println(IpTable.load(Path.of("flags.ipt"), flags).values()); // [true]
 * }</pre>
 *
 * @param <V> the type of the values
 */
public interface ValueCodec<V> {
  /**
   * The name of the encoding. It is stored in the file, which opens only with a codec of the same
   * name, so change it whenever the encoding changes.
   */
  String name();

  /**
   * The bytes of a value.
   *
   * @throws IOException if the value has no encoding
   */
  byte[] encode(V value) throws IOException;

  /**
   * The value of exactly these bytes. The result must not be null.
   *
   * @throws IOException if the bytes encode no value
   */
  V decode(byte[] bytes) throws IOException;

  /** A codec of strings, as UTF-8. It refuses to encode half a surrogate pair. */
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
