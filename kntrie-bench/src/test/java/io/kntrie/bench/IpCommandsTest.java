package io.kntrie.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IpCommandsTest {
  @TempDir Path folder;
  private Path list;

  @BeforeEach
  void writeList() throws IOException {
    list =
        Files.writeString(
            folder.resolve("list.csv"),
            "192.0.2.0/25,AA,\"one\ttwo\nC:\\\"\n192.0.2.128/25,BB\n192.0.2.128/25,BB,edge\n2001:db8::/32\n");
  }

  @Test
  void lookupPrintsFieldsWithEscapes() {
    assertThat(
            Tool.run("ip", "lookup", list, "::ffff:192.0.2.1", "192.0.2.200", "2001:db8::1", "::1")
                .out()
                .lines())
        .containsExactly(
            "::ffff:192.0.2.1\t192.0.2.0/25\tAA\tone\\ttwo\\nC:\\\\",
            "192.0.2.200\t192.0.2.128/25\tBB\tedge",
            "2001:db8::1\t2001:db8::/32",
            "::1\t-");
    assertThat(Tool.run("ip", "lookup", "--duplicates=first", list, "192.0.2.200").out().lines())
        .containsExactly("192.0.2.200\t192.0.2.128/25\tBB");
  }

  @Test
  void lookupReadsStandardInputUpToABadLine() {
    InputStream original = System.in;
    System.setIn(
        new ByteArrayInputStream(
            "\uFEFF::1\r\n\r\n 2001:db8::1 \r\n010.0.0.1\r\n".getBytes(UTF_8)));
    try {
      Tool result = Tool.run("ip", "lookup", list);
      assertThat(result.out().lines()).containsExactly("::1\t-", "2001:db8::1\t2001:db8::/32");
      assertThat(result.err()).hasLineCount(1).contains("line 4", "leading zero");
      assertThat(result.status()).isOne();
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void aggregateMergesListsAndSkipsOnlyOnRequest() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "192.0.3.0-192.0.3.255\noops\n");
    Tool refused = Tool.run("ip", "aggregate", list, other);
    assertThat(refused.status()).isOne();
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).hasLineCount(1).contains("other.txt, line 2");

    Tool lenient = Tool.run("ip", "aggregate", "--skip-bad-lines", list, other);
    assertThat(lenient.out().lines()).containsExactly("192.0.2.0/23", "2001:db8::/32");
    assertThat(lenient.err()).contains("bad lines skipped: 1");
  }

  @Test
  void aCompiledTableGivesTheSameFields() {
    Path table = folder.resolve("list.iptable");
    assertThat(Tool.run("ip", "compile", list, "-o", table).out()).contains("3 prefixes");
    assertThat(Tool.run("ip", "lookup", table, "192.0.2.1", "192.0.2.200", "2001:db8::1", "::1"))
        .isEqualTo(
            Tool.run("ip", "lookup", list, "192.0.2.1", "192.0.2.200", "2001:db8::1", "::1"));
    assertThat(Tool.run("ip", "compile", list, "-o", list).err()).contains("would be overwritten");
  }

  @Test
  void aUsageErrorIsOneLine() {
    Tool result = Tool.run("ip", "lookup");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("LIST", "--help");
  }
}
