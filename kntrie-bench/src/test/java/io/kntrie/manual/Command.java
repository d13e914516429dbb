package io.kntrie.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs programs in a folder, on one JDK. */
record Command(Path folder, Path jdk) {
  static final Path OWN_JDK = Path.of(System.getProperty("java.home"));

  /** Returns the lines of output, and fails unless the program succeeds. */
  List<String> run(Object... words) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", jdk.toString());
    builder.environment().remove("JAVA_TOOL_OPTIONS"); // The JVM would print a line about it.
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  Path tool(String name) {
    return jdk.resolve("bin").resolve(name);
  }
}
