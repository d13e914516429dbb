package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a JVM of its own, which may hang or fill its heap. */
final class ChildJvm {
  private ChildJvm() {}

  /** The timeout only turns a hang into a failure. */
  static void assertSucceeds(String javaHome, List<String> options, Class<?> main, String argument)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Path.of(javaHome, "bin", "java").toString()));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), argument));
    Path output = Files.createTempFile("kntrie", ".log");
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("It has ended").isTrue();
      assertThat(child.exitValue()).as(Files.readString(output)).isZero();
    } finally {
      child.destroyForcibly().waitFor();
      Files.delete(output);
    }
  }
}
