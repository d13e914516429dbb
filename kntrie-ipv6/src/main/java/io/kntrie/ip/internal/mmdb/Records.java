package io.kntrie.ip.internal.mmdb;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct records of a file to be written. They are encoded only once the tree shows
 * which of them it leads to.
 */
final class Records {
  /** It cannot change, and equals another by its content. */
  private record Copy(Object value, int valueCount) {}

  private final List<Copy> copies = new ArrayList<>();
  private final Map<Object, Integer> numbers = new HashMap<>();

  /** The maps and lists within records, of which a large file has few that differ. */
  private final Map<Object, Object> parts = new HashMap<>();

  /** Throws {@link IllegalArgumentException} if the format or its readers have no such value. */
  int numberOf(Object record) {
    Limits limits = new Limits();
    Object value = copyOf(record, limits);
    Integer known = numbers.putIfAbsent(value, copies.size());
    if (known != null) {
      return known;
    }
    copies.add(new Copy(value, limits.values()));
    return copies.size() - 1;
  }

  int size() {
    return copies.size();
  }

  /** Returns the record's offset. */
  int encode(int number, DataSection data) {
    Copy copy = copies.get(number);
    // MaxMind's Java library counts a pointer and its target as two values.
    return data.add(copy.value(), copy.valueCount() <= Limits.MAX_VALUES / 2);
  }

  private Object copyOf(@Nullable Object value, Limits limits) {
    limits.countValue();
    if (value instanceof Map<?, ?> map) {
      limits.enter();
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, member) -> {
            if (!(key instanceof String)) {
              throw new IllegalArgumentException("the key " + key + " is not a string");
            }
            copy.put(copyOf(key, limits), partOf(member, limits));
          });
      limits.leave();
      return copy;
    } else if (value instanceof Collection<?> list) {
      limits.enter();
      List<Object> copy = new ArrayList<>();
      list.forEach(member -> copy.add(partOf(member, limits)));
      limits.leave();
      return copy;
    } else if (value instanceof String text) {
      limits.countPayload(DataSection.utf8Length(text));
      return text;
    } else if (value instanceof byte[] bytes) {
      limits.countPayload(bytes.length);
      return ByteBuffer.wrap(bytes.clone());
    } else if (value instanceof ByteBuffer bytes) {
      limits.countPayload(bytes.remaining());
      return ByteBuffer.wrap(Format.bytesOf(bytes));
    } else if (value == null) {
      throw new IllegalArgumentException("the format has no null");
    }
    return DataSection.scalarOf(value);
  }

  private Object partOf(@Nullable Object value, Limits limits) {
    Object copy = copyOf(value, limits);
    return copy instanceof Map || copy instanceof List
        ? parts.computeIfAbsent(copy, first -> first)
        : copy;
  }
}
