package io.kntrie.cli.ip;

import io.kntrie.ip.internal.text.Quoting;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns dotted names into maps and arrays. All records together decide which: the parts after
 * {@code a} in {@code a.0} and {@code a.1} count from 0 and make an array, while those in {@code
 * port.80} and {@code port.443} are keys.
 */
final class Nesting {
  /** Beyond any reader's limit, and well within the stack. */
  private static final int MAX_PARTS = 512;

  /** A map or an array in the making, unlike the maps that a record came with. */
  private record Draft(Map<String, Object> members) {}

  /** The length of the array at each path that has one. */
  private final Map<List<String>, Integer> arrays = new HashMap<>();

  Nesting(Collection<Object> records) {
    Set<Object> names = new HashSet<>();
    for (Object record : records) {
      if (record instanceof Map<?, ?> map) {
        names.addAll(map.keySet());
      }
    }
    Map<List<String>, Set<String>> keys = new HashMap<>();
    for (Object name : names) {
      List<String> path = pathOf(name);
      for (int end = 1; end < path.size(); end++) {
        keys.computeIfAbsent(path.subList(0, end), first -> new HashSet<>()).add(path.get(end));
      }
    }
    keys.forEach(
        (path, parts) -> {
          if (IntStream.range(0, parts.size())
              .mapToObj(String::valueOf)
              .allMatch(parts::contains)) {
            arrays.put(path, parts.size());
          }
        });
  }

  private static List<String> pathOf(Object name) {
    return List.of(name.toString().split("\\.", MAX_PARTS));
  }

  Object apply(Object record) {
    if (!(record instanceof Map<?, ?> map)) {
      return record;
    }
    Draft root = new Draft(new LinkedHashMap<>());
    map.forEach((name, value) -> put(root, name.toString(), value));
    return finish(List.of(), root);
  }

  private static void put(Draft root, String name, Object value) {
    List<String> path = pathOf(name);
    Draft draft = root;
    for (String part : path.subList(0, path.size() - 1)) {
      if (!(draft.members().computeIfAbsent(part, first -> new Draft(new LinkedHashMap<>()))
          instanceof Draft inner)) {
        throw conflict(part, name);
      }
      draft = inner;
    }
    String last = path.get(path.size() - 1);
    if (draft.members().putIfAbsent(last, value) != null) {
      throw conflict(last, name);
    }
  }

  private static IllegalArgumentException conflict(String part, String name) {
    return new IllegalArgumentException(
        "--nest: "
            + Quoting.quote(part)
            + " of "
            + Quoting.quote(name)
            + " would be both a field and a map");
  }

  /** An array closes up where a record lacks a member, since the format has no null. */
  private Object finish(List<String> path, Draft draft) {
    Map<String, Object> members = draft.members();
    members.replaceAll(
        (part, member) ->
            member instanceof Draft inner
                ? finish(Stream.concat(path.stream(), Stream.of(part)).toList(), inner)
                : member);
    Integer length = arrays.get(path);
    return length == null
        ? members
        : IntStream.range(0, length)
            .mapToObj(String::valueOf)
            .filter(members::containsKey)
            .map(members::get)
            .toList();
  }
}
