package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFileTest {
  private static final ValueCodec<List<String>> LISTS = ValueCodec.stringLists();

  @TempDir Path folder;

  /** What the version 1 fixture holds. It stands for users' stored data: never change either. */
  static IpPrefixMap<List<String>> sample() {
    IpPrefixMap<List<String>> map = new IpPrefixMap<>();
    map.put(IpPrefix.parse("192.0.2.0/24"), List.of("AA", "Soci\u00E9t\u00E9", ""));
    map.put(IpPrefix.parse("2001:db8::/32"), List.of());
    for (int host = 0; host < 40; host += 2) {
      map.put(IpPrefix.parse("192.0.2." + host), List.of("v4 " + host % 3));
      map.put(IpPrefix.parse("2001:db8::" + host), List.of("v6 " + host % 3));
    }
    for (int network = 0; network < 40; network += 2) {
      map.put(IpPrefix.parse("192.0." + (128 + network) + ".0/24"), List.of("grid " + network % 3));
    }
    return map;
  }

  static void assertHoldsSample(IpTable<?> table) {
    IpPrefixMap<List<String>> map = sample();
    for (int host = 0; host < 50; host++) {
      for (String start : List.of("192.0.2.", "192.0.3.", "2001:db8::", "2001:db9::")) {
        IpAddress address = IpAddress.parse(start + host);
        IpAddress onGrid = IpAddress.parse("192.0." + (127 + host) + ".9");
        assertThat(table.lookup(onGrid)).isEqualTo(map.longestMatch(onGrid));
        assertThat(table.lookup(address)).isEqualTo(map.longestMatch(address));
      }
    }
  }

  private Path written() throws IOException {
    Path file = folder.resolve("sample.iptable");
    IpTable.compile(sample()).write(file, LISTS);
    return file;
  }

  @Test
  void aTableOpensMappedOrOnTheHeap() throws IOException {
    Path file = written();
    assertHoldsSample(IpTable.open(file, LISTS));
    assertHoldsSample(IpTable.load(file, LISTS));
    assertThat(IpTable.isTableFile(file)).isTrue();
  }

  @Test
  void version1Opens() throws Exception {
    assertHoldsSample(
        IpTable.open(Path.of(getClass().getResource("v1/sample.iptable").toURI()), LISTS));
  }

  @Test
  void theOtherCodecsRoundTrip() throws IOException {
    Path file = folder.resolve("table");
    IpTable.compile(new IpPrefixMap<>(Map.of(IpPrefix.parse("0.0.0.0/0"), -7)))
        .write(file, ValueCodec.integers());
    assertThat(IpTable.load(file, ValueCodec.integers()).lookupV4(-1)).isEqualTo(-7);
    assertThatThrownBy(() -> IpTable.load(file, ValueCodec.strings()))
        .hasMessageContaining("codec \"integer\"");
    IpTable.compile(new IpPrefixMap<>(Map.of(IpPrefix.parse("::/0"), "\uD83C\uDF0D")))
        .write(file, ValueCodec.strings());
    assertThat(IpTable.load(file, ValueCodec.strings()).lookupV6(-1, -1)).isEqualTo("\uD83C\uDF0D");
  }

  @Test
  void everyTruncationAndEveryDamagedByteIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(written());
    Path bad = folder.resolve("bad");
    for (int index = 1; index < bytes.length; index++) {
      Files.write(bad, Arrays.copyOf(bytes, index));
      assertThatThrownBy(() -> IpTable.load(bad, LISTS))
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("bad", "truncated");
      byte[] damaged = bytes.clone();
      damaged[index] ^= 0x10;
      Files.write(bad, damaged);
      assertThatThrownBy(() -> IpTable.load(bad, LISTS))
          .isInstanceOf(IOException.class)
          .hasMessageMatching(".*(damaged|truncated|version|not a compiled).*");
    }
  }

  @Test
  void foreignAndNewerFilesAreNamed() throws IOException {
    byte[] bytes = Files.readAllBytes(written());
    bytes[8] = 2;
    assertThatThrownBy(() -> IpTable.open(Files.write(folder.resolve("newer"), bytes), LISTS))
        .hasMessageContainingAll("version 2", "newer one");
    assertThatThrownBy(() -> IpTable.open(Files.writeString(folder.resolve("text"), "::1"), LISTS))
        .hasMessageContaining("not a compiled IP table");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = written();
    IpTable<List<String>> other =
        IpTable.compile(new IpPrefixMap<>(Map.of(IpPrefix.parse("::/0"), List.of("x"))));
    assertThatThrownBy(
            () ->
                IpTable.compile(
                        new IpPrefixMap<>(Map.of(IpPrefix.parse("::/0"), List.of("\uD83C"))))
                    .write(file, LISTS))
        .hasMessageContaining("surrogate");
    Thread.currentThread().interrupt(); // fails the writing of the temporary file
    assertThatThrownBy(() -> other.write(file, LISTS)).hasMessageContaining("unchanged");
    assertThat(Thread.interrupted()).isTrue();
    assertHoldsSample(IpTable.load(file, LISTS));
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(file);
    }
  }
}
