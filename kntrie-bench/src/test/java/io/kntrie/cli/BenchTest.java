package io.kntrie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  @TempDir Path folder;

  @Test
  void aRunIsSavedReportedAndDrawnWithTheUsersFileName() throws Exception {
    Path keys = Files.writeString(folder.resolve("=a&b.txt"), "1\n5\n9\n");
    Path saved = folder.resolve("results.csv");
    Tool run =
        Tool.run(
            "bench",
            "--ops=get",
            "--keys",
            keys,
            "--maps=trie,treemap",
            "--millis=1",
            "--save",
            saved);
    assertThat(run.out()).containsPattern("get, =a&b.txt, 3 \\| [\\d.,]+ \u00B1 .*x\\) \\|");
    assertThat(Files.readString(saved)).contains(",'=a&b.txt,");

    Tool report = Tool.run("report", saved, "--charts", folder);
    assertThat(report.status()).isZero();
    assertThat(run.out()).endsWith(report.out());
    var chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("get.svg").toFile());
    assertThat(chart.getDocumentElement().getTextContent())
        .contains("=a&b.txt", "kntrie", "TreeMap");
  }

  @Test
  void aForeignFileIsNeitherReportedNorOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.csv"), "id\n1\n");
    assertThat(Tool.run("report", file).err()).hasLineCount(1).contains("not written by");
    assertThat(Tool.run("bench", "--save", file).err()).hasLineCount(1).contains("not written by");
    assertThat(file).hasContent("id\n1\n");
  }

  @Test
  void aChoiceThatNoMapOffersIsAnError() {
    assertThat(Tool.run("bench", "--ops=floor", "--maps=hashmap").err())
        .contains("FLOOR is offered by none of [HASHMAP]");
    assertThat(Tool.run("bench", "--workloads=timers", "--maps=roaring").status()).isEqualTo(1);
  }

  @Test
  void routesNeedATable() {
    assertThat(Tool.run("bench", "--ip=match").err()).hasLineCount(1).contains("--table");
  }

  @Test
  void anArchiveOfSetsIsWeighedAndCombined() throws IOException {
    Path archive = folder.resolve("few.zip");
    try (var zip = FileSystems.newFileSystem(archive, Map.of("create", "true"))) {
      Files.writeString(zip.getPath("a.txt"), "1,2,3\n");
      Files.writeString(zip.getPath("._a.txt"), "metadata");
      Files.writeString(zip.getPath("b.txt"), "3,4\n");
    }
    assertThat(Tool.run("bench", "--sets", archive, "--millis=1").out())
        .containsPattern("few +5 ")
        .containsPattern("union, few \\| [\\d.,]+ .*x\\)")
        .containsPattern("intersection, few \\| [\\d.,]+ .*x\\)");
    assertThat(Tool.run("bench", "--sets", Files.writeString(folder.resolve("a.txt"), "1")).err())
        .contains("neither a whole ZIP archive nor a folder");
  }

  @Test
  void threadsShareAMap() {
    assertThat(Tool.run("bench", "--threads=0").err()).contains("--threads must be at least 1");
    assertThat(Tool.run("bench", "--threads=2", "--sizes=100", "--millis=1").out())
        .contains("kntrie, concurrent | ConcurrentSkipListMap")
        .containsPattern("10% writes, random, 100 \\| [\\d.,]+ .*x\\)")
        .containsPattern("shared log, floor, 100 \\| [\\d.,]+ .*x\\)");
  }
}
