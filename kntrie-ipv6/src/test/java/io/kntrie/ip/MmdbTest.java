package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.maxmind.db.Reader;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MmdbTest {
  @TempDir Path folder;

  private static IpPrefixMap<Map<String, Object>> mapOf(String... prefixes) {
    IpPrefixMap<Map<String, Object>> map = new IpPrefixMap<>();
    for (String prefix : prefixes) {
      map.put(IpPrefix.parse(prefix), Map.of("name", prefix));
    }
    return map;
  }

  private Path written(IpPrefixMap<?> map) throws IOException {
    Path file = folder.resolve("test.mmdb");
    new MmdbWriter().write(file, map, record -> record);
    return file;
  }

  /** The first and the last address, and their neighbours. */
  private static List<IpAddress> edgesOf(IpPrefix prefix) {
    List<IpAddress> edges = new ArrayList<>();
    for (IpAddress end : List.of(prefix.address(), prefix.lastAddress())) {
      for (int step = -1; step <= 1; step++) {
        BigInteger bits = end.toBigInteger().add(BigInteger.valueOf(step));
        edges.add(
            end.isV4()
                ? IpAddress.ofV4(bits.intValue())
                : IpAddress.ofV6(bits.shiftRight(64).longValue(), bits.longValue()));
      }
    }
    return edges;
  }

  private static void assertAgreesWithMaxMind(Path file) throws IOException {
    IpPrefixMap<Object> map = new MmdbReader().readMap(file, Object.class, record -> record);
    IpTable<Object> table = new MmdbReader().readTable(file, Object.class, record -> record);
    try (Reader reader = new Reader(file.toFile())) {
      // Where a file has no IPv4 tree, that reader lists a network of negative length.
      List<IpPrefix> networks = new ArrayList<>(map.keySet());
      reader
          .networks(false, Object.class)
          .forEachRemaining(
              each ->
                  networks.add(
                      IpPrefix.of(
                          IpAddress.of(each.network().ipAddress()),
                          Math.max(0, each.network().prefixLength()))));
      for (IpAddress edge :
          networks.stream().flatMap(network -> edgesOf(network).stream()).toList()) {
        InetAddress address = edge.toInetAddress();
        Object expected =
            edge.isV4() || reader.getMetadata().ipVersion() == 6
                ? reader.get(address, Object.class)
                : null;
        assertThat(Arrays.asList(map.longestMatch(address), table.lookup(address)))
            .as("%s in %s", edge, file)
            .usingRecursiveComparison()
            .isEqualTo(Arrays.asList(expected, expected));
      }
    } catch (com.maxmind.db.InvalidNetworkException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "kntrie.mmdb", matches = ".+")
  void realFilesAgreeWithMaxMindsReader() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("kntrie.mmdb")))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".mmdb")).toList()) {
        assertAgreesWithMaxMind(file);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void whatIsWrittenAnswersAsItsMap(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    IpPrefixMap<Map<String, Object>> map = seed == 1 ? mapOf("0.0.0.0/0", "::/0") : mapOf();
    for (int i = 0; i < 3000; i++) {
      IpAddress address =
          i % 2 == 0
              ? IpAddress.ofV4(random.nextInt())
              : IpAddress.ofV6(random.nextLong() | 1L << 61, random.nextLong());
      map.put(
          IpPrefix.of(address, 4 + random.nextInt(address.bitLength() - 3)),
          Map.of(
              "text",
              "x".repeat(random.nextInt(400)) + random.nextInt(4000),
              "kind",
              List.of("shared", i % 3)));
    }
    try (Reader reader = new Reader(written(map).toFile())) {
      for (IpAddress edge :
          map.keySet().stream().flatMap(prefix -> edgesOf(prefix).stream()).toList()) {
        if (edge.isV4() || edge.high() != 0) {
          assertThat(reader.get(edge.toInetAddress(), Object.class))
              .isEqualTo(map.longestMatch(edge));
        }
      }
      assertThat(reader.getMetadata().description()).containsKey("en");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 24", "17, 28"})
  void recordsAreAsWideAsTheDataNeeds(int megabytes, int bits) throws IOException {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    for (int i = 0; i <= megabytes; i++) {
      map.put(IpPrefix.of(IpAddress.ofV4(i)), i + "x".repeat(1 << 20));
      map.put(IpPrefix.of(IpAddress.ofV4(~i)), i + "x".repeat(1 << 20));
    }
    Path file = written(map);
    assertThat(Files.size(file)).isLessThan((megabytes + 2L) << 20);
    try (Reader reader = new Reader(file.toFile())) {
      assertThat(reader.getMetadata().recordSize()).isEqualTo(bits);
      assertThat(reader.get(IpAddress.ofV4(megabytes).toInetAddress(), String.class))
          .startsWith(megabytes + "x");
    }
    assertThat(
            new MmdbReader().withoutAliases().readMap(file, String.class, text -> text).equals(map))
        .isTrue();
  }

  @Test
  void everyTypeComesBack() throws IOException {
    Map<String, Object> record =
        Map.of(
            "int",
            -7,
            "long",
            4_000_000_000L,
            "big",
            BigInteger.ONE.shiftLeft(127),
            "double",
            0.5,
            "float",
            1.5f,
            "flag",
            true,
            "bytes",
            new byte[] {0, -1},
            "list",
            List.of("", "\uD83D\uDE00", 0L),
            "map",
            Map.of("in", Map.of()));
    Path file = written(new IpPrefixMap<>(Map.of(IpPrefix.parse("192.0.2.0/24"), record)));
    assertThat(new MmdbReader().readTable(file, each -> each).values())
        .usingRecursiveComparison()
        .isEqualTo(List.of(record));
    List<IpListEntry> entries = new ArrayList<>();
    new IpListReader().withoutAliases().where("list.2=0").read(file, entries::add);
    assertThat(entries).singleElement().extracting(entry -> entry.field("bytes")).isEqualTo("00ff");
  }

  @Test
  void aliasesAnswerAndEachRecordIsDecodedOnce() throws IOException {
    IpPrefixMap<Map<String, Object>> map = mapOf("192.0.2.0/24", "2002::/16");
    map.put(IpPrefix.parse("198.51.100.0/24"), Map.of("name", "192.0.2.0/24"));
    Path file = written(map);
    // The record of 2002::/16 becomes node 1, where IPv4 starts, as in MaxMind's files.
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    int at = 0;
    for (int depth = 0, node = 0; depth < 16; depth++, node = bytes.getInt(at) >>> 8) {
      at = 6 * node + 3 * ((0x2002 >>> (15 - depth)) & 1);
    }
    Files.write(file, bytes.put(at, new byte[] {0, 0, 1}).array());
    assertAgreesWithMaxMind(file);
    List<Object> decoded = new ArrayList<>();
    IpTable<Boolean> table = new MmdbReader().readTable(file, decoded::add);
    assertThat(decoded).hasSize(1);
    assertThat(table.lookup(IpAddress.parse("2002:c000:201::"))).isTrue();
    assertThat(new MmdbReader().withoutAliases().readMap(file, record -> 1).keySet())
        .hasToString("[192.0.2.0/24, 198.51.100.0/24]");
    assertThat(new MmdbReader().readMap(file, record -> null)).isEmpty();
  }

  @Test
  void aDamagedFileIsAnErrorThatNamesIt() throws IOException {
    Path file = written(mapOf("192.0.2.0/24", "2001:db8::/32"));
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length += 13) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> new MmdbReader().readTable(file, record -> 1))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("test.mmdb: it is not a whole");
    }
    // The format has no checksum, so a changed byte may only change an answer.
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 << at % 8);
      Files.write(file, changed);
      try {
        assertThat(new MmdbReader().readMap(file, record -> 1).size()).isLessThan(1000);
      } catch (IOException e) {
        assertThat(e).hasMessageContaining("test.mmdb: it ");
      }
    }
  }

  @Test
  void whatTheFormatCannotHoldLeavesTheOldFile() throws IOException {
    Path file = written(mapOf("192.0.2.0/24"));
    byte[] old = Files.readAllBytes(file);
    assertThatThrownBy(() -> written(mapOf("::1"))).hasMessageContainingAll("::1/128", "::/96");
    assertThatThrownBy(
            () -> written(new IpPrefixMap<>(Map.of(IpPrefix.parse("::/0"), Duration.ZERO))))
        .hasMessageContainingAll("::/0", "Duration");
    assertThat(file).hasBinaryContent(old);
  }

  @Test
  void aWriteRemovesOnlyTheTemporaryFilesThatNobodyIsWriting() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String start : List.of(".kntrie-", ".kntrie-", ".iptable-", ".iptable-", ".notes-")) {
      files.add(Files.writeString(folder.resolve(start + UUID.randomUUID() + ".tmp"), "half"));
    }
    Files.setLastModifiedTime(files.get(2), FileTime.fromMillis(0));
    try (FileChannel live = FileChannel.open(files.get(1), StandardOpenOption.WRITE)) {
      live.lock();
      written(mapOf("::/0"));
    }
    assertThat(files).map(Files::exists).containsExactly(false, true, false, true, true);
  }
}
