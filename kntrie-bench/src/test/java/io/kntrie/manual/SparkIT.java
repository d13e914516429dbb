package io.kntrie.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's Spark job on a local master. It runs only when named: see CONTRIBUTING.md. */
class SparkIT {
  private static final String SPARK =
      """
      <dependency>
        <groupId>org.apache.spark</groupId>
        <artifactId>spark-core_2.13</artifactId>
        <version>4.3.0</version>
      </dependency>
      """;

  @ParameterizedTest
  @ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
  void theJobPrintsWhatItSays(String serializer, @TempDir Path folder) throws Exception {
    Example job = Example.of(Example.ROOT.resolve("docs/frameworks.md"), "java spark").get(0);
    Command command = new Command(folder, Command.OWN_JDK);
    Project project = new Project(command);
    job.writeTo(project.sources());
    project.declare("17", Project.kntrie() + SPARK);
    String path = "target/classes" + File.pathSeparator + project.build();

    List<Object> words = new ArrayList<>(List.of(command.tool("java"), "-cp", path));
    // spark-submit would open these for Spark's own needs.
    Stream.of("java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")
        .forEach(name -> words.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    words.addAll(
        List.of(
            "-Dspark.master=local[2]",
            "-Dspark.driver.host=127.0.0.1",
            "-Dspark.driver.bindAddress=127.0.0.1",
            "-Dspark.ui.enabled=false",
            // A local master would otherwise hand the tasks the very object that was broadcast.
            "-Dspark.storage.unrollMemoryThreshold=" + Long.MAX_VALUE / 2,
            "-Dspark.serializer=org.apache.spark.serializer." + serializer,
            "manual." + job.name()));
    assertThat(job.output()).isNotEmpty();
    assertThat(command.run(words.toArray())).containsSequence(job.output());
  }
}
