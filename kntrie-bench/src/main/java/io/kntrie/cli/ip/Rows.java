package io.kntrie.cli.ip;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the row of each prefix, in time and memory that grow as the list does. */
final class Rows {
  /** What becomes of the fields when a prefix is listed again. */
  enum Duplicates {
    MERGE,
    FIRST,
    LAST
  }

  private final Duplicates duplicates;
  private final boolean keepsNames;
  private final IpPrefixMap<Row> rows = new IpPrefixMap<>();
  private final Map<Row, Row> distinct = new HashMap<>();
  private final Map<List<String>, List<String>> distinctNames = new HashMap<>();

  private final Map<IpPrefix, Merger> mergers = new HashMap<>();

  /** If it {@code keepsNames}, the same text under another name is another field. */
  Rows(Duplicates duplicates, boolean keepsNames) {
    this.duplicates = duplicates;
    this.keepsNames = keepsNames;
  }

  void add(IpListEntry entry) {
    Row row = rowOf(entry);
    Row earlier = rows.put(entry.prefix(), row);
    if (earlier == null || duplicates == Duplicates.LAST) {
      return;
    }
    rows.put(entry.prefix(), earlier);
    if (duplicates == Duplicates.MERGE && !earlier.equals(row)) {
      mergers.computeIfAbsent(entry.prefix(), prefix -> new Merger(earlier)).add(row);
    }
  }

  private Row rowOf(IpListEntry entry) {
    List<String> names =
        keepsNames ? distinctNames.computeIfAbsent(entry.names(), first -> first) : List.of();
    return distinct.computeIfAbsent(new Row(entry.fields(), names), first -> first);
  }

  IpPrefixMap<Row> finish() {
    mergers.forEach(
        (prefix, merger) ->
            rows.put(
                prefix,
                new Row(
                    List.copyOf(merger.fields),
                    keepsNames ? List.copyOf(merger.names) : List.of())));
    return rows;
  }

  /** Appends the fields of a later row that the earlier ones lack. */
  private final class Merger {
    final List<String> fields = new ArrayList<>();
    final List<String> names = new ArrayList<>();
    private final Set<Object> seen = new HashSet<>();

    Merger(Row first) {
      add(first);
    }

    void add(Row row) {
      List<Object> added = new ArrayList<>();
      for (int index = 0; index < row.fields().size(); index++) {
        String field = row.fields().get(index);
        Object key = keepsNames ? Map.entry(row.nameAt(index), field) : field;
        if (!seen.contains(key)) {
          added.add(key);
          fields.add(field);
          if (keepsNames) {
            names.add(row.nameAt(index));
          }
        }
      }
      seen.addAll(added);
    }
  }
}
