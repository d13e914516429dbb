package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.mmdb.Database;
import io.kntrie.ip.internal.mmdb.Fields;
import io.kntrie.ip.internal.mmdb.Format;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a MaxMind DB file as a list. A nested field has a dotted name, as {@code city.names.en}.
 */
public final class MmdbList {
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
    Fields fields = Fields.of(record);
    List<String> texts = fields.texts();
    List<String> names = fields.names();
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
}
