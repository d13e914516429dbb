package io.kntrie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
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
        .containsPattern("kntrie set, trimmed +0\\.1")
        .containsPattern("RoaringBitmap, run-optimised +0\\.0")
        .containsPattern("information limit +0\\.00")
        .containsPattern("page, bitmap +\\d+ +5,000");
  }

  @Test
  void anErrorIsOneLine() {
    Tool result = Tool.run("footprint", folder.resolve("absent.txt"));
    assertThat(result.status()).isOne();
    assertThat(result.err()).hasLineCount(1).contains("absent.txt: no such file");
  }
}
