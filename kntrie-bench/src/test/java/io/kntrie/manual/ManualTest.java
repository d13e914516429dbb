package io.kntrie.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles every example of the manual, runs those that print, and follows the links. */
class ManualTest {
  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Example.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md").map(Example.ROOT::resolve),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path page : pages()) {
      examples.addAll(Example.of(page));
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleCompilesAndPrintsWhatItSays(Example example, @TempDir Path folder)
      throws Exception {
    Example.compile(List.of(example), folder);
    if (!example.output().isEmpty()) {
      example.checkRun(folder);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    assertThat(Pattern.compile("]\\(([^):#]+)[)#]").matcher(Files.readString(page)).results())
        .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }
}
