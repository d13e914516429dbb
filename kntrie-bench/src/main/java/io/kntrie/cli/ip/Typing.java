package io.kntrie.cli.ip;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kntrie.ip.internal.mmdb.Fields;
import io.kntrie.ip.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Gives each field that the user has named one type, in all records. Others stay as they are. */
final class Typing {
  /** A column of numbers gets the first of these that holds them all. */
  private static final List<FieldType> NUMBERS =
      List.of(
          FieldType.UINT32, FieldType.INT32, FieldType.UINT64, FieldType.UINT128, FieldType.DOUBLE);

  /** The types that each name may still have. */
  private final Map<String, List<FieldType>> candidates = new LinkedHashMap<>();

  private final Map<String, FieldType> given;

  /** Throws {@link IllegalArgumentException} if a name is in no record, or has no one type. */
  Typing(List<String> numbers, Map<String, FieldType> given, Collection<Object> records) {
    this.given = given;
    numbers.forEach(name -> candidates.put(name, new ArrayList<>(NUMBERS)));
    given.forEach((name, type) -> candidates.put(name, new ArrayList<>(List.of(type))));
    Set<String> seen = new HashSet<>();
    for (Object record : records) {
      replace(
          record,
          (name, text) -> {
            seen.add(name);
            narrow(name, text);
            return text;
          });
    }
    for (String name : candidates.keySet()) {
      if (!records.isEmpty() && !seen.contains(name)) {
        throw new IllegalArgumentException(
            optionOf(name) + ": no row has a field named " + Quoting.quote(name));
      }
    }
  }

  private void narrow(String name, String text) {
    List<FieldType> types = requireNonNull(candidates.get(name));
    types.removeIf(type -> !text.isEmpty() && type.parse(text) == null);
    if (types.isEmpty()) {
      String cause =
          given.containsKey(name)
              ? " is no " + given.get(name)
              : FieldType.isNumber(text)
                  ? " fits no type of number that also holds the others there"
                  : " is not a number";
      throw new IllegalArgumentException(
          optionOf(name) + ": " + Quoting.quote(text) + " under " + Quoting.quote(name) + cause);
    }
  }

  private String optionOf(String name) {
    return given.containsKey(name) ? "--field-type" : "--number";
  }

  /** An empty field is left out, since the format has no null. */
  Object apply(Object record) {
    return replace(record, (name, text) -> requireNonNull(candidates.get(name)).get(0).parse(text));
  }

  private Object replace(Object record, BiFunction<String, String, @Nullable Object> change) {
    return candidates.isEmpty()
        ? record
        : requireNonNullElse(
            replace(record instanceof Map ? "" : Fields.VALUE, record, change), Map.of());
  }

  /** The name of an array stands for all its members. */
  private @Nullable Object replace(
      String name, Object value, BiFunction<String, String, @Nullable Object> change) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> changed = new LinkedHashMap<>();
      map.forEach(
          (key, member) ->
              changed.computeIfAbsent(key, k -> replace(Fields.nameOf(name, key), member, change)));
      return changed;
    } else if (value instanceof List<?> list) {
      List<Object> changed = new ArrayList<>();
      for (int index = 0; index < list.size(); index++) {
        String place = candidates.containsKey(name) ? name : Fields.nameOf(name, index);
        Object member = replace(place, list.get(index), change);
        if (member != null) {
          changed.add(member);
        }
      }
      // A repeated name that has one value left is a plain field.
      boolean isArray = changed.size() > 1 || changed.size() == list.size();
      return isArray ? changed : changed.isEmpty() ? null : changed.get(0);
    }
    return candidates.containsKey(name) ? change.apply(name, Fields.textOf(value)) : value;
  }
}
