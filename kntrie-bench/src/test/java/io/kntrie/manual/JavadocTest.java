package io.kntrie.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the libraries' Javadoc, generated too, is complete, and runs its examples. */
class JavadocTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)<pre>\\{@code\\R(.*?)}</pre>");
  private static final Pattern WRITES = Pattern.compile("\\.write\\w*\\(");

  private static ApiSources api;

  @BeforeAll
  static void readSources() throws IOException {
    api =
        new ApiSources(
            Stream.of(
                    "kntrie-core/src/main/java",
                    "kntrie-core/target/generated-sources/variants",
                    "kntrie-ipv6/src/main/java")
                .map(Example.ROOT::resolve)
                .toList());
  }

  @AfterAll
  static void closeSources() throws IOException {
    api.close();
  }

  private static List<String> blocksOf(Element element) {
    return BLOCK
        .matcher(api.javadocOf(element))
        .results()
        .map(block -> block.group(1).stripIndent())
        .toList();
  }

  /** Abstract classes are public only for reflection, and other packages only for frameworks. */
  private static boolean isMain(TypeElement type) {
    return type.getEnclosingElement().toString().matches("io\\.kntrie(\\.ip)?")
        && !(type.getKind().isClass() && type.getModifiers().contains(Modifier.ABSTRACT));
  }

  @Test
  void eachMainTypeHasAnExample() {
    List<TypeElement> main = api.types().stream().filter(JavadocTest::isMain).toList();
    assertThat(main)
        .map(TypeElement::toString)
        .contains("io.kntrie.LongTrieSet", "io.kntrie.Int2IntTrieMap", "io.kntrie.ip.ValueCodec");
    assertThat(main).filteredOn(type -> blocksOf(type).isEmpty()).isEmpty();
  }

  @Test
  void eachPublicMethodHasJavadocOrInheritsIt() {
    assertThat(api.undocumented()).isEmpty();
  }

  @Test
  void aMethodWithoutJavadocIsFound(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("Sample.java"),
        """
        package sample;
        public class Sample {
          public interface Base {
            /** Has text. */
            void told();
            void untold();
          }
          public record Pair(int left) implements Base {
            public Pair(long wide) { this((int) wide); }
            public void told() {}
            public void untold() {}
            public String toString() { return ""; }
            void hidden() {}
          }
        }
        """);
    try (ApiSources sample = new ApiSources(List.of(folder))) {
      assertThat(sample.undocumented())
          .containsExactlyInAnyOrder(
              "Sample.Sample()", "Base.untold()", "Pair.Pair(long)", "Pair.untold()");
    }
  }

  /**
   * One program calls them all, each under its name, since a JVM for each would be slow. One that
   * names a file but writes none is only compiled, unless it says what it prints.
   */
  @Test
  void theExamplesCompileAndPrintWhatTheySay(@TempDir Path folder) throws Exception {
    List<Example> examples = new ArrayList<>();
    StringBuilder calls = new StringBuilder();
    List<String> output = new ArrayList<>();
    for (Element element : api.elements().toList()) {
      for (String block : blocksOf(element)) {
        Example example = Example.of(nameOf(element) + "_" + examples.size(), block);
        examples.add(example);
        boolean needsFile = block.contains("Path.of(") && !WRITES.matcher(block).find();
        if (!needsFile || !example.output().isEmpty()) {
          calls.append("System.out.println(\"%1$s\"); %1$s.main(args);".formatted(example.name()));
          output.add(example.name());
          output.addAll(example.output());
        }
      }
    }
    assertThat(output).isNotEmpty();
    Example all = new Example("All", Example.of("All", calls.toString()).source(), output);
    examples.add(all);
    Example.compile(examples, folder);
    all.checkRun(folder);
  }

  private static String nameOf(Element element) {
    return element instanceof TypeElement
        ? element.getSimpleName().toString()
        : nameOf(element.getEnclosingElement());
  }
}
