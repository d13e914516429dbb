package io.kntrie.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Builds a new user's project, outside the checkout, from the README's dependency lines and
 * examples. It needs the installed jars, and runs only when named: see CONTRIBUTING.md.
 */
class ConsumerIT {
  private static final Path README = Example.ROOT.resolve("README.md");

  @TempDir Path folder;

  static Stream<Path> jdks() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("kntrie.jdks", Command.OWN_JDK.toString()))
        .map(Path::of);
  }

  static Stream<Arguments> setUps() {
    return jdks()
        .flatMap(jdk -> Stream.of("fastutil-core", "fastutil").map(jar -> Arguments.of(jdk, jar)));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void theReadmeWorksOnTheClassPathAndTheModulePath(Path jdk, String fastutil) throws Exception {
    Command command = new Command(folder, jdk);
    Project project = new Project(command);
    String release = command.run(command.tool("javac"), "--version").get(0).split("[ .]", -1)[1];
    Path sources = project.sources();
    List<Example> examples = new ArrayList<>(Example.of(README));
    assertThat(examples).isNotEmpty().noneMatch(example -> example.output().isEmpty());
    if (Integer.parseInt(release) >= 21) {
      examples.add(
          new Example("Sequenced", Project.resource("Sequenced.java"), List.of("as TreeMap")));
    }
    for (Example example : examples) {
      example.writeTo(sources);
    }
    project.declare(release, dependencies(fastutil));

    String jars = project.build();
    assertThat(
            Pattern.compile(File.pathSeparator)
                .splitAsStream(jars)
                .map(jar -> new File(jar).getName().replaceAll("-\\d.*", "")))
        .containsExactlyInAnyOrder("kntrie-core", "kntrie-ipv6", fastutil, "fastcsv", "jspecify");
    String path = "target/classes" + File.pathSeparator + jars;
    for (Example example : examples) {
      assertThat(command.run(command.tool("java"), "-cp", path, "manual." + example.name()))
          .isEqualTo(example.output());
    }

    String descriptor =
        Example.blocksOf(Example.ROOT.resolve("docs/migrating.md"), "module").get(0);
    Files.writeString(
        sources.resolve("module-info.java"),
        descriptor.replace("fastutil.core", fastutil.replace('-', '.')));
    project.build();
    for (Example example : examples) {
      assertThat(
              command.run(command.tool("java"), "-p", path, "-m", "app/manual." + example.name()))
          .isEqualTo(example.output());
    }
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void readingMaxMindFilesNeedsOneMoreDependency(Path jdk) throws Exception {
    Command command = new Command(folder, jdk);
    Project project = new Project(command);
    Example example = Example.of(Example.ROOT.resolve("docs/mmdb.md")).get(0);
    example.writeTo(project.sources());
    String descriptor =
        Example.blocksOf(Example.ROOT.resolve("docs/migrating.md"), "module").get(0);
    Files.writeString(
        project.sources().resolve("module-info.java"),
        descriptor.replace("}", "requires com.maxmind.db; }"));
    project.declare(
        "17",
        Project.kntrie()
            + "<dependency><groupId>com.maxmind.db</groupId><artifactId>maxmind-db</artifactId><version>4.2.0</version></dependency>");
    String path = "target/classes" + File.pathSeparator + project.build();
    assertThat(command.run(command.tool("java"), "-cp", path, "manual." + example.name()))
        .isEqualTo(
            command.run(command.tool("java"), "-p", path, "-m", "app/manual." + example.name()))
        .isEqualTo(example.output());
  }

  private static String dependencies(String fastutil) throws IOException {
    String lines = Project.kntrie();
    return fastutil.equals("fastutil-core")
        ? lines
        : lines.replace(
                "</dependency>",
                "<exclusions><exclusion><groupId>it.unimi.dsi</groupId><artifactId>fastutil-core</artifactId></exclusion></exclusions></dependency>")
            + "<dependency><groupId>it.unimi.dsi</groupId><artifactId>fastutil</artifactId><version>8.5.12</version></dependency>";
  }
}
