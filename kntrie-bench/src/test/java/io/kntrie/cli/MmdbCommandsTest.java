package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.maxmind.db.Reader;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.MmdbReader;
import io.kntrie.ip.MmdbWriter;
import io.kntrie.ip.internal.file.AtomicFile;
import io.kntrie.ip.internal.mmdb.DatabaseBuilder;
import io.kntrie.ip.internal.mmdb.Metadata;
import io.kntrie.ip.internal.mmdb.UnsignedNumber;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MmdbCommandsTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheOutput() {
    out = folder.resolve("out.mmdb");
  }

  private Tool compile(Object... arguments) {
    return Tool.run(
        Stream.concat(Stream.of("ip", "compile", "-o", out), Arrays.stream(arguments)).toArray());
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text);
  }

  private Object recordAt(String address) throws IOException {
    try (Reader reader = new Reader(out.toFile(), Reader.FileMode.MEMORY)) {
      return reader.get(IpAddress.parse(address).toInetAddress(), Object.class);
    }
  }

  private Path gzipped(Path file) throws IOException {
    Path packed = folder.resolve("packed.gz");
    try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(file, gzip);
    }
    return packed;
  }

  /** It has every type, a record that is no map, and in a tree of IPv6 an alias. */
  private Path database(boolean isV6) throws IOException {
    DatabaseBuilder builder = new DatabaseBuilder(isV6);
    List<Object> values =
        new ArrayList<>(List.of(-7, 7, 0.5, 1.1f, true, new byte[] {0, -1}, "007", Map.of()));
    Stream.of(16, 32, 64, 128)
        .forEach(bits -> values.add(new UnsignedNumber(bits, BigInteger.TEN)));
    builder.add(IpPrefix.parse("10.0.0.0/8"), "plain");
    builder.add(IpPrefix.parse("192.0.2.0/24"), Map.of("all", values, "none", List.of()));
    builder.add(IpPrefix.parse("198.51.100.0/24"), Map.of("geo", Map.of("code", "AA", "id", 5L)));
    if (isV6) {
      builder.alias(IpPrefix.parse("2002::/16"));
    }
    Metadata metadata =
        new Metadata(Map.of("description", Map.of("de", "Orte"), "licence", "free"))
            .withType("GeoIP2-City")
            .withLanguages(List.of("de", "ja"))
            .withBuildTime(Instant.ofEpochSecond(1_000));
    Path file = folder.resolve("in.mmdb");
    AtomicFile.replace(file, builder.finish(metadata));
    return file;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCopyKeepsTypesAliasesAndMetadata(boolean isV6) throws IOException {
    Path in = database(isV6);
    for (Path source : List.of(in, gzipped(in))) {
      assertThat(compile(source).out()).contains("3 prefixes, 3 distinct records");
      assertThat(out).hasSameBinaryContentAs(in);
      Files.delete(out);
      Tool.piped(Files.readAllBytes(source), UTF_8, "ip", "compile", "-", "-o", out);
      assertThat(out).hasSameBinaryContentAs(in);
    }
  }

  @Test
  void aFilteredOrExtendedCopyKeepsItsTypes() throws IOException {
    Path in = database(true);
    assertThat(compile(in, "--where", "geo.code=AA").out()).contains("1 prefixes");
    assertThat(recordAt("198.51.100.1")).isEqualTo(Map.of("geo", Map.of("code", "AA", "id", 5L)));
    Path more = table("network,geo.zip\n198.51.100.0/24,007\n2002:c000::/32,008\n");
    compile(in, more, "--nest");
    assertThat(recordAt("198.51.100.1"))
        .isEqualTo(Map.of("geo", Map.of("code", "AA", "id", 5L, "zip", "007")));
    assertThat(recordAt("2002:c000::1")).isEqualTo(Map.of("geo", Map.of("zip", "008")));
    compile(in, more, "--duplicates=last");
    assertThat(recordAt("198.51.100.1")).isEqualTo(Map.of("geo.zip", "007"));
  }

  @Test
  void aTableGivesArraysAndOneTypeForEachColumn() throws IOException {
    Path table =
        table(
            """
            network,at.lat,parts.0.code,parts.1.code,port.80,tiny,id,step,eu,radius
            192.0.2.0/24,51,01,02,x,1e-5,18446744073709551615,-1,true,5
            198.51.100.0/24,51.5,03,04,y,2,1,1,No,
            """);
    Tool tool =
        compile(
            table,
            "--nest",
            "--number=at.lat,tiny,id,step",
            "--field-type=eu=boolean,radius=uint16",
            "--languages=en,pt-BR");
    assertThat(tool.err()).isEmpty();
    assertThat(recordAt("192.0.2.1"))
        .isEqualTo(
            Map.of(
                "at",
                Map.of("lat", 51.0),
                "parts",
                List.of(Map.of("code", "01"), Map.of("code", "02")),
                "port",
                Map.of("80", "x"),
                "tiny",
                1e-5,
                "id",
                new BigInteger("18446744073709551615"),
                "step",
                -1,
                "eu",
                true,
                "radius",
                5));
    assertThat(recordAt("198.51.100.1"))
        .isEqualTo(
            Map.of(
                "at",
                Map.of("lat", 51.5),
                "parts",
                List.of(Map.of("code", "03"), Map.of("code", "04")),
                "port",
                Map.of("80", "y"),
                "tiny",
                2.0,
                "id",
                BigInteger.ONE,
                "step",
                1,
                "eu",
                false));
    try (Reader reader = new Reader(out.toFile())) {
      assertThat(reader.getMetadata().languages()).containsExactly("en", "pt-BR");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--number=n, 1, NaN, is not a number",
    "--number=n, 1, 1e999, fits no type",
    "--number=n, 1, 1e-999, fits no type",
    "--number=n, 0.5, 9007199254740993, fits no type",
    "--number=m, 1, 2, no row has a field named",
    "--field-type=n=uint16, 1, 65536, is no uint16",
    "--field-type=n=int32, 1, 2147483648, is no int32",
    "--field-type=n=boolean, 1, maybe, is no boolean",
    "--languages=en_US.UTF-8, 1, 2, a language is a code"
  })
  void aBadValueIsRefused(String option, String first, String second, String cause)
      throws IOException {
    Tool tool =
        compile(table("network,n\n192.0.2.0/24," + first + "\n10.0.0.0/8," + second), option);
    assertThat(tool.err()).contains(cause);
    assertThat(tool.status()).isOne();
    assertThat(out).doesNotExist();
  }

  /** A gzipped file is loaded as a list. */
  private void assertSearchAnswersAsLoading(Path file) throws IOException {
    StringBuilder addresses = new StringBuilder("0.0.0.0\n::\n::ffff:10.0.0.1\nffff::\n");
    for (IpPrefix network : new MmdbReader().readMap(file, record -> true).keySet()) {
      addresses.append(network.address()).append('\n').append(network.lastAddress()).append('\n');
    }
    Path packed = gzipped(file);
    for (String format : List.of("--format=text", "--format=csv", "--format=json")) {
      Tool searched = Tool.piped(addresses.toString(), "ip", "lookup", file, format);
      assertThat(searched.status()).isZero();
      assertThat(searched)
          .as("%s", file)
          .isEqualTo(Tool.piped(addresses.toString(), "ip", "lookup", packed, format));
    }
  }

  @Test
  void aSearchInPlaceAnswersAsLoadingDoes() throws IOException {
    assertSearchAnswersAsLoading(database(true));
    assertSearchAnswersAsLoading(database(false));
    SplittableRandom random = new SplittableRandom(1);
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    for (int i = 0; i < 100; i++) {
      IpAddress address =
          i % 2 == 0
              ? IpAddress.ofV4(random.nextInt())
              : IpAddress.ofV6(random.nextLong() | 1L << 61, random.nextLong());
      map.put(IpPrefix.of(address, 4 + random.nextInt(address.bitLength() - 3)), i);
    }
    new MmdbWriter().write(out, map, i -> Map.of("name" + i % 7, "x".repeat(5 * i), "n", i));
    assertSearchAnswersAsLoading(out);
  }

  @Test
  void aSearchReadsOnlyItsOwnRecord() throws IOException {
    Path in = database(true);
    byte[] bytes = Files.readAllBytes(in);
    bytes[new String(bytes, ISO_8859_1).indexOf("plain")] = -1;
    Files.write(in, bytes);
    assertThat(Tool.run("ip", "lookup", in, "198.51.100.1").out().lines())
        .containsExactly("198.51.100.1\t198.51.100.0/24\tAA\t5");
    assertThat(Tool.piped("10.0.0.1", "ip", "lookup", in).err())
        .startsWith("kntrie: " + in + ": it is not a whole")
        .contains("10.0.0.0/8");
  }

  @Test
  void aChangedByteIsAnErrorThatNamesTheFileOrAnotherAnswer() throws IOException {
    Path in = database(false);
    byte[] whole = Files.readAllBytes(in);
    for (int at = 0; at < whole.length; at += 7) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 << at % 8);
      Path file = Files.write(folder.resolve(at + ".mmdb"), changed);
      assertThat(Tool.run("ip", "lookup", file, "192.0.2.1", "198.51.100.1").err())
          .matches("|kntrie: .*\\.mmdb: it .*\\R");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "kntrie.mmdb", matches = ".+")
  void realFilesAreCopiedAndSearched() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("kntrie.mmdb")))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".mmdb")).toList()) {
        assertSearchAnswersAsLoading(file);
        assertThat(compile(file).err()).isEmpty();
        try (Reader source = new Reader(file.toFile());
            Reader copy = new Reader(out.toFile(), Reader.FileMode.MEMORY)) {
          assertThat(copy.getMetadata())
              .usingRecursiveComparison()
              .ignoringFields("nodeCount", "recordSize")
              .isEqualTo(source.getMetadata());
          for (IpPrefix network : new MmdbReader().readMap(file, record -> true).keySet()) {
            var address = network.lastAddress().toInetAddress();
            assertThat(copy.get(address, Object.class))
                .as("%s in %s", network, file)
                .usingRecursiveComparison()
                .isEqualTo(source.get(address, Object.class));
          }
        }
      }
    }
  }
}
