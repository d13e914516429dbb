package io.kntrie.ip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lists among the test resources. */
final class ListCases {
  /**
   * In {@code kinds.txt}, each is a line {@code == TITLE}, a list, and checks of the form {@code
   * OPTION => NETWORKS} or {@code OPTION => ! MESSAGE}.
   */
  record Kind(String title, String list, List<String> checks) {}

  private ListCases() {}

  private static Path resource(String name) throws Exception {
    return Path.of(ListCases.class.getResource("lists/" + name).toURI());
  }

  static List<Path> samples() throws Exception {
    try (Stream<Path> files = Files.list(resource("reported"))) {
      return files.filter(file -> !file.toString().endsWith(".expected")).sorted().toList();
    }
  }

  static Stream<Kind> kinds() throws Exception {
    return Arrays.stream(Files.readString(resource("kinds.txt")).split("(?m)^== "))
        .skip(1)
        .map(
            text -> {
              List<String> checks = text.lines().filter(line -> line.contains("=> ")).toList();
              String list =
                  text.lines()
                      .skip(1)
                      .filter(line -> !checks.contains(line))
                      .collect(Collectors.joining("\n"));
              return new Kind(text.lines().findFirst().orElseThrow(), list, checks);
            });
  }

  static List<String> all() throws Exception {
    List<String> lists = new ArrayList<>(kinds().map(Kind::list).toList());
    for (Path sample : samples()) {
      lists.add(Files.readString(sample));
    }
    return lists;
  }

  static List<IpListEntry> entries(IpListReader reader, String text) throws IOException {
    List<IpListEntry> entries = new ArrayList<>();
    reader
        .forMerging()
        .read(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "list", entries::add);
    return entries;
  }

  static String networks(IpListReader reader, String text) throws IOException {
    return new IpPrefixSet(entries(reader, text).stream().map(IpListEntry::prefix).toList())
        .prefixes().stream().map(IpPrefix::toString).collect(Collectors.joining(" "));
  }
}
