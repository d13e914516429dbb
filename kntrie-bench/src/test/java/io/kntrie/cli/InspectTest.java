package io.kntrie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tool shows how it reads a list, and takes that back. */
class InspectTest {
  private static final String ROUTES = "network,gateway,owner\n192.0.2.0/24,192.0.2.1,lab\n";
  private static final String INCIDENTS = "attacker,victim\n192.0.2.7,203.0.113.5\n";

  @Test
  void itPrintsWhatTheManualShows() throws IOException {
    String out = Tool.piped(ROUTES, "ip", "inspect", "-").out();
    assertThat(out).hasLineCount(4);
    assertThat(Files.readString(Path.of("../docs/commands.md")).lines())
        .containsSequence(out.lines().toList());
  }

  @Test
  void theFirstLineIsADialect() {
    String line = Tool.piped(ROUTES, "ip", "inspect", "-").out().lines().findFirst().orElseThrow();
    Tool named = Tool.piped(ROUTES, "ip", "aggregate", "-", "--dialect", line);
    assertThat(named.out().lines()).containsExactly("192.0.2.0/24");
    assertThat(named.err().lines())
        .containsExactly(
            "standard input: addresses left out as gateway: 1, such as 192.0.2.1 in line 2");
    Tool wrong = Tool.piped(ROUTES, "ip", "aggregate", "-", "--dialect", "csv");
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).hasLineCount(1).contains("\"csv\" is no syntax");
  }

  @Test
  void aRefusalFollowsTheDialectAndNamesFlags() {
    Tool refused = Tool.piped(INCIDENTS, "ip", "inspect", "-");
    assertThat(refused.status()).isOne();
    assertThat(refused.out()).startsWith("dialect: table");
    assertThat(refused.err())
        .contains("--column attacker or --column victim", "--column '*'", "--dialect 'table ")
        .doesNotContain("withColumn");
    String rule = "-A FORWARD -s 192.0.2.7 -d 10.0.0.0/8 -j DROP";
    assertThat(Tool.piped(rule, "ip", "aggregate", "-").err()).contains("--column=-d");
    assertThat(Tool.piped(rule, "ip", "aggregate", "-", "--column=-d").out().lines())
        .containsExactly("10.0.0.0/8");
  }

  @Test
  void theAdviceOnAnExcludedListIsACommandOfItsOwn(@TempDir Path folder) throws IOException {
    String list = Files.writeString(folder.resolve("incidents.csv"), INCIDENTS).toString();
    assertThat(Tool.piped(ROUTES, "ip", "aggregate", "-", "--exclude", list).err())
        .contains("the output of `ip aggregate LIST --column attacker`");
  }
}
