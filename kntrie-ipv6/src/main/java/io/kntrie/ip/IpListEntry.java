package io.kntrie.ip;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.kryo.CheckedSerializer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One prefix of an IP list, with the rest of its row. A range gives one entry for each of its
 * prefixes.
 *
 * <pre>{@code
 * Path file = Files.writeString(Path.of("sites.csv"), "network,site\n192.0.2.0/24,Oslo\n");
 * List<IpListEntry> entries = new ArrayList<>();
 * new IpListReader().read(file, entries::add);
 * System.out.println(entries.get(0).prefix()); // 192.0.2.0/24
 * System.out.println(entries.get(0).field("site")); // Oslo
 * }</pre>
 *
 * @param prefix the prefix
 * @param fields the row's other columns, or the other values of its JSON object, in their order
 * @param names the heading or JSON name of each field; empty if the list has no header
 * @param line the number of the row's line, or of the network in a MaxMind DB file, from 1
 */
@DefaultSerializer(CheckedSerializer.class)
public record IpListEntry(IpPrefix prefix, List<String> fields, List<String> names, long line) {
  /** An entry with immutable copies of the lists, which must not hold null. */
  public IpListEntry {
    fields = List.copyOf(fields);
    names = List.copyOf(names);
  }

  /** The last field with this heading or JSON name, or null. */
  public @Nullable String field(String name) {
    int index = names.lastIndexOf(name);
    return index < 0 || index >= fields.size() ? null : fields.get(index);
  }
}
