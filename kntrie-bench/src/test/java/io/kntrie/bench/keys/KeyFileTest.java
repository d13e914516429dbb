package io.kntrie.bench.keys;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFileTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("keys.txt"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10\n-3\n255",
        "\uFEFFid\r\n10\r\n\r\n -3 \r\n0xFF\r\n10\r\n",
        "# a comment\n+10\n-0x3\n0X00ff\n",
        "name,id\n\"a, b\",10\n\"c\nd\",-3\n,255\n,\n",
        "Export, all rows\nid;price\n10;1,5\n-3;2,5\n255;0\n",
        "10,-3,255",
        "\uFEFF10, -3, 255, 10,\r\n\r\n",
        "# ids\nOur keys\n\"10\";\"-3\";\"255\";;\n;;\n# end",
        "10\t-3\t0xFF\r",
        "10 -3  255\n",
        "[10, -3, 255]\n",
        "ids,10,-3,255",
        ";10;-3;255",
        "{\"ids\": [10, -3, 255]}",
        "c(10,-3,255)",
        "```\n['10', '-3', '255']\n```",
        "Census 1881\n10 -3 255",
        "10\tx\n18446744073709551613\ty\n255\tz\n"
      })
  void everyShapeGivesTheSameKeys(String text) throws IOException {
    assertThat(KeyFile.read(file(text), null, false).keys()).containsExactly(10, -3, 255);
  }

  @Test
  void utf16IsRead() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.txt"), "\uFEFF1\r\n2\r\n", UTF_16LE);
    assertThat(KeyFile.read(file, null, false).keys()).containsExactly(1, 2);
  }

  @Test
  void aCutArchiveIsNamed() throws IOException {
    Path file = Files.write(folder.resolve("keys.gz"), new byte[] {0x1F, (byte) 0x8B});
    assertThatThrownBy(() -> KeyFile.read(file, null, false))
        .hasMessageEndingWith("keys.gz: it ends too soon");
  }

  @Test
  void aColumnIsChosenByNameOrNumber() throws IOException {
    Path file = file("row,Key\n1,ff\n2,10\n");
    assertThat(KeyFile.read(file, "key", true).keys()).containsExactly(255, 16);
    assertThat(KeyFile.read(file, "1", false).keys()).containsExactly(1, 2);
    assertThatThrownBy(() -> KeyFile.read(file, "id", false))
        .hasMessageContainingAll("no column \"id\"", "[row, Key]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/2/three/4 | line 3: \"three\" is not",
        "12x/2 | line 1: \"12x\" is not",
        "id/oops/2 | line 2: \"oops\" is not",
        "id,name/none,bob/1,alice | line 2: \"none\" is not",
        "1//1.5 | line 3: \"1.5\" is not",
        "1/18446744073709551616 | line 2:",
        "1/-9223372036854775809 | line 2:",
        "1/ff | use --hex",
        "1/2,345 | line 2: it has 2 columns",
        "id/1,234/2,345 | thousands separators",
        "1,2,x,4 | line 1: \"x\" is not",
        "1,000;2,000;3,000 | line 1: \"1,000\" is not",
        "1,007, 2,007, 3,007 | line 1: \"1,007\" is not",
        "\"1,007\",\"2,007\" | line 1: \"1,007\" is not",
        "id | no keys found"
      })
  void aBadLineIsNamed(String lines, String message) throws IOException {
    Path file = file(lines.replace('/', '\n'));
    assertThatThrownBy(() -> KeyFile.read(file, null, false))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("keys.txt", message);
  }

  @Test
  void aRowMayHaveAnyLength() throws IOException {
    long[] keys = LongStream.range(0, 100_000).map(i -> 7 * i).toArray();
    String row = LongStream.of(keys).mapToObj(Long::toString).collect(Collectors.joining(","));
    KeyFile.Contents contents = KeyFile.read(file(row + "\n"), null, false);
    assertThat(contents.keys()).isEqualTo(keys);
    assertThat(contents.origin()).isEqualTo("in one row");
  }

  @Test
  void longRowsOfATableAreNoRowOfKeys() throws IOException {
    String rest = ",7".repeat(5000) + "\n";
    assertThat(KeyFile.read(file(1 + rest + 2 + rest), null, false).keys()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,price/1,5 | ",
        "1,alice | ",
        "id,note,ts/1,,1700 | ",
        ",id,ts/1,5007,1700 | ",
        "5,1,7 | 2"
      })
  void aTableOfOneRowIsStillATable(String lines, String column) throws IOException {
    assertThat(KeyFile.read(file(lines.replace('/', '\n')), column, false).keys())
        .containsExactly(1);
  }
}
