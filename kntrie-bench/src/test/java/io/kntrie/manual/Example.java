package io.kntrie.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * A block of Java in the manual or the Javadoc, as a class. A comment after a {@code println} is
 * what it prints.
 *
 * @param output the lines that it should print
 */
record Example(String name, String source, List<String> output) {
  static final Path ROOT = Path.of("..");

  private static final Pattern PRINTED =
      Pattern.compile("(?:println\\(.*\\);|::println\\);?) +// (.*)");
  private static final String IMPORTS =
      """
      package manual;
      import io.kntrie.*;
      import io.kntrie.ip.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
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
      examples.add(of(name, block));
    }
    return examples;
  }

  /** A block of statements, or of members if it starts with Javadoc, with any imports. */
  static Example of(String name, String block) {
    String imports =
        block.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"));
    String code = block.lines().filter(line -> !line.startsWith("import ")).collect(joining("\n"));
    String body =
        code.strip().startsWith("/**")
            ? code
            : "public static void main(String[] args) throws Exception {\n" + code + "\n}";
    return new Example(
        name,
        IMPORTS + imports + "\npublic class " + name + " {\n" + body + "\n}\n",
        PRINTED.matcher(code).results().map(line -> line.group(1).strip()).toList());
  }

  /** Compiles examples into a folder, and fails with the compiler's messages. */
  static void compile(List<Example> examples, Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath(folder)));
    for (Example example : examples) {
      arguments.add(example.writeTo(folder).toString());
    }
    var messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  /** Runs it in the folder that it was compiled into, and checks what it prints. */
  void checkRun(Path folder) throws IOException, InterruptedException {
    Command command = new Command(folder, Command.OWN_JDK);
    assertThat(command.run(command.tool("java"), "-cp", classPath(folder), "manual." + name))
        .containsExactlyElementsOf(output);
  }

  private static String classPath(Path folder) {
    return folder + File.pathSeparator + System.getProperty("java.class.path");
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
