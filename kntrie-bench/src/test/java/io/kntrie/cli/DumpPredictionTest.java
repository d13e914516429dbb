package io.kntrie.cli;

import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes that are read from a dump agree with JOL's in the JVM that wrote it. */
class DumpPredictionTest {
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
          softly.assertThat(measured).hasSize(11).hasSameSizeAs(rows.keySet());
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
