package io.kntrie.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.maxmind.db.MaxMindDbConstructor;
import com.maxmind.db.MaxMindDbIpAddress;
import com.maxmind.db.MaxMindDbNetwork;
import com.maxmind.db.MaxMindDbParameter;
import com.maxmind.db.Network;
import com.maxmind.db.Reader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Public, as MaxMind's library needs of the classes that it decodes. */
public class MmdbRecordsTest {
  @TempDir Path folder;

  public record Owner(String name, Network network) {
    @MaxMindDbConstructor
    public Owner(
        @MaxMindDbParameter(name = "name") String name, @MaxMindDbNetwork Network network) {
      this.name = name;
      this.network = network;
    }
  }

  public record Host(String address) {
    @MaxMindDbConstructor
    public Host(@MaxMindDbIpAddress String address) {
      this.address = address;
    }
  }

  public record Site(List<Host> hosts) {
    @MaxMindDbConstructor
    public Site(@MaxMindDbParameter(name = "hosts") List<Host> hosts) {
      this.hosts = hosts;
    }
  }

  private Path written(Map<String, ?> records) throws IOException {
    IpPrefixMap<Object> map = new IpPrefixMap<>();
    records.forEach((prefix, record) -> map.put(IpPrefix.parse(prefix), record));
    Path file = folder.resolve("test.mmdb");
    new MmdbWriter().withBuildTime(Instant.ofEpochSecond(1)).write(file, map, record -> record);
    return file;
  }

  @Test
  void aTypedRecordGetsItsOwnNetwork() throws IOException {
    Map<String, Object> shared = Map.of("name", "lab", "hosts", List.of(Map.of("a", "b")));
    Path file =
        written(
            Map.of(
                "10.0.0.0/8",
                Map.of("hosts", List.of(Map.of("a", "b"))),
                "192.0.2.0/24",
                shared,
                "198.51.100.0/25",
                shared,
                "2001:db8::/32",
                shared));
    assertThat(new MmdbReader().readMap(file, Owner.class, owner -> owner.network().toString()))
        .hasSize(7)
        .allSatisfy((prefix, network) -> assertThat(IpPrefix.parse(network)).isEqualTo(prefix));
    assertThat(new MmdbReader().readMap(file, Site.class, site -> site.hosts().get(0).address()))
        .hasSize(7)
        .allSatisfy(
            (prefix, address) -> assertThat(IpAddress.parse(address)).isEqualTo(prefix.address()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"192.0.2.0/24 192.0.2.0/25 192.0.2.128/25", "::/95 ::1:0:0/96"})
  void aCoveredPrefixLeavesNoRecord(String prefixes) throws IOException {
    List<String> all = List.of(prefixes.split(" "));
    Map<String, String> records = new HashMap<>();
    all.subList(1, all.size()).forEach(prefix -> records.put(prefix, "inner " + prefix));
    byte[] without = Files.readAllBytes(written(records));
    records.put(all.get(0), "covered");
    assertThat(written(records)).hasBinaryContent(without);
  }

  @Test
  void aRecordIsNoPartOfAnother() throws IOException {
    Map<String, String> part = Map.of("a", "bc");
    Path file = written(Map.of("192.0.2.0/24", Map.of("in", part), "198.51.100.0/24", part));
    assertThat(Files.readString(file, ISO_8859_1)).containsPattern("(?s)bc.{4}bc");
  }

  static Stream<Arguments> limits() {
    IntFunction<Object> deep =
        levels -> Stream.<Object>iterate("x", List::of).skip(levels).findFirst().orElseThrow();
    IntFunction<Object> wide = values -> Collections.nCopies(values - 1, "shared");
    IntFunction<Object> large = bytes -> Map.of("\u00E9", "x".repeat(bytes - 2));
    return Stream.of(
        Arguments.of(128, deep), Arguments.of(65_536, wide), Arguments.of(1 << 21, large));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void theWritersLimitsAreTheReaders(int limit, IntFunction<Object> ofSize) throws IOException {
    Path file = written(Map.of("192.0.2.0/24", ofSize.apply(limit)));
    assertThatThrownBy(() -> written(Map.of("192.0.2.0/24", ofSize.apply(limit + 1))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("192.0.2.0/24", "limit of " + limit);
    try (Reader reader = new Reader(file.toFile())) {
      assertThat(reader.get(InetAddress.getByName("192.0.2.1"), Object.class))
          .isEqualTo(ofSize.apply(limit));
    }
  }

  @Test
  void theLanguagesCanBeSet() throws IOException {
    Path file = folder.resolve("test.mmdb");
    IpPrefixMap<String> map = new IpPrefixMap<>();
    new MmdbWriter().write(file, map, List.of("pt-BR", "de"), text -> text);
    assertThatThrownBy(() -> new MmdbWriter().write(file, map, List.of("en,de"), text -> text))
        .hasMessageContaining("\"en,de\"");
    try (Reader reader = new Reader(file.toFile())) {
      assertThat(reader.getMetadata().languages()).containsExactly("pt-BR", "de");
    }
  }

  @Test
  void aWriterThatKryoStoredStillOpens() throws IOException {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    // No build time, the type "geo" and the description "text".
    Input stored = new Input(HexFormat.of().parseHex("006765ef746578f4"));
    Path file = folder.resolve("test.mmdb");
    kryo.readObject(stored, MmdbWriter.class).write(file, new IpPrefixMap<String>(), text -> text);
    try (Reader reader = new Reader(file.toFile())) {
      assertThat(reader.getMetadata().databaseType()).isEqualTo("geo");
      assertThat(reader.getMetadata().description()).isEqualTo(Map.of("en", "text"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"geo.tar.gz", "geo.tar", "geo.mmdb.gz"})
  void anArchiveIsRefusedWithAdvice(String name) throws IOException {
    byte[] database = Files.readAllBytes(written(Map.of("192.0.2.0/24", "lab")));
    ByteBuffer tar = ByteBuffer.allocate(10_240);
    tar.put(0, "Geo/".getBytes(ISO_8859_1)).put(257, "ustar".getBytes(ISO_8859_1));
    tar.put(512, "Geo/Geo.mmdb".getBytes(ISO_8859_1)).put(769, "ustar".getBytes(ISO_8859_1));
    tar.put(1024, database);
    Path file = folder.resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(tar.array());
    }
    assertThatThrownBy(() -> new MmdbReader().readMap(file, record -> 1))
        .hasMessageContainingAll(name, "tar -xf", "Geo/Geo.mmdb");
    assertThatThrownBy(() -> new IpListReader().read(file, entry -> {}))
        .hasMessageContainingAll(name, "tar -xf", "Geo/Geo.mmdb");
  }
}
