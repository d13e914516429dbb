package io.kntrie.cli.ip;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The fields of a prefix.
 *
 * @param names the heading of each field; one that has none is called after its place
 */
record Row(List<String> fields, List<String> names) {
  String nameAt(int index) {
    return index < names.size() && !names.get(index).isEmpty()
        ? names.get(index)
        : "field" + (index + 1);
  }

  /** In their order. A name has several values if it is repeated, or if rows were merged. */
  Map<String, List<String>> byName() {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (int index = 0; index < fields.size(); index++) {
      values.computeIfAbsent(nameAt(index), name -> new ArrayList<>(1)).add(fields.get(index));
    }
    return values;
  }
}
