package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SerializationTest {
  /** What the version 1 fixtures hold. They stand for users' stored data: never change either. */
  static Stream<Object> samples() {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    Stream.of(
            "0.0.0.0/0",
            "192.0.2.0/25",
            "192.0.2.255",
            "2001:db8::/32",
            "2001:db8::/64",
            "2001:db8::1")
        .forEach(prefix -> map.put(IpPrefix.parse(prefix), prefix));
    return Stream.of(
        IpAddress.parse("2001:db8::1"),
        IpPrefix.parse("192.0.2.0/24"),
        new IpRange(IpAddress.parse("192.0.2.1"), IpAddress.parse("192.0.2.9")),
        map,
        new IpPrefixSet(map.keySet()));
  }

  static IpTable<List<String>> table() {
    return IpTable.compile(TableFileTest.sample());
  }

  static byte[] write(Object object) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void todaysFormAndVersion1Open(Object sample) throws Exception {
    assertThat(read(write(sample))).isEqualTo(sample);
    try (InputStream fixture =
        getClass().getResourceAsStream("v1/" + sample.getClass().getSimpleName() + ".ser")) {
      assertThat(read(fixture.readAllBytes())).isEqualTo(sample);
    }
  }

  @Test
  void damagedPrefixesAreRefused() throws Exception {
    byte[] bytes = write(samples().toList().get(4));
    for (int index = 23 + IpPrefixSet.class.getName().length(); index < bytes.length - 1; index++) {
      byte[] truncated = Arrays.copyOf(bytes, index);
      byte[] damaged = bytes.clone();
      damaged[index] ^= 0x44;
      assertThatThrownBy(() -> read(truncated)).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> read(damaged)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void theShortestAndTheLongestPrefixReturn() throws Exception {
    List<IpPrefix> ends = List.of(IpPrefix.parse("::/0"), IpPrefix.parse("::1"));
    assertThat(read(write(ends))).isEqualTo(ends);
  }

  @Test
  void aSetStaysASnapshotOrWritable() throws Exception {
    IpPrefix host = IpPrefix.parse("::1");
    IpPrefixSet writable = (IpPrefixSet) read(write(new IpPrefixSet()));
    writable.add(host);
    IpPrefixSet snapshot = (IpPrefixSet) read(write(writable.snapshot()));
    assertThat(snapshot).containsExactly(host);
    assertThatThrownBy(() -> snapshot.remove(host))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aMappedTableReturnsWithoutItsFile(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("sample.iptable");
    table().write(file, ValueCodec.stringLists());
    byte[] bytes = write(IpTable.open(file, ValueCodec.stringLists()));
    Files.delete(file);
    TableFileTest.assertHoldsSample((IpTable<?>) read(bytes));
  }

  @Test
  void aTableOfVersion1Opens() throws Exception {
    try (InputStream fixture = getClass().getResourceAsStream("v1/IpTable.ser")) {
      TableFileTest.assertHoldsSample((IpTable<?>) read(fixture.readAllBytes()));
    }
  }

  @Test
  void aTableNeedsSerializableValues() {
    var map = new IpPrefixMap<>(Map.of(IpPrefix.parse("::/0"), new Object()));
    assertThatThrownBy(() -> write(IpTable.compile(map)))
        .isInstanceOf(NotSerializableException.class);
  }

  @Test
  void aDamagedTableIsRefused() throws Exception {
    byte[] bytes = write(IpTable.compile(new IpPrefixMap<>()));
    int payload = 23 + "io.kntrie.ip.IpTable$Stored".length();
    for (int index = payload; index < bytes.length - 1; index++) {
      byte[] truncated = Arrays.copyOf(bytes, index);
      byte[] damaged = bytes.clone();
      damaged[index] ^= 0x44;
      assertThatThrownBy(() -> read(truncated)).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> read(damaged)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aPrefixWithHostBitsIsRefused() throws Exception {
    byte[] bytes = write(IpPrefix.parse("192.0.2.0/24"));
    bytes[bytes.length - 1] = 1;
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("host bits");
  }
}
