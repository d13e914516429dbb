package io.kntrie.manual;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A block of Java in the manual, as a class. A comment after a {@code println} is what it prints.
 *
 * @param output the lines that it should print; none if it is only compiled
 */
record Example(String name, String source, List<String> output) {
  static final Path ROOT = Path.of("..");

  private static final Pattern PRINTED = Pattern.compile("println\\(.*\\); +// (.*)");
  private static final String IMPORTS =
      """
      package manual;
      import io.kntrie.*;
      import io.kntrie.ip.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.atomic.*;
      import java.util.function.*;
      import java.io.IOException;
      """;

  static List<String> blocksOf(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  static List<Example> of(Path page) throws IOException {
    return of(page, "java");
  }

  static List<Example> of(Path page, String language) throws IOException {
    List<Example> examples = new ArrayList<>();
    for (String block : blocksOf(page, language)) {
      String name =
          "Example_" + page.getFileName().toString().replaceAll("\\W", "_") + examples.size();
      String imports =
          block.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"));
      String code =
          block.lines().filter(line -> !line.startsWith("import ")).collect(joining("\n"));
      String body =
          code.strip().startsWith("/**")
              ? code
              : "public static void main(String[] args) throws Exception {\n" + code + "\n}";
      examples.add(
          new Example(
              name,
              IMPORTS + imports + "\npublic class " + name + " {\n" + body + "\n}\n",
              PRINTED.matcher(code).results().map(line -> line.group(1).strip()).toList()));
    }
    return examples;
  }

  Path writeTo(Path folder) throws IOException {
    return Files.writeString(
        Files.createDirectories(folder.resolve("manual")).resolve(name + ".java"), source);
  }

  @Override
  public String toString() {
    return name;
  }
}
