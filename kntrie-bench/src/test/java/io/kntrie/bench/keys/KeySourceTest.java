package io.kntrie.bench.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeySourceTest {
  @ParameterizedTest
  @ValueSource(strings = {"late20", "late5000", "streams", "walk"})
  void anOrderOfArrivalGivesDifferentKeysThatAreNotSorted(String name) throws IOException {
    long[] keys = KeySource.keys(name, 3000, 1);
    assertThat(KeySource.isBuiltIn(name)).isTrue();
    assertThat(keys).hasSize(3000).doesNotHaveDuplicates().isEqualTo(KeySource.keys(name, 3000, 1));
    assertThat(keys).isNotEqualTo(Probes.sorted(keys));
  }

  @Test
  void lateKeysStayNearTheirPlace() throws IOException {
    long[] keys = KeySource.keys("late20", 3000, 1);
    long[] sorted = Probes.sorted(keys);
    var distances =
        IntStream.range(0, keys.length)
            .map(i -> Math.abs(Arrays.binarySearch(sorted, keys[i]) - i));
    assertThat(distances.max().orElseThrow()).isBetween(15, 40);
  }

  @Test
  void aFileCanKeepItsOwnOrder(@TempDir Path folder) throws IOException {
    String source = "ordered:" + Files.writeString(folder.resolve("keys.txt"), "5\n1\n9\n1\n3\n");
    assertThat(KeySource.keys(source, 0, 1)).containsExactly(5, 1, 9, 3);
    assertThat(KeySource.label(source)).isEqualTo("ordered:keys.txt");
  }
}
