package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrepTest {
  @TempDir Path folder;
  private Path list;

  @BeforeEach
  void writeList() throws IOException {
    list =
        Files.writeString(
            folder.resolve("list.txt"), "192.0.2.0/24\n2001:db8::/32\n::/16\n12::/16\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "192.0.2.1",
        "from 192.0.2.1:443 ok",
        "[192.0.2.1]",
        "SRC=192.0.2.1 ",
        "at 192.0.2.1.",
        "10.0.0.1,192.0.2.1",
        "client:192.0.2.1:80:x",
        "http://192.0.2.1/",
        "12:30:45:192.0.2.1",
        "192.000.002.001",
        "\u001B[31m192.0.2.1",
        "a\\n192.0.2.1",
        "::ffff:192.0.2.1",
        "[::ffff:192.0.2.1]:80",
        "[2001:db8::1]:443",
        "ip=2001:DB8::1,",
        "IPv6:2001:db8::1",
        "2001:db8::1: refused",
        "2001:db8::1%eth0",
        "2001:db8::1:54321",
        "2001:db8::1.443",
        "2001:db8:0:0:0:0:0:1:443",
        "src:2001:db8::",
        "host:::1",
        "(::1)",
        "2001:db8::1:error"
      })
  void findsAnAddress(String line) {
    assertThat(Tool.piped(line, "ip", "grep", list)).isEqualTo(new Tool(0, line + "\n", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1.192.0.2.1",
        "192.0.2.1.5",
        "1192.0.2.1",
        "192.0.2.1000",
        "192.0.2.256",
        "v192.0.2.1",
        "192.0.2.1.example.org",
        "192.0.02.1",
        "12:30:45",
        "12:30:45.123",
        "2026-01-01T12:30:45",
        "00:12:22:33:44:55",
        "Foo::add",
        "a :: b",
        "std::map",
        "x2001:db8::1",
        "2001:db8::1x",
        "2001:db9::192.0.2.1"
      })
  void findsNoneIn(String line) {
    assertThat(Tool.piped(line + "\n", "ip", "grep", list)).isEqualTo(new Tool(1, "", ""));
  }

  @Test
  void aLineKeepsItsBytesHoweverLong() {
    String listed = "\u00FF\0 " + "x".repeat(200_000) + " 192.0.2.1\r\n";
    byte[] log = (listed + "other\r\n" + listed).getBytes(StandardCharsets.ISO_8859_1);
    assertThat(Tool.piped(log, StandardCharsets.ISO_8859_1, "ip", "grep", list).out())
        .isEqualTo(listed + listed);
    assertThat(Tool.piped(log, UTF_8, "ip", "grep", "-v", list).out()).isEqualTo("other\r\n");
    assertThat(Tool.piped(log, UTF_8, "ip", "grep", "-vc", list).out().lines())
        .containsExactly("1");
  }

  @Test
  void aFileThatCannotBeReadIsAnErrorAndTheOthersAreStillSearched() throws IOException {
    Path packed = folder.resolve("log.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write("a 192.0.2.1\nb\n".getBytes(UTF_8));
    }
    Path wide = Files.writeString(folder.resolve("wide.log"), "192.0.2.1", StandardCharsets.UTF_16);
    Tool result = Tool.run("ip", "grep", "-H", list, folder.resolve("missing.log"), wide, packed);
    assertThat(result.out()).isEqualTo(packed + ":a 192.0.2.1\n");
    assertThat(result.err()).hasLineCount(2).contains("missing.log: no such file", "UTF-16");
    assertThat(result.status()).isEqualTo(2);
    assertThat(Tool.run("ip", "grep", folder.resolve("missing.txt"), packed).status()).isEqualTo(2);
  }
}
