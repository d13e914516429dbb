package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.list.Dialect.Syntax;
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

/** Reads a MaxMind DB file as a list. A nested field has a dotted name: {@code city.names.en}. */
final class MmdbList {
  private final Selection selection;
  private final Intake intake;

  /** Records have few names and many values in common. */
  private final Map<Object, Object> shared = new HashMap<>();

  private long count;

  MmdbList(Selection selection, Sink sink) {
    this.selection = selection;
    intake = new Intake(Dialect.of(Syntax.MMDB), selection, sink);
  }

  void read(InputStream in, boolean aliases) throws IOException {
    Format.requireLibrary();
    Function<Object, @Nullable Fields> fields = this::fieldsOf;
    Database.<Object, Fields>read(in, Object.class, fields, aliases, this::take);
    intake.finish();
  }

  private void take(IpPrefix network, Fields fields) throws IpListException {
    count++;
    if (intake.rules.watchesFields()) {
      intake.rules.checkFields(new TableRow(fields.texts(), fields.names(), count), count);
    }
    intake.emit(new IpListEntry(network, fields.texts(), fields.names(), count));
  }

  /** Null if the filter leaves the record out. */
  private @Nullable Fields fieldsOf(Object record) {
    Fields fields = Fields.of(record);
    List<String> texts = fields.texts();
    List<String> names = fields.names();
    intake.hasNetworks = true;
    if (selection.filters()
        && !intake.filterOf(new TableRow(texts, names, 0)).test(new Cell("", "", 0))) {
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
