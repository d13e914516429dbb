package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code footprint} says of the maps of {@link DumpedOddities}, and of damaged dumps. */
class DumpFieldsTest {
  private static Path dump;
  private static Map<String, JsonNode> rows;

  @TempDir Path folder;

  @BeforeAll
  static void dumpTheProgram(@TempDir Path shared) throws Exception {
    dump = shared.resolve("odd.hprof");
    // The young generation is so large that nothing collects the garbage.
    Dumps.run(List.of("-Xmn256m"), DumpedOddities.class, dump.toString());
    rows = Dumps.rows(dump, DumpedOddities.class);
  }

  private static String text(String field, String column) {
    return rows.get(field).get(column).asText();
  }

  private static long number(String field, String column) {
    return rows.get(field).get(column).asLong();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PLAIN              | TreeMap<Long>                             | 1 | 200
          PER_THREAD         | TreeMap<Long> in ThreadLocal              | 1 | 200
          locked             | TreeMap<Long> in synchronizedNavigableMap | 1 | 200
          checked            | HashMap<Long> in unmodifiableMap          | 1 | 200
          fromMap            | ConcurrentHashMap<Long> in newSetFromMap  | 1 | 200
          lockedSet          | HashSet<Long> in synchronizedSet          | 1 | 200
          treeSet            | TreeSet<Long>                             | 1 | 200
          skipListSet        | ConcurrentSkipListSet<Long>               | 1 | 200
          current            | TreeMap<Long> in AtomicReference          | 1 | 200
          array[]            | TreeMap<Long>                             | 3 | 400
          byName[]           | TreeMap<Long>                             | 1 | 200
          twoLevels          | TreeMap<Long>                             | 1 | 200
          twoLevels[]        | HashSet<Long>                             | 1 | 200
          treeBins           | HashMap<Long>                             | 1 | 200
          concurrentTreeBins | ConcurrentHashMap<Long>                   | 1 | 200
          resizing           | ConcurrentHashMap<Long>                   | 1 | 192
          (local variables)  | ConcurrentSkipListMap<Long>               | 1 | 200
          """)
  void findsTheHolder(String field, String kind, int maps, int entries) {
    assertThat(rows).containsKey(field);
    assertThat(text(field, "kind")).isEqualTo(kind);
    assertThat(number(field, "maps")).isEqualTo(maps);
    assertThat(number(field, "entries")).isEqualTo(entries);
  }

  @Test
  void leavesOutWhatIsSharedEmptyUnreachableOrATrie() {
    assertThat(rows)
        .doesNotContainKeys("plainAgain", "VIEW_OF_PLAIN", "KEYS_OF_PLAIN[]", "empty", "trie")
        .doesNotContainKey("byName");
    assertThat(rows.keySet()).noneMatch(field -> field.contains("Garbage"));
  }

  @ParameterizedTest
  @CsvSource({
    "lambda, a trie refuses the comparator",
    "linked, a trie would change the order",
    "subclass, a trie cannot be subclassed",
    "nullKey, a trie takes no null key",
    "mixed, the keys are of several types",
    "single, a trie would cost memory"
  })
  void saysWhyAMapShouldStay(String field, String reason) {
    assertThat(text(field, "keep_because")).isEqualTo(reason);
    assertThat(rows.get(field).get("write").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          natural     | TreeMap<Long, String>               | Long2ObjectTrieMap.newTreeMap()
          reversed    | TreeMap<Long, String>               | Long2ObjectTrieMap.newTreeMap(Comparator.reverseOrder())
          unsigned    | NavigableMap<Long, String>          | new Long2ObjectTrieMap<>(KeyOrder.UNSIGNED_DESCENDING)
          guava       | ConcurrentSkipListMap<Long, String> | ConcurrentLong2ObjectTrieMap.newSkipListMap(KeyOrder.SIGNED_DESCENDING)
          treeSet     | TreeSet<Long>                       | new LongTrieSet(KeyOrder.SIGNED_DESCENDING).asTreeSet()
          skipListSet | NavigableSet<Long>                  | new ConcurrentLongTrieSet()
          resizing    | ConcurrentMap<Long, String>         | new ConcurrentLong2ObjectTrieMap<>()
          """)
  void theLineCompiles(String field, String declared, String line) throws IOException {
    assertThat(text(field, "write")).isEqualTo(line);
    Path source =
        Files.writeString(
            folder.resolve("Swapped.java"),
            "import io.kntrie.*; import java.util.*; import java.util.concurrent.*;"
                + ("class Swapped { " + declared + " field = " + line + "; }"));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cachedBoxes", "sharedBoxes"})
  void boxesThatStayAreNoSaving(String field) {
    assertThat(number("natural", "bytes_now") - number(field, "bytes_now"))
        .isBetween(23L * DumpedOddities.SIZE, 24L * DumpedOddities.SIZE);
    assertThat(text(field, "notes")).contains("cached or shared");
  }

  @Test
  void theLargestSavingComesFirstAndTheTotalLast() {
    assertThat(
            rows.values().stream()
                .map(row -> row.get("bytes_saved").asLong(Long.MIN_VALUE))
                .toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(Tool.run("footprint", dump).out())
        .contains("references of 4 bytes", "A hash table reads faster", "keep: a trie refuses")
        .containsPattern("\\R  total +\\d+ +[\\d,]+( +0\\.\\d\\d){3}\\R\\R");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "json"})
  void printsNoDataAndNoControlCharacters(String format) throws IOException {
    String bytes = Files.readString(dump, ISO_8859_1).replace("twoLevels", "two\033[2J\n!");
    Path renamed = Files.writeString(folder.resolve("renamed.hprof"), bytes, ISO_8859_1);
    assertThat(Tool.run("footprint", renamed, "--format", format).out())
        .contains("u001B[2J")
        .doesNotContain("\033", DumpedOddities.SECRET, "7654321", "7,654,321");
  }

  @Test
  void aNameIsNoFormulaInCsv() throws IOException {
    String bytes =
        Files.readString(dump, ISO_8859_1).replace("io/kntrie/cli/Dumped", "=1+ntrie/cli/Dumped_");
    Path renamed = Files.writeString(folder.resolve("renamed.hprof"), bytes, ISO_8859_1);
    assertThat(Tool.run("footprint", renamed, "--format", "csv").out())
        .startsWith("field,kind,maps,entries,typical_size,bytes_now,bytes_after,bytes_saved,")
        .contains("\n'=1+ntrie.cli.")
        .containsPattern("\\.single,.*,-\\d+,");
  }

  private static byte[] gzipInMembers(byte[] bytes) throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int from = 0; from < bytes.length; from += 1 << 20) {
      try (GZIPOutputStream member = new GZIPOutputStream(members)) {
        member.write(bytes, from, Math.min(1 << 20, bytes.length - from));
      }
    }
    return members.toByteArray();
  }

  @Test
  void readsGzipUnderAnyNameAndLeavesNothingBeside() throws IOException {
    Path packed = Files.write(folder.resolve("keys.txt"), gzipInMembers(Files.readAllBytes(dump)));
    assertThat(Dumps.rows(packed, DumpedOddities.class)).isEqualTo(rows);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(packed);
    }
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    Tool result = Tool.run("footprint", Files.write(folder.resolve("bad.hprof"), bytes));
    assertThat(result.status()).isOne();
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).hasLineCount(1).contains("bad.hprof: ", cause);
  }

  @Test
  void aBadFileGetsOneLine() throws IOException {
    byte[] whole = Files.readAllBytes(dump);
    // The last record, of 9 bytes, says that the dump is complete.
    for (int length : new int[] {15, 31, 5000, whole.length / 2, whole.length - 9}) {
      assertRefused(Arrays.copyOf(whole, length), "is cut");
    }
    assertRefused(Arrays.copyOf(gzipInMembers(Arrays.copyOf(whole, 100_000)), 9000), "is cut");
    assertRefused(new byte[0], "it is empty");
    assertRefused("1\n2\n3\n".getBytes(UTF_8), "no heap dump");
    Arrays.fill(whole, whole.length - 500_000, whole.length - 9, (byte) 0x77);
    assertRefused(whole, "the heap dump is");
  }

  @Test
  void theOptionsForKeysAreRefused() {
    assertThat(Tool.run("footprint", dump, "--group-by", "1").err())
        .hasLineCount(1)
        .contains("is a heap dump");
  }
}
