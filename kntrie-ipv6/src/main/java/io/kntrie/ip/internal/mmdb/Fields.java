package io.kntrie.ip.internal.mmdb;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record as a row of text.
 *
 * @param texts its strings, numbers and booleans, and its bytes in hex
 * @param names the dotted name of each, as {@code subdivisions.0.names.en}
 */
public record Fields(List<String> texts, List<String> names) {
  /** The name of a record that is no map. */
  public static final String VALUE = "value";

  /** The lists are new, and the caller's to change. */
  public static Fields of(Object record) {
    Fields fields = new Fields(new ArrayList<>(), new ArrayList<>());
    fields.add(record instanceof Map ? "" : VALUE, record);
    return fields;
  }

  /** The maps of MaxMind's library have no order, so the names are sorted. */
  private void add(String name, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      map.keySet().stream()
          .map(String::valueOf)
          .sorted()
          .forEach(key -> add(nameOf(name, key), map.get(key)));
    } else if (value instanceof List<?> list) {
      for (int index = 0; index < list.size(); index++) {
        add(nameOf(name, index), list.get(index));
      }
    } else {
      texts.add(textOf(value));
      names.add(name);
    }
  }

  /** The name of a member, by its key or its index. */
  public static String nameOf(String parent, Object member) {
    return parent.isEmpty() ? member.toString() : parent + "." + member;
  }

  public static String textOf(@Nullable Object value) {
    if (value instanceof ByteBuffer buffer) {
      return textOf(Format.bytesOf(buffer));
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(value);
  }
}
