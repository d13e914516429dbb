package io.kntrie.ip;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.kntrie.ip.internal.file.AtomicFile;
import io.kntrie.ip.internal.mmdb.DatabaseBuilder;
import io.kntrie.ip.internal.mmdb.Metadata;
import io.kntrie.kryo.CheckedSerializer;
import io.kntrie.serial.NoJsonForm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes MaxMind DB files, for nginx, Logstash, Wireshark and MaxMind's own readers. It needs no
 * other library. A writer is immutable and thread-safe.
 *
 * <pre>{@code
 * var sites = new IpPrefixMap<String>();
 * sites.put(IpPrefix.parse("192.0.2.0/24"), "Oslo");
 * new MmdbWriter()
 *     .withDatabaseType("Sites")
 *     .write(Path.of("sites.mmdb"), sites, city -> Map.of("city", city));
 * }</pre>
 */
@NoJsonForm
@DefaultSerializer(CheckedSerializer.class)
public final class MmdbWriter {
  // Kryo stores the fields by their places, so none can be added.
  private final String databaseType;
  private final String description;
  private final @Nullable Instant buildTime;

  /** A writer of the type {@code kntrie}, which dates a file by when it is written. */
  public MmdbWriter() {
    this(Metadata.DEFAULT_TYPE, Metadata.DEFAULT_DESCRIPTION, null);
  }

  private MmdbWriter(String databaseType, String description, @Nullable Instant buildTime) {
    this.databaseType = databaseType;
    this.description = description;
    this.buildTime = buildTime;
  }

  /**
   * A writer of this type, by which some programs decide what the records hold.
   *
   * @throws IllegalArgumentException if it is blank, or has more than 10,000 characters
   */
  public MmdbWriter withDatabaseType(String type) {
    return new MmdbWriter(Metadata.checked(type, "database type"), description, buildTime);
  }

  /**
   * A writer that gives files this description, in English.
   *
   * @throws IllegalArgumentException if it is blank, or has more than 10,000 characters
   */
  public MmdbWriter withDescription(String text) {
    return new MmdbWriter(databaseType, Metadata.checked(text, "description"), buildTime);
  }

  /**
   * A writer that gives files this date, so that the same map gives the same bytes.
   *
   * @throws IllegalArgumentException unless it is at least a second after the start of 1970
   */
  public MmdbWriter withBuildTime(Instant time) {
    if (time.getEpochSecond() <= 0) {
      throw new IllegalArgumentException(
          "the build time must be after " + Instant.EPOCH + ", not " + time);
    }
    return new MmdbWriter(databaseType, description, time);
  }

  /**
   * Writes a file that answers as the map's longest matches do, and moves it into place, so that a
   * failure leaves any old file whole. The format keeps IPv4 at {@code ::/96}, so an IPv6 address
   * there gets the answer of its IPv4 twin.
   *
   * @param function makes a value's record: mostly a map from strings to strings, numbers,
   *     booleans, byte arrays, lists and maps. An {@code Integer} is written as signed, and a
   *     {@code Long} or {@code BigInteger} as unsigned if it can be.
   * @throws IllegalArgumentException for another kind of value, a prefix within {@code ::/96}, or a
   *     record that readers refuse: one with more than 65,536 keys and values, 128 levels, or 2 MiB
   *     of strings and byte arrays
   */
  public <V> void write(Path file, IpPrefixMap<V> map, Function<? super V, ?> function)
      throws IOException {
    write(file, map, Metadata.DEFAULT_LANGUAGES, function);
  }

  /**
   * As {@link #write(Path, IpPrefixMap, Function)}, for records with names in other languages than
   * English alone.
   *
   * @param languages the codes for the metadata, such as {@code en} and {@code pt-BR}, in their
   *     order; there may be none
   * @throws IllegalArgumentException also for a code that is not a letter followed by ASCII
   *     letters, digits, hyphens and underscores
   */
  public <V> void write(
      Path file, IpPrefixMap<V> map, List<String> languages, Function<? super V, ?> function)
      throws IOException {
    Metadata metadata =
        Metadata.defaults()
            .withType(databaseType)
            .withDescription(description)
            .withLanguages(languages);
    DatabaseBuilder database = new DatabaseBuilder(true);
    map.forEach(
        (prefix, value) ->
            database.add(prefix, requireNonNull(function.apply(value), "A record cannot be null")));
    AtomicFile.replace(
        file, database.finish(buildTime == null ? metadata : metadata.withBuildTime(buildTime)));
  }
}
