package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.mmdb.Database;
import io.kntrie.ip.internal.mmdb.Format;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a MaxMind DB file as a list. A nested field has a dotted name, as {@code city.names.en}.
 */
public final class MmdbList {
  private record Fields(List<String> texts, List<String> names) {}

  private final Harvest harvest;

  /** Records have few names and many values in common. */
  private final Map<Object, Object> shared = new HashMap<>();

  private long count;

  private MmdbList(Harvest harvest) {
    this.harvest = harvest;
  }

  public static void read(InputStream in, Selection selection, boolean aliases, Sink sink)
      throws IOException {
    Format.requireLibrary();
    MmdbList list = new MmdbList(new Harvest(selection, sink));
    Function<Object, @Nullable Fields> fields = list::fieldsOf;
    Database.<Object, Fields>read(in, Object.class, fields, aliases, list::take);
    list.harvest.finish();
  }

  private void take(IpPrefix network, Fields fields) throws IpListException {
    harvest.rules.checkFields(fields.texts(), ++count);
    harvest.sink.entry(new IpListEntry(network, fields.texts(), fields.names(), count));
  }

  /** Null if the filter leaves the record out. */
  private @Nullable Fields fieldsOf(Object record) {
    List<String> texts = new ArrayList<>();
    List<String> names = new ArrayList<>();
    flatten(record instanceof Map ? "" : "value", record, texts, names);
    if (!harvest.selection.conditions().isEmpty()
        && !harvest.accepts(Table.cellsOf(texts, names, 0))) {
      return null;
    }
    texts.replaceAll(this::share);
    names.replaceAll(this::share);
    return new Fields(List.copyOf(texts), share(List.copyOf(names)));
  }

  @SuppressWarnings("unchecked") // Each key is its own value.
  private <T> T share(T value) {
    return (T) shared.computeIfAbsent(value, first -> first);
  }

  /** The library's maps have no order, so their names are sorted. */
  private static void flatten(
      String name, @Nullable Object value, List<String> texts, List<String> names) {
    String start = name.isEmpty() ? "" : name + ".";
    if (value instanceof Map<?, ?> map) {
      map.keySet().stream()
          .map(String::valueOf)
          .sorted()
          .forEach(key -> flatten(start + key, map.get(key), texts, names));
    } else if (value instanceof List<?> list) {
      for (int index = 0; index < list.size(); index++) {
        flatten(start + index, list.get(index), texts, names);
      }
    } else {
      texts.add(
          value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(value));
      names.add(name);
    }
  }
}
