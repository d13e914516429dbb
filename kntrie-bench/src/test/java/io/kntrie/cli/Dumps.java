package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes heap dumps in a child JVM, and reads what the tool says of them. */
final class Dumps {
  private Dumps() {}

  /** Returns the lines that the program printed. */
  static List<String> run(List<String> flags, Class<?> program, String... arguments)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(flags);
    words.addAll(List.of("-Xmx1g", "-Djdk.attach.allowAttachSelf=true"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    words.addAll(List.of(arguments));
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  /** The rows in their order, by the name of the field without that of the program. */
  static Map<String, JsonNode> rows(Path dump, Class<?> program) throws IOException {
    Tool result = Tool.run("footprint", dump, "--format", "json");
    assertThat(result.status()).as(result.err()).isZero();
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    for (String line : result.out().lines().toList()) {
      JsonNode row = new ObjectMapper().readTree(line);
      String field = row.get("field").asText().replace(program.getName() + ".", "");
      assertThat(rows.put(field, row)).as("an earlier row of " + field).isNull();
    }
    return rows;
  }
}
