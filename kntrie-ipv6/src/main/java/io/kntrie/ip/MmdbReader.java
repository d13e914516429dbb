package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.mmdb.Database;
import io.kntrie.ip.internal.mmdb.Format;
import io.kntrie.ip.internal.table.Flattener;
import io.kntrie.ip.internal.text.TextFiles;
import io.kntrie.kryo.CheckedSerializer;
import io.kntrie.serial.NoJsonForm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a MaxMind DB file, gzipped or not, into a table or a map that answers as MaxMind's reader
 * does. A function turns each distinct record into a value, once; where it returns null, the
 * record's networks are left out. A reader is immutable and thread-safe.
 *
 * <pre>{@code
 * Path file = Path.of("sites.mmdb");
 * var sites = new IpPrefixMap<>(Map.of(IpPrefix.parse("192.0.2.0/24"), "Oslo"));
 * new MmdbWriter().write(file, sites, city -> Map.of("city", city));
 *
 * IpTable<String> cities = new MmdbReader().readTable(file, row -> (String) row.get("city"));
 * System.out.println(cities.lookup(IpAddress.parse("192.0.2.7"))); // Oslo
 * }</pre>
 *
 * <p>If the records' class, or one within it, has a {@code @MaxMindDbNetwork} or a
 * {@code @MaxMindDbIpAddress}, each network gets an object and a call of its own. The address is
 * the network's first.
 *
 * <p>It needs {@code com.maxmind.db:maxmind-db} 4 on the class path. A damaged file is an {@link
 * IOException} that names the file and the cause.
 */
@NoJsonForm
@DefaultSerializer(CheckedSerializer.class)
public final class MmdbReader {
  private final boolean aliases;

  /** A reader that keeps the aliases of IPv4. */
  public MmdbReader() {
    this(true);
  }

  private MmdbReader(boolean aliases) {
    this.aliases = aliases;
  }

  /**
   * A reader that gives IPv4 networks only as such. Most files also answer for them at {@code
   * ::/96}, under 6to4 and under Teredo, and each of those is a copy in a table or a map.
   */
  public MmdbReader withoutAliases() {
    return new MmdbReader(false);
  }

  /**
   * A table of a file. A record is a map of strings, numbers, lists and maps, which records may
   * share and so must not change. One that is no map is given under the name {@code value}.
   */
  public <V> IpTable<V> readTable(
      Path file, Function<? super Map<String, Object>, ? extends @Nullable V> function)
      throws IOException {
    return readTable(file, Object.class, onMaps(function));
  }

  /**
   * As {@link #readTable(Path, Function)}, with records of a class that MaxMind's library decodes.
   */
  public <R, V> IpTable<V> readTable(
      Path file, Class<R> type, Function<? super R, ? extends @Nullable V> function)
      throws IOException {
    Flattener<V> ranges = new Flattener<>();
    this.<R, V>read(
        file,
        type,
        function,
        (network, value) ->
            ranges.add(new IpRange(network.address(), network.lastAddress()), value));
    return new IpTable<>(ranges.finish());
  }

  /** As {@link #readTable(Path, Function)}, into a map of the file's networks. */
  public <V> IpPrefixMap<V> readMap(
      Path file, Function<? super Map<String, Object>, ? extends @Nullable V> function)
      throws IOException {
    return readMap(file, Object.class, onMaps(function));
  }

  /** As {@link #readTable(Path, Class, Function)}, into a map of the file's networks. */
  public <R, V> IpPrefixMap<V> readMap(
      Path file, Class<R> type, Function<? super R, ? extends @Nullable V> function)
      throws IOException {
    IpPrefixMap<V> map = new IpPrefixMap<>();
    this.<R, V>read(file, type, function, (network, value) -> map.put(network, value));
    return map;
  }

  @SuppressWarnings("unchecked") // The format's maps have strings for keys.
  private static <V> Function<Object, @Nullable V> onMaps(
      Function<? super Map<String, Object>, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return record ->
        function.apply(
            record instanceof Map<?, ?> map ? (Map<String, Object>) map : Map.of("value", record));
  }

  private <R, V> void read(
      Path file,
      Class<R> type,
      Function<? super R, ? extends @Nullable V> function,
      Database.Visitor<V> visitor)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      try {
        Format.requireLibrary();
        Database.read(TextFiles.unpacked(in), type, function, aliases, visitor);
      } catch (IOException e) {
        throw TextFiles.failure(file.toString(), e);
      }
    }
  }
}
