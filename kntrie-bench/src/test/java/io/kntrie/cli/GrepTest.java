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
import org.junit.jupiter.params.provider.CsvSource;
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
        "?ips=10.0.0.1%2C192.0.2.1",
        "q=from%20192.0.2.1%20on",
        "http%3a%2f%2f192.0.2.1%3a80",
        "%E2%80%9C192.0.2.1",
        "next=%252F%252F192.0.2.1",
        "%u003c192.0.2.1",
        "192%2E0%2E2%2E1",
        "ip=2001%3Adb8%3A%3A1&x",
        "%5B2001:db8::1%5D",
        "%202001:db8::1",
        "\\u003c192.0.2.1\\u003e",
        "\\\\u003c192.0.2.1",
        "\\u003c::1",
        "\\UFFFFFFFF192.0.2.1",
        "\\x22192.0.2.1\\x22",
        "\\x222001:db8::1",
        "a\\040192.0.2.1",
        "a\\f192.0.2.1",
        "a\\b192.0.2.1",
        "%5Cn192.0.2.1",
        "first#012192.0.2.1",
        "first#0112001:db8::1",
        "#033[31m192.0.2.1",
        "\\u001b[1;31m192.0.2.1",
        "\\e[31m192.0.2.1",
        "\\33[31m192.0.2.1",
        "^[[31m192.0.2.1",
        "a^M192.0.2.1",
        "ip=3D192.0.2.1",
        "192&#46;0&#x2E;2&#46;1",
        "a%20b c%20d 1%2C192.0.2.1 %",
        "LIKE '%192.0.2.1%'",
        "%2001:db8::1",
        "#192.0.2.1",
        "192.0.2.1#53124",
        "\\\\192.0.2.1\\share",
        "192.0.2.1%41",
        "2001:db8::1%25eth0",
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
        "%41192.0.2.1",
        "%31192.0.2.1",
        "\\x76192.0.2.1",
        "\\u0031192.0.2.1",
        "1%2E192%2E0%2E2%2E1",
        "%2G192.0.2.1",
        "%20192.0.2.1.5",
        "#018192.0.2.1",
        "#101192.0.2.1",
        "id=20192.0.2.1",
        "C:\\app\\v192.0.2.1",
        "%2012:db8::1",
        "cut \\u00",
        "cut %2",
        "cut &#4",
        "2001:db9::192.0.2.1"
      })
  void findsNoneIn(String line) {
    assertThat(Tool.piped(line + "\n", "ip", "grep", list)).isEqualTo(new Tool(1, "", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "%203.0.113.5, 203.0.113.5, 0",
    "%203.0.113.5, 3.0.113.5, 0",
    "%192.0.2.1, 2.0.2.1, 1",
    "src=203.0.113.5, 3.0.113.5, 1",
    "\\fe80::1, e80::1, 1"
  })
  void digitsThatMayBeAnEscapeAreReadBothWaysIfItIsALikelyOne(
      String line, String listed, int status) throws IOException {
    Files.writeString(list, listed);
    assertThat(Tool.piped(line, "ip", "grep", list).status()).isEqualTo(status);
  }

  @Test
  void aDecodedLineLeavesNothingForTheNext() {
    assertThat(
            Tool.piped("xxxxxxxx%20192.0.2.1\nx%20y\nplain\n%2C192.0.2.2\n", "ip", "grep", list)
                .out())
        .isEqualTo("xxxxxxxx%20192.0.2.1\n%2C192.0.2.2\n");
  }

  @Test
  void theLastOfTheTwoOptionsDecidesWhetherFilesAreNamed() throws IOException {
    Path one = Files.writeString(folder.resolve("one.log"), "192.0.2.1\n");
    Path two = Files.writeString(folder.resolve("two.log"), "::1\n::2\n");
    assertThat(Tool.run("ip", "grep", list, one, two))
        .isEqualTo(new Tool(0, "192.0.2.1\n::1\n::2\n", ""))
        .isEqualTo(Tool.run("ip", "grep", "-h", list, one, two))
        .isEqualTo(Tool.run("ip", "grep", "-H", list, one, two, "--no-filename"));
    assertThat(Tool.run("ip", "grep", "-hH", list, one).out()).isEqualTo(one + ":192.0.2.1\n");
    assertThat(Tool.run("ip", "grep", "-c", list, one, two).out().lines()).containsExactly("3");
    assertThat(Tool.run("ip", "grep", "-ch", list, one, two).out().lines())
        .containsExactly("1", "2");
    assertThat(Tool.run("ip", "grep", "-cH", list, one, two).out().lines())
        .containsExactly(one + ":1", two + ":2");
  }

  @Test
  void withoutAListTheShortOptionAsksForHelp() {
    Tool help = Tool.run("ip", "grep", "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).contains("-h, --no-filename", "--help");
    assertThat(Tool.run("ip", "grep", "-h")).isEqualTo(help);
    assertThat(Tool.run("ip", "grep", "-v", "-h")).isEqualTo(help);
    assertThat(Tool.run("ip", "grep", "-v").status()).isEqualTo(2);
    assertThat(Tool.run("ip", "aggregate", "-h", list))
        .isEqualTo(Tool.run("ip", "aggregate", "--help"));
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
