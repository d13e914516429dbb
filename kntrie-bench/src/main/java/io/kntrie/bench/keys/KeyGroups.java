package io.kntrie.bench.keys;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The different keys of each group of a file, all in the order of their first lines. */
final class KeyGroups {
  private final Map<String, LongLinkedOpenHashSet> groups = new LinkedHashMap<>();
  private int repeated;

  void add(String group, long key) {
    // There may be a great many groups of a few keys each.
    repeated +=
        groups.computeIfAbsent(group, name -> new LongLinkedOpenHashSet(2)).add(key) ? 0 : 1;
  }

  boolean isEmpty() {
    return groups.isEmpty();
  }

  /** How many keys were left out because their group had them already. */
  int repeated() {
    return repeated;
  }

  List<long[]> toArrays() {
    return groups.values().stream().map(LongLinkedOpenHashSet::toLongArray).toList();
  }
}
