package io.kntrie.bench.ip;

import io.kntrie.bench.text.Text;
import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListReader;
import io.kntrie.ip.IpPrefixMap;
import io.kntrie.ip.IpTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads lists, and the reading itself. */
final class ListOptions {
  /** What becomes of the fields when a prefix is listed again. */
  enum Duplicates {
    MERGE,
    FIRST,
    LAST
  }

  @Spec CommandSpec spec;

  @Option(
      names = "--skip-bad-lines",
      description = "Skips and counts bad lines instead of failing.")
  boolean skipBadLines;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "The encoding of lists that are not UTF-8 or UTF-16, such as windows-1252.")
  Charset charset = StandardCharsets.UTF_8;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description =
          "For a repeated prefix: merge (the default) appends the fields that are new; first and last keep one row.")
  Duplicates duplicates = Duplicates.MERGE;

  void read(List<Path> lists, Consumer<IpListEntry> action) throws IOException {
    IpListReader reader = new IpListReader().withCharset(charset);
    for (Path list : lists) {
      if (IpTable.isTableFile(list)) {
        throw new IOException(list + ": it is a compiled table, which only 'ip lookup' reads");
      }
      long skipped =
          (skipBadLines ? reader.skippingBadLines() : reader).read(list, action).skippedLines();
      if (skipped > 0) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(Text.format("%s: bad lines skipped: %,d", list, skipped));
        err.flush();
      }
    }
  }

  /** The fields of each prefix. {@code progress} is told of each entry. */
  IpPrefixMap<List<String>> readFields(List<Path> lists, Runnable progress) throws IOException {
    IpPrefixMap<List<String>> map = new IpPrefixMap<>();
    Map<List<String>, List<String>> distinct = new HashMap<>();
    read(
        lists,
        entry -> {
          map.merge(
              entry.prefix(),
              distinct.computeIfAbsent(entry.fields(), fields -> fields),
              this::combine);
          progress.run();
        });
    return map;
  }

  private List<String> combine(List<String> earlier, List<String> later) {
    if (duplicates != Duplicates.MERGE) {
      return duplicates == Duplicates.FIRST ? earlier : later;
    }
    List<String> merged = new ArrayList<>(earlier);
    later.stream().filter(field -> !earlier.contains(field)).forEach(merged::add);
    return merged;
  }
}
