package io.kntrie.ip;

import static io.kntrie.ip.ListCases.entries;
import static io.kntrie.ip.ListCases.networks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A dialect can be seen and named, and the advice of a refusal can be followed. */
class ListDialectTest {
  private static final int MOST_STEPS = 3;

  private static String outcome(IpListReader reader, String list) throws IOException {
    try {
      return entries(reader, list).toString();
    } catch (IpListException refused) {
      return "refused at " + refused.line();
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ip.ListCases#all")
  void theDetectedDialectReadsTheSameWhenItIsNamed(String list) throws IOException {
    List<IpListDialect> seen = new ArrayList<>();
    String detected = outcome(new IpListReader().reportingDialect(seen::add), list);
    if (seen.isEmpty()) {
      assertThat(detected).as("a failed download").startsWith("refused");
      return;
    }
    IpListDialect named = IpListDialect.parse(seen.get(0).toString());
    assertThat(seen).containsExactly(named);
    assertThat(outcome(new IpListReader().withDialect(named), list)).as(list).isEqualTo(detected);
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ip.ListCases#all")
  void eachOptionThatARefusalNamesLeadsToEntries(String list) throws IOException {
    follow(new IpListReader(), list, "");
  }

  private static void follow(IpListReader reader, String list, String steps) throws IOException {
    try {
      List<IpListEntry> entries =
          entries(
              reader.spellingOptions((method, argument) -> "\0" + method + " " + argument + "\0"),
              list);
      assertThat(steps.isEmpty() || !entries.isEmpty()).as(list + steps).isTrue();
    } catch (IpListException refused) {
      String[] parts = refused.getMessage().split("\0", -1);
      String where = list + steps + "\n" + refused.getMessage();
      assertThat(steps.isEmpty() || parts.length > 1).as(where).isTrue();
      assertThat(steps.lines().count()).as(where).isLessThanOrEqualTo(MOST_STEPS);
      for (int index = 1; index < parts.length; index += 2) {
        String[] option = parts[index].split(" ", 2);
        IpListReader advised =
            switch (option[0]) {
              case "withColumn" -> reader.withColumn(option[1]);
              case "where" -> reader.where(option[1]);
              case "whereNot" -> reader.whereNot(option[1]);
              default -> reader.withDialect(IpListDialect.parse(option[1]));
            };
        follow(advised, list, steps + "\n" + parts[index]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      192.0.2.0/24 => plain 1:network
      192.0.2.0 24 => plain 1:network 2:length
      Our ranges~end;start;gateway~::7;::4;::9 => table separator=semicolon titles=1 header=yes 1:end 2:start 3:gateway
      a|192.0.2.0/24 => table separator=bar text=skip 2:network
      Lab:192.0.2.0-192.0.2.9 => table separator=colon text=skip 2:network
      nic|AA|ipv4|192.0.2.0|192|20200101|allocated => delegated
      route 192.0.2.0/24 via 192.0.2.1; => statements route:network via:gateway
      [{"our net":"::/64","hop":"::1"}] => json our%20net:address hop:host
      """)
  void aDialectPrintsAsOneLine(String list, String line) throws IOException {
    List<String> seen = new ArrayList<>();
    entries(
        new IpListReader().reportingDialect(dialect -> seen.add(dialect.toString())),
        list.replace('~', '\n'));
    assertThat(seen).containsExactly(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      csv => "csv" is no syntax
      table separator=, => separator=(comma|
      table header=true => header=(yes|no)
      table titles=-1 => titles=N
      table 1:net => "net" is no role
      table 1:network 1:field => repeats
      json header=yes => option of json, which has none
      mmdb a:network => "a:network" is no NAME:ROLE
      """)
  void aWrongDialectNamesTheCause(String line, String cause) {
    assertThatThrownBy(() -> IpListDialect.parse(line))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void whatComesAfterTheSampleIsReadByTheDialectOrRefused() throws IOException {
    IpListReader reader = new IpListReader();
    String hosts = "192.0.2.7\n".repeat(2000);
    assertThat(
            networks(reader, hosts + "10.0.0.0 255.0.0.0\n::1 ; REF\n198.51.100.0 198.51.100.255"))
        .isEqualTo("10.0.0.0/8 192.0.2.7/32 198.51.100.0/24 ::1/128");
    assertThatThrownBy(() -> networks(reader, hosts + "10.0.0.0 8"))
        .hasMessageContainingAll("line 2001", "2:field", "2:length");
    assertThatThrownBy(() -> networks(reader, hosts + "10.0.0.1,10.9.0.4"))
        .hasMessageContainingAll("line 2001", "several networks");
    assertThat(networks(reader, "10.0.0.7\t3\n".repeat(2000) + "192.0.2.0\t192.0.2.255"))
        .isEqualTo("10.0.0.7/32 192.0.2.0/24");
    assertThat(
            networks(
                reader,
                "name,network,note\n" + "n,::1,x\n".repeat(2000) + "n,192.0.2.0,255.255.255.0"))
        .isEqualTo("192.0.2.0/24 ::1/128");
    String records = "{\"ip\":\"::1\"}\n".repeat(20_000);
    assertThat(networks(reader, records + "{\"cidr\":\"::2/127\",\"seen\":\"::9\"}"))
        .isEqualTo("::1/128 ::2/127");
    assertThatThrownBy(() -> networks(reader, records + "{\"src\":\"::3\",\"dst\":\"::4\"}"))
        .hasMessageContainingAll("line 20001", "several networks");
    String peers = "neighbor 192.0.2.7\n";
    assertThat(networks(reader, peers.repeat(2000) + "network 10.0.0.0/8")).isEqualTo("10.0.0.0/8");
    assertThatThrownBy(() -> networks(reader, peers.repeat(11_000) + "network 10.0.0.0/8"))
        .hasMessageContainingAll("line 11001", "withColumn(\"network\")");
  }

  @Test
  void whatIsLeftOutIsReportedUnderItsRole() throws IOException {
    List<String> leftOut = new ArrayList<>();
    IpListReader reader =
        new IpListReader()
            .reportingLeftOut(
                each -> leftOut.add(each.line() + " " + each.role() + " " + each.text()));
    entries(
        reader.whereNot("old"),
        """
        # was 10.0.0.0/8
        network,netmask,gateway,peer,note
        192.0.2.0/24,255.255.255.0,192.0.2.1,::1,see http://10.0.0.1:80/
        ::ffff:0:0/96,,,,
        10.1.0.0/16,,,,old
        """);
    assertThat(leftOut)
        .containsExactly(
            "1 comment 10.0.0.0/8",
            "3 mask 255.255.255.0",
            "3 gateway 192.0.2.1",
            "3 peer ::1",
            "3 field 10.0.0.1",
            "4 mapped ::ffff:0:0/96",
            "5 filtered 10.1.0.0/16");
  }

  @Test
  void theManualsRowsHaveItsDialects() throws IOException {
    Pattern example =
        Pattern.compile(
            "(?m)^\\| `((?:plain|table|delegated|statements|json)[^`]*)` \\| `([^`]*)` \\|");
    var examples =
        example.matcher(Files.readString(Path.of("../docs/ip-lists.md"))).results().toList();
    assertThat(examples).hasSizeGreaterThan(9);
    for (var each : examples) {
      List<String> seen = new ArrayList<>();
      entries(
          new IpListReader().reportingDialect(dialect -> seen.add(dialect.toString())),
          each.group(2).replace("\\|", "|").replace('\u21E5', '\t'));
      assertThat(seen).containsExactly(each.group(1));
    }
  }
}
