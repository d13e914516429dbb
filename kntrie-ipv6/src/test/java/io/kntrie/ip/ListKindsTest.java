package io.kntrie.ip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists in the shapes that programs write: which networks each gives, or why it is refused. */
class ListKindsTest {
  private static String networks(IpListReader reader, String text) throws IOException {
    return ListCases.networks(reader, text);
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ip.ListCases#samples")
  void aSampleGivesItsNetworksHoweverItWasSaved(Path file) throws IOException {
    String text = Files.readString(file);
    String name = file.getFileName().toString();
    for (String saved :
        List.of(text, "\uFEFF" + text.replace("\n", "\r\n"), "# A note\n\n" + text.strip())) {
      if (name.startsWith("refused") || name.equals("either-hosts-allow-trailing-dot.txt")) {
        assertThatThrownBy(() -> networks(new IpListReader(), saved))
            .isInstanceOf(IpListException.class);
      } else if (name.equals("either-junos-interface-address.conf")) {
        List<String> leftOut = new ArrayList<>();
        assertThat(
                networks(
                    new IpListReader()
                        .reportingLeftOut(each -> leftOut.add(each.role() + " " + each.text())),
                    saved))
            .isEqualTo("198.51.100.0/25");
        assertThat(leftOut).containsExactly("host 192.0.2.5/24", "gateway 192.0.2.1");
      } else {
        assertThat(networks(new IpListReader(), saved))
            .isEqualTo(String.join(" ", Files.readAllLines(Path.of(file + ".expected"))));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ip.ListCases#kinds")
  void aKindOfListGivesItsNetworksOrIsRefused(ListCases.Kind kind) throws IOException {
    assertThat(kind.checks()).isNotEmpty();
    for (String check : kind.checks()) {
      String[] sides = check.split(" ?=> ", 2);
      String[] option = sides[0].split(" ", 2);
      IpListReader reader =
          switch (option[0]) {
            case "column" -> new IpListReader().withColumn(option[1]);
            case "where" -> new IpListReader().where(option[1]);
            case "not" -> new IpListReader().whereNot(option[1]);
            case "dialect" -> new IpListReader().withDialect(IpListDialect.parse(option[1]));
            default -> new IpListReader();
          };
      if (sides[1].startsWith("! ")) {
        assertThatThrownBy(() -> networks(reader, kind.list()), kind.toString())
            .isInstanceOf(IpListException.class)
            .hasMessageContainingAll(sides[1].substring(2).split(" … "));
      } else {
        assertThat(networks(reader, kind.list())).as(kind.toString()).isEqualTo(sides[1]);
      }
    }
  }

  @Test
  void aRuleGivesItsOtherWordsAsFieldsAndOtherLinesAreCounted() throws IOException {
    List<IpListEntry> entries = new ArrayList<>();
    List<Long> passed = new ArrayList<>();
    new IpListReader()
        .reportingPassedLines(passed::add)
        .read(
            new ByteArrayInputStream(
                "/ip firewall address-list\nadd list=lab address=192.0.2.0/24 comment=\"was 10.0.0.0/8\""
                    .getBytes(UTF_8)),
            "list",
            entries::add);
    assertThat(entries)
        .containsExactly(
            new IpListEntry(
                IpPrefix.parse("192.0.2.0/24"),
                List.of("add", "lab", "address", "was 10.0.0.0/8"),
                List.of("", "list", "", "comment"),
                2));
    assertThat(passed).containsExactly(1L);
  }

  @Test
  void aTableThatAllowsAndDeniesServesACallerWhoReadsItsFields() throws IOException {
    List<String> actions = new ArrayList<>();
    new IpListReader()
        .read(
            new ByteArrayInputStream("network,action\n::1,allow\n::2,deny".getBytes(UTF_8)),
            "list",
            entry -> actions.add(entry.field("action")));
    assertThat(actions).containsExactly("allow", "deny");
  }

  /** JSON of a start and so many members, which it counts as they are read. */
  private static InputStream json(
      String start, IntFunction<String> member, int count, String end, AtomicInteger read) {
    Stream<String> parts =
        Stream.concat(
            IntStream.range(0, count)
                .peek(read::set)
                .mapToObj(i -> (i == 0 ? start : ",") + member.apply(i)),
            Stream.of(end));
    Iterator<String> each = parts.iterator();
    return new InputStream() {
      private InputStream part = InputStream.nullInputStream();

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0];
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        if (part.available() == 0 && each.hasNext()) {
          part = new ByteArrayInputStream(each.next().getBytes(UTF_8));
        }
        return part.read(bytes, offset, length);
      }
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"prefixes\":[|\"%s\"|],\"at\":1}",
        "{|\"%s\":{\"asn\":1}|}",
        "{|\"of %1$s\":\"%1$s\"|}",
        "[|\"%s\"|]",
        "{\"ranges\":[|[\"%1$s\",\"%1$s\"]|]}"
      })
  void theNetworksOfOneJsonValueAreHandedOverAsTheyCome(String start, String member, String end)
      throws IOException {
    AtomicInteger read = new AtomicInteger();
    AtomicInteger taken = new AtomicInteger();
    new IpListReader()
        .read(
            json(start, i -> member.formatted(IpAddress.ofV4(i)), 60_000, end, read),
            "list",
            entry -> {
              assertThat(read.get() - taken.get()).isLessThan(25_000);
              assertThat(entry.prefix())
                  .isEqualTo(IpPrefix.of(IpAddress.ofV4(taken.getAndIncrement())));
            });
    assertThat(taken).hasValue(60_000);
  }

  @Test
  void whatAJsonObjectMustHoldHasALimit() {
    AtomicInteger read = new AtomicInteger();
    assertThatThrownBy(
            () ->
                new IpListReader()
                    .read(
                        json("{\"names\":[", i -> "1", Integer.MAX_VALUE, "", read),
                        "list",
                        entry -> {}))
        .hasMessageContaining("limit of 100000 values");
    assertThatThrownBy(
            () ->
                new IpListReader()
                    .whereNot("old")
                    .read(
                        json("{\"ips\":[", i -> "\"::1\"", 30_000, "],\"age\":\"old\"}", read),
                        "list",
                        entry -> {}))
        .hasMessageContaining("the filter needs a field that comes after");
  }

  @Test
  void theOnlyLimitsAreTheStatedOnes() throws IOException {
    IpListReader reader = new IpListReader();
    assertThat(
            networks(
                reader,
                "{\"cidr\":\"::1\",\"" + "n".repeat(60_000) + "\":" + "1".repeat(2000) + "}"))
        .isEqualTo("::1/128");
    assertThatThrownBy(() -> networks(reader, "{\"" + "n".repeat(200_000) + "\":1}"))
        .hasMessageContaining("a JSON name is longer than the limit of 65536");
    assertThat(networks(reader, "::1,\"a\"" + ",".repeat(20_000))).isEqualTo("::1/128");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 9, 10, 12})
  void aGzipThatIsCutInALaterMemberIsRefused(int kept) throws IOException {
    var member = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(member)) {
      out.write("::1\n".getBytes(UTF_8));
    }
    var file = new ByteArrayOutputStream();
    file.write(member.toByteArray());
    file.write(member.toByteArray(), 0, kept);
    assertThatThrownBy(
            () ->
                new IpListReader()
                    .read(new ByteArrayInputStream(file.toByteArray()), "list", entry -> {}))
        .isInstanceOf(IOException.class);
    member.write(new byte[kept]);
    assertThat(
            new IpListReader()
                .read(new ByteArrayInputStream(member.toByteArray()), "padded", entry -> {})
                .entries())
        .isOne();
  }
}
