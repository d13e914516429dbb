package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.cli.console.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compressed input is read or refused, and never taken for text without addresses. */
class PackedInputTest {
  @TempDir Path folder;
  private Path list;

  @BeforeEach
  void writeList() throws IOException {
    list = Files.writeString(folder.resolve("list.txt"), "192.0.2.0/24\n::/16\n");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "fd377a585a000004, xz -dc",
    "5d00008000ffffff, xz -dc",
    "425a6839314159265359, bzip2 -dc",
    "425a6839177245385090, bzip2 -dc",
    "28b52ffd0458, zstd -dc",
    "502a4d1804000000, zstd -dc",
    "04224d186440, lz4 -dc",
    "4c5a4950010c, lzip -dc",
    "894c5a4f000d0a1a0a, lzop -dc",
    "1f9d9031, gzip -dc",
    "504b03040a00, ZIP",
    "504b05060000, ZIP",
    "377abcaf271c0004, 7z x",
    "526172211a070100, unrar x"
  })
  void otherFormatsAreRefusedWithAdvice(String start, String advice) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(start);
    Path file = Files.write(folder.resolve("packed"), bytes);
    Tool grep = Tool.run("ip", "grep", list, file);
    assertThat(grep.status()).isEqualTo(2);
    for (Tool result :
        List.of(
            grep,
            Tool.piped(gzip(bytes), UTF_8, "ip", "grep", list),
            Tool.piped(bytes, UTF_8, "ip", "lookup", list),
            Tool.run("ip", "aggregate", "--skip-bad-lines", file),
            Tool.run("footprint", file))) {
      assertThat(result.status()).isNotZero();
      assertThat(result.err()).hasLineCount(1).contains("unpack it", advice);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"BZh9 ", "PK ", "7z ", "Rar! ", "LZIP ", "] ", "P*M "})
  void textThatStartsAlmostAsOneOfThemIsSearched(String start) {
    String line = start + "192.0.2.1\n";
    assertThat(Tool.piped(line, "ip", "grep", list)).isEqualTo(new Tool(0, line, ""));
  }

  @Test
  void aShortFirstLineIsAnsweredBeforeMoreIsRead() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InputStream later =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            assertThat(out.toString(UTF_8)).startsWith("::\t::/16");
            return -1;
          }
        };
    var in = new SequenceInputStream(new ByteArrayInputStream("::\n".getBytes(UTF_8)), later);
    var err = new PrintWriter(new StringWriter());
    assertThat(Main.run(new Streams(in, out, false), err, "ip", "lookup", list.toString()))
        .isZero();
  }

  @Test
  void aFileThatWasGzippedAgainIsReadUpToALimit() throws IOException {
    byte[] packed = gzip(gzip("192.0.2.1\n".getBytes(UTF_8)));
    assertThat(Tool.piped(packed, UTF_8, "ip", "grep", list))
        .isEqualTo(new Tool(0, "192.0.2.1\n", ""));
    for (int layers = 2; layers < 9; layers++) {
      packed = gzip(packed);
    }
    assertThat(Tool.piped(packed, UTF_8, "ip", "grep", list).err()).contains("many times over");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 20_000})
  void aCutGzipFileGivesItsWholeLinesAndThenTheError(int count) throws IOException {
    String lines =
        IntStream.range(0, count)
            .mapToObj(line -> "192.0.2." + line % 256 + "\n")
            .collect(Collectors.joining());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] cut;
    try (var out = new GZIPOutputStream(packed, true)) {
      out.write((lines + "192.0.2.1").getBytes(UTF_8));
      out.flush();
      cut = packed.toByteArray();
    }
    String error =
        "kntrie: standard input: its gzip data is cut: it ends too soon" + System.lineSeparator();
    assertThat(Tool.piped(cut, UTF_8, "ip", "grep", list)).isEqualTo(new Tool(2, lines, error));
    assertThat(Tool.piped(cut, UTF_8, "ip", "grep", "-cH", list).out().lines())
        .containsExactly("standard input:" + count);
    Tool lookup = Tool.piped(cut, UTF_8, "ip", "lookup", list);
    assertThat(lookup.out()).hasLineCount(count);
    assertThat(lookup.err()).isEqualTo(error);

    byte[] whole = gzip(lines.getBytes(UTF_8));
    assertThat(Tool.piped(Arrays.copyOf(whole, whole.length - 3), UTF_8, "ip", "grep", list))
        .isEqualTo(new Tool(2, lines, error));
  }
}
