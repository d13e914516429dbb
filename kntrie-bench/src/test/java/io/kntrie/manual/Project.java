package io.kntrie.manual;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A user's Maven project, outside the checkout. It needs the installed jars. */
record Project(Command command) {
  static String resource(String name) throws IOException {
    try (InputStream in = Project.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** The README's dependency lines. */
  static String kntrie() throws IOException {
    return Example.blocksOf(Example.ROOT.resolve("README.md"), "xml").get(0);
  }

  Path sources() {
    return command.folder().resolve("src/main/java");
  }

  void declare(String release, String dependencies) throws IOException {
    Files.writeString(
        command.folder().resolve("pom.xml"),
        resource("pom.xml").replace("RELEASE", release).replace("DEPENDENCIES", dependencies));
  }

  /** Compiles it, and returns the path of the dependencies. */
  String build() throws IOException, InterruptedException {
    command.run(
        "mvn",
        "-B",
        "-q",
        "-Dmaven.repo.local=" + System.getProperty("localRepository"),
        "compile",
        "dependency:build-classpath",
        "-Dmdep.outputFile=jars");
    return Files.readString(command.folder().resolve("jars"));
  }
}
