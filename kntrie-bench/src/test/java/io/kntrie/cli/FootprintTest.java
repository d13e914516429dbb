package io.kntrie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FootprintTest {
  @TempDir Path folder;

  @Test
  void measuresAUsersKeys() throws IOException {
    Path file =
        Files.write(
            folder.resolve("ids.txt"),
            IntStream.range(0, 5000).mapToObj(i -> Integer.toString(i * 7 % 5000)).toList());
    Tool result = Tool.run("footprint", file);
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .contains("5,000 keys", "fastutil open hash map")
        .containsPattern("TreeMap +64\\.0")
        .containsPattern("kntrie +4\\.\\d")
        .containsPattern("kntrie, concurrent +[45]\\.")
        .containsPattern("kntrie, trimmed +4\\.1")
        .containsPattern("TreeMap .* 0\\.32 +0\\.30\\R")
        .containsPattern("kntrie set +0\\.\\d")
        .containsPattern("kntrie set, trimmed +0\\.1")
        .containsPattern("RoaringBitmap, run-optimised +0\\.0")
        .containsPattern("information limit +0\\.00")
        .containsPattern("page, bitmap +\\d+ +5,000");
  }

  @Test
  void groupsAreMeasuredAsManyMaps() throws IOException {
    Stream<String> rows = IntStream.range(0, 4000).mapToObj(i -> i / 2 + "," + (1000 + i % 2));
    Path file =
        Files.write(
            folder.resolve("carts.csv"), Stream.concat(Stream.of("cart,item"), rows).toList());
    Tool result = Tool.run("footprint", file, "--group-by", "cart", "--format", "csv");
    // A TreeMap takes 48 bytes, and each of its two entries 64.
    assertThat(result.out())
        .startsWith("keys,table,name,count,entries,bytes,bytes_per_entry,bytes_saved,get_ns,put_ns")
        .contains(",maps,TreeMap,2000,4000,352000,88.00,", ",sets,kntrie set,2000,4000,");
  }

  @Test
  void theGroupsNeedAColumnOfTheirOwn() throws IOException {
    Path file = Files.writeString(folder.resolve("ids.csv"), "id,name\n1,a\n2,b\n");
    assertThat(Tool.run("footprint", file, "--group-by", "id").err()).contains("a column each");
    assertThat(Tool.run("footprint", file, "--group-by", "team").err()).contains("no column");
    assertThat(Tool.run("footprint", "--group-by", "id").err()).contains("needs a CSV file");
  }

  @Test
  void anErrorIsOneLine() {
    Tool result = Tool.run("footprint", folder.resolve("absent.txt"));
    assertThat(result.status()).isOne();
    assertThat(result.err()).hasLineCount(1).contains("absent.txt: no such file");
  }
}
