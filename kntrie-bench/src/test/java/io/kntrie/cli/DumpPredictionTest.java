package io.kntrie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import io.kntrie.IntTrieSet;
import io.kntrie.bench.heap.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes that are read from a dump agree with JOL's in the JVM that wrote it. */
class DumpPredictionTest {
  /** Has more keys in one set, and more sets of one size, than the tool builds tries from. */
  static final class Crowded {
    static final Set<Integer> LARGE = new TreeSet<>();
    static final List<Set<Integer>> MANY = new ArrayList<>();

    public static void main(String[] args) throws IOException {
      IntTrieSet large = new IntTrieSet();
      List<IntTrieSet> many = new ArrayList<>();
      SplittableRandom random = new SplittableRandom(1);
      int[] keys = random.ints(1_100_000).toArray();
      Arrays.stream(keys).forEach(LARGE::add);
      Arrays.stream(keys, 0, 30_000).forEach(key -> MANY.add(new TreeSet<>(Set.of(key))));
      DumpedProgram.dumpTo(args[0], true);
      Arrays.stream(keys).forEach(large::add);
      for (Set<Integer> set : MANY) {
        IntTrieSet trie = new IntTrieSet();
        set.forEach(key -> trie.add(key.intValue()));
        many.add(trie);
      }
      System.out.println(Heap.bytes(large.asTreeSet()) + " " + Heap.bytesOfAll(many));
    }
  }

  @Test
  void aSampleStandsForAll(@TempDir Path folder) throws Exception {
    Path dump = folder.resolve("crowded.hprof");
    List<String> printed = Dumps.run(List.of(), Crowded.class, dump.toString());
    String[] jol = printed.get(printed.size() - 1).split(" ", -1);
    Map<String, JsonNode> rows = Dumps.rows(dump, Crowded.class);
    assertThat(rows.get("LARGE").get("bytes_after").asLong())
        .isCloseTo(Long.parseLong(jol[0]), withinPercentage(10));
    assertThat(rows.get("MANY[]").get("bytes_after").asLong())
        .isCloseTo(Long.parseLong(jol[1]), withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:+UseCompressedOops",
        "-XX:-UseCompressedOops -XX:-UseCompressedClassPointers",
        "-XX:ObjectAlignmentInBytes=32"
      })
  void beforeAndAfterARealSwap(String flags, @TempDir Path folder) throws Exception {
    Path dump = folder.resolve("app.hprof");
    List<String[]> measured =
        Dumps.run(List.of(flags.split(" ")), DumpedProgram.class, dump.toString(), "20000").stream()
            .filter(line -> line.matches("\\S+ \\d+ \\d+"))
            .map(line -> line.split(" "))
            .toList();
    Map<String, JsonNode> rows = Dumps.rows(dump, DumpedProgram.class);
    assertSoftly(
        softly -> {
          softly.assertThat(measured).hasSize(14).hasSameSizeAs(rows.keySet());
          for (String[] jol : measured) {
            JsonNode row = rows.get(jol[0]);
            softly
                .assertThat(row.get("bytes_now").asLong())
                .as(jol[0] + " now")
                .isCloseTo(Long.parseLong(jol[1]), withinPercentage(0.1));
            softly
                .assertThat(row.get("bytes_after").asLong())
                .as(jol[0] + " after")
                .isCloseTo(Long.parseLong(jol[2]), withinPercentage(10));
          }
          softly
              .assertThat(rows.get("tiny[]").get("maps").asInt())
              .isEqualTo(DumpedProgram.TINY_MAPS);
          softly.assertThat(rows.get("tiny[]").get("typical_size").asInt()).isEqualTo(2);
        });
  }
}
