package io.kntrie.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.cli.console.Streams;
import io.kntrie.ip.IpAddress;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IpCommandsTest {
  @TempDir Path folder;
  private Path list;

  @BeforeEach
  void writeList() throws IOException {
    list =
        Files.writeString(
            folder.resolve("list.csv"),
            "192.0.2.0/25,AA,\"one\ttwo\nC:\\\"\n192.0.2.128/25,BB\n192.0.2.128/25,BB,edge\n2001:db8::/32\n");
  }

  @Test
  void lookupPrintsFieldsWithEscapes() {
    assertThat(
            Tool.run("ip", "lookup", list, "::ffff:192.0.2.1", "192.0.2.200", "2001:db8::1", "::1")
                .out()
                .lines())
        .containsExactly(
            "::ffff:192.0.2.1\t192.0.2.0/25\tAA\tone\\ttwo\\nC:\\\\",
            "192.0.2.200\t192.0.2.128/25\tBB\tedge",
            "2001:db8::1\t2001:db8::/32",
            "::1\t-");
    assertThat(Tool.run("ip", "lookup", "--duplicates=first", list, "192.0.2.200").out().lines())
        .containsExactly("192.0.2.200\t192.0.2.128/25\tBB");
  }

  @Test
  void lookupReadsStandardInputUpToABadLine() {
    Tool result =
        Tool.piped("\uFEFF::1\r\n\r\n 2001:db8::1 \r\n010.0.0.1\r\n", "ip", "lookup", list);
    assertThat(result.out().lines()).containsExactly("::1\t-", "2001:db8::1\t2001:db8::/32");
    assertThat(result.err()).hasLineCount(1).contains("line 4", "leading zero");
    assertThat(result.status()).isOne();
  }

  @Test
  void aggregateMergesListsAndSkipsOnlyOnRequest() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "192.0.3.0-192.0.3.255\noops\n");
    Tool refused = Tool.run("ip", "aggregate", list, other);
    assertThat(refused.status()).isOne();
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).hasLineCount(1).contains("other.txt, line 2");

    Tool lenient = Tool.run("ip", "aggregate", "--skip-bad-lines", list, other);
    assertThat(lenient.out().lines()).containsExactly("192.0.2.0/23", "2001:db8::/32");
    assertThat(lenient.err()).contains("bad lines skipped: 1");
  }

  @Test
  void aCompiledTableGivesTheSameFields() {
    Path table = folder.resolve("list.iptable");
    assertThat(Tool.run("ip", "compile", list, "-o", table).out()).contains("3 prefixes");
    assertThat(Tool.run("ip", "lookup", table, "192.0.2.1", "192.0.2.200", "2001:db8::1", "::1"))
        .isEqualTo(
            Tool.run("ip", "lookup", list, "192.0.2.1", "192.0.2.200", "2001:db8::1", "::1"));
    assertThat(Tool.run("ip", "compile", list, "-o", list).err()).contains("would be overwritten");
  }

  @Test
  void aUsageErrorIsOneLine() {
    Tool result = Tool.run("ip", "lookup");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("LIST", "--help");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aggregateExcludesIntersectsAndCounts() throws IOException {
    Path out = file("out.txt", "192.0.2.64/26");
    Path within = file("within.txt", "192.0.2.0-192.0.2.199\n2001:db8::/127");
    assertThat(
            Tool.piped(
                    "10.0.0.1",
                    "ip",
                    "aggregate",
                    list,
                    "-",
                    "--exclude",
                    out,
                    "--intersect",
                    within,
                    "--ranges")
                .out()
                .lines())
        .containsExactly(
            "192.0.2.0-192.0.2.63", "192.0.2.128-192.0.2.199", "2001:db8::-2001:db8::1");
    assertThat(Tool.run("ip", "aggregate", list, "-6").out().lines())
        .containsExactly("2001:db8::/32");
    assertThat(Tool.run("ip", "aggregate", list, "-4", "--exclude", out, "--count").out().lines())
        .containsExactly("192");
    assertThat(Tool.run("ip", "aggregate", "-", "--exclude", "-").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--exclude", "--intersect"})
  void aggregateSaysThatAListAfterAnOptionWasAdded(String option) throws IOException {
    Path x = file("x.txt", "10.0.0.0/24");
    Path y = file("y.txt", "10.0.0.128/25\n10.0.1.0/25");
    Path z = file("z.txt", "10.0.1.0/24");
    Tool plain = Tool.run("ip", "aggregate", x, z, option, y);
    assertThat(plain.err()).isEmpty();
    Tool warned = Tool.run("ip", "aggregate", x, option, y, z);
    assertThat(warned.out()).isEqualTo(plain.out()).contains("10.0.1.");
    assertThat(warned.status()).isZero();
    assertThat(warned.err()).hasLineCount(1).startsWith(z + ": warning:").contains("added", option);
    assertThat(Tool.run("ip", "aggregate", option + "=" + y, z, x).err())
        .hasLineCount(2)
        .contains(z + ":", x + ":");
    assertThat(Tool.run("ip", "aggregate", option, y, x).err()).isEmpty();
    assertThat(Tool.run("ip", "aggregate", x, option, y, option, z).err()).isEmpty();
  }

  @Test
  void aListWithTwoReadingsNamesTheOptionThatSettlesIt() throws IOException {
    Path rules = file("rules.conf", "allow 192.0.2.0/24;\ndeny 198.51.100.0/24;\nexpires 1h;\n");
    assertThat(Tool.run("ip", "aggregate", rules).err()).hasLineCount(1).contains("--where");
    Tool denied = Tool.run("ip", "aggregate", rules, "--where", "deny");
    assertThat(denied.out().lines()).containsExactly("198.51.100.0/24");
    assertThat(denied.err()).contains("passed over: 1");
    assertThat(Tool.piped("::/1,8000::/1", "ip", "aggregate", "-", "--column", "2").out().lines())
        .containsExactly("8000::/1");
  }

  @Test
  void manyRowsOfOnePrefixKeepEachNewFieldOnce() throws IOException {
    List<String> fields = IntStream.range(0, 80_000).mapToObj(row -> "r" + row).toList();
    Path rows =
        file(
            "rows.csv",
            fields.stream()
                .map(field -> "::/0," + field + ",r0")
                .collect(Collectors.joining("\n")));
    assertThat(Tool.run("ip", "lookup", rows, "::1").out().strip())
        .isEqualTo("::1\t::/0\tr0\t" + String.join("\t", fields));
  }

  @Test
  void csvKeepsFormulasTextAndJsonKeepsThemAsTheyAre() throws IOException {
    Path owners =
        file(
            "owners.csv",
            "network,=org,lat\n::/1,\"=1+2,x\",-33.9\n::/1,@b,-33.9\n192.0.2.0/24,-2+3,+1\n");
    assertThat(
            Tool.run("ip", "lookup", owners, "--format", "csv", "::1", "192.0.2.1", "10.0.0.1")
                .out()
                .lines())
        .containsExactly(
            "address,prefix,'=org,lat",
            "::1,::/1,\"'=1+2,x | @b\",-33.9",
            "192.0.2.1,192.0.2.0/24,'-2+3,'+1",
            "10.0.0.1,,,");
    assertThat(
            Tool.run("ip", "lookup", owners, "--format", "json", "::1", "10.0.0.1")
                .out()
                .replace('"', '\'')
                .lines())
        .containsExactly(
            "{'address':'::1','prefix':'::/1','fields':{'=org':['=1+2,x','@b'],'lat':'-33.9'}}",
            "{'address':'10.0.0.1','prefix':null,'fields':{}}");
  }

  @Test
  void aListBecomesAMaxMindFileThatEveryCommandReads() throws IOException {
    Path geo =
        file(
            "geo.csv",
            "network,country.iso_code,asn,zip\n192.0.2.0/24,AA,64496,007\n2001:db8::/32,ZZ,64497,\n");
    Path database = folder.resolve("geo.mmdb");
    assertThat(Tool.run("ip", "compile", geo, "-o", database, "--nest", "--number", "asn").out())
        .contains("2 distinct records");
    try (var reader = new com.maxmind.db.Reader(database.toFile())) {
      assertThat(reader.get(IpAddress.parse("192.0.2.1").toInetAddress(), Object.class))
          .isEqualTo(Map.of("country", Map.of("iso_code", "AA"), "asn", 64_496L, "zip", "007"));
    }
    assertThat(Tool.run("ip", "aggregate", database).out().lines())
        .containsExactly("192.0.2.0/24", "2001:db8::/32");
    assertThat(Tool.run("ip", "lookup", database, "--format=csv", "192.0.2.1").out().lines())
        .containsExactly(
            "address,prefix,asn,country.iso_code,zip", "192.0.2.1,192.0.2.0/24,64496,AA,007");
    assertThat(
            Tool.piped(
                    "a 192.0.2.1\nb 2001:db8::1\n",
                    "ip",
                    "grep",
                    database,
                    "--where",
                    "country.iso_code=ZZ")
                .out())
        .isEqualTo("b 2001:db8::1\n");
    assertThat(
            Tool.piped(Files.readAllBytes(database), UTF_8, "ip", "aggregate", "-", "-4")
                .out()
                .lines())
        .containsExactly("192.0.2.0/24");
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.iptable", "list.mmdb"})
  void anEmptyListReplacesEntriesOnlyOnRequest(String name) throws IOException {
    Path retired = file("retired.txt", "; This feed is retired.\n");
    Path table = folder.resolve(name);
    Tool.run("ip", "compile", list, "-o", table);
    byte[] old = Files.readAllBytes(table);
    Tool refused = Tool.run("ip", "compile", retired, "-o", table);
    assertThat(refused.err()).contains("the list is empty", "--allow-empty");
    assertThat(refused.status()).isOne();
    assertThat(table).hasBinaryContent(old);
    assertThat(Tool.run("ip", "compile", retired, "-o", table, "--allow-empty").status()).isZero();
    assertThat(Tool.run("ip", "compile", retired, "-o", table).status()).isZero();
    assertThat(Tool.run("ip", "lookup", table, "192.0.2.1").out().lines())
        .containsExactly("192.0.2.1\t-");
    assertThat(Tool.run("ip", "lookup", file(name, ""), "192.0.2.1").err())
        .hasLineCount(1)
        .contains("it is empty");
  }

  @Test
  void runningOutOfHeapIsOneLine() {
    InputStream exhausting =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            throw new OutOfMemoryError("Java heap space");
          }
        };
    StringWriter err = new StringWriter();
    assertThat(
            Main.run(
                new Streams(exhausting, OutputStream.nullOutputStream(), false),
                new PrintWriter(err),
                "ip",
                "aggregate",
                "-"))
        .isOne();
    assertThat(err.toString()).hasLineCount(1).contains("-Xmx");
  }

  @Test
  void everyCommandTellsTheVersion() {
    assertThat(Tool.run("--version").out())
        .startsWith("kntrie ")
        .isEqualTo(Tool.run("ip", "grep", "--version").out());
  }
}
