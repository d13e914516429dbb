package io.kntrie.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListReaderTest {
  private final IpListReader reader = new IpListReader();

  private static Path sample(String name) throws Exception {
    return Path.of(ListReaderTest.class.getResource("lists/" + name).toURI());
  }

  private static List<String> entries(IpListReader reader, byte[] bytes) throws IOException {
    List<String> entries = new ArrayList<>();
    reader.read(
        new ByteArrayInputStream(bytes),
        "list",
        entry -> entries.add(entry.prefix() + "" + entry.fields()));
    return entries;
  }

  private List<String> entries(String text) throws IOException {
    return entries(reader, text.getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "network,length\n", "address,prefix_length\n"})
  void aLengthMayHaveAZeroFraction(String header) throws IOException {
    assertThat(entries(header + "192.0.2.0,24.0\n2001:db8::,32.00\n"))
        .containsExactly("192.0.2.0/24[]", "2001:db8::/32[]");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", " "})
  void scoresKeepTheirFractions(String separator) throws IOException {
    assertThat(entries("192.0.2.1,0.5\n192.0.2.8,30.0\n".replace(",", separator)))
        .containsExactly("192.0.2.1/32[0.5]", "192.0.2.8/32[30.0]");
    assertThat(entries("192.0.2.1,7.0\n192.0.2.8,30.0\n".replace(",", separator)))
        .containsExactly("192.0.2.1/32[7.0]", "192.0.2.8/32[30.0]");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "lists/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void everySampleGivesItsMatches(String file, String address, String match, String field)
      throws Exception {
    IpPrefixMap<List<String>> map = new IpPrefixMap<>();
    reader.readInto(sample(file), map, IpListEntry::fields, (first, later) -> first);
    Map.Entry<IpPrefix, List<String>> entry = map.longestMatchEntry(IpAddress.parse(address));
    assertThat(entry == null ? "-" : entry.getKey().toString()).isEqualTo(match);
    if (field != null) {
      assertThat(entry.getValue()).contains(field);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.netset",
        "drop.txt",
        "blocks.csv",
        "ranges.tsv",
        "decimal-ranges.csv",
        "address-length.tsv",
        "netmasks.txt",
        "delegated.txt",
        "cloud.json",
        "lines.json"
      })
  void theWayAFileWasSavedChangesNothing(String file) throws Exception {
    String text = Files.readString(sample(file));
    List<byte[]> variants =
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.getBytes(UTF_16LE),
            gzip(("\uFEFF" + text).getBytes(UTF_16LE)),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(UTF_8),
            ("\n" + text.replace("\n", "\n \n")).getBytes(UTF_8),
            text.strip().getBytes(UTF_8),
            ((file.endsWith("json") ? "" : "Networks, as of 2026-01-01 12:30:00\n\n") + text)
                .getBytes(UTF_8));
    for (byte[] variant : variants) {
      assertThat(entries(reader, variant)).isNotEmpty().isEqualTo(entries(text));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          network;org~192.0.2.0/24;"A; B"~;~ => [192.0.2.0/24[A; B]]
          ::1,"A&amp;"~::2,b~::3,"c" => [::1/128[A&amp;], ::2/128[b], ::3/128[c]]
          ::1;"A,"~::2;b~::3;"c" => [::1/128[A,], ::2/128[b], ::3/128[c]]
          ::1,"A;~~B;"~::2,b => [::1/128[A;~~B;], ::2/128[b]]
          org;network~;::1~b;::2 => [::1/128[], ::2/128[b]]
          network;org~;::1~::2;b => [::2/128[b]]
          Netz;gateway~;::1;::3~::2;::3 => [::2/128[::3]]
          org,network~"A~B",192.0.2.0/24~,::1 => [192.0.2.0/24[A~B], ::1/128[]]
          192.0.2.0/24¬"Quoted" Ltd¬5" disks => [192.0.2.0/24["Quoted" Ltd, 5" disks]]
          192.0.2.0 - 192.0.2.3 a # note => [192.0.2.0/30[a]]
          192.0.2.0 - 192.0.2.3,a b => [192.0.2.0/30[a b]]
          192.0.2.7¬5~192.0.0.0¬3 => [192.0.2.7/32[5], 192.0.0.0/32[3]]
          ip,hits~192.0.2.0,24 => [192.0.2.0/32[24]]
          ip,prefix_length~192.0.2.7,24 => [192.0.2.0/24[]]
          192.0.2.0/24 198.51.100.1 => [192.0.2.0/24[198.51.100.1]]
          ip,challenges~203.0.113.9,3 => [203.0.113.9/32[3]]
          ip,content_length~203.0.113.9,0 => [203.0.113.9/32[0]]
          ip,last_seen~203.0.113.9,today => [203.0.113.9/32[today]]
          ip,prefix~192.0.2.9,192.0.2.0/24 => [192.0.2.9/32[192.0.2.0/24]]
          ip,prefix~192.0.2.0,24 => [192.0.2.0/24[]]
          network,size,asn~192.0.2.0,24,1 => [192.0.2.0/24[1]]
          ::1,a;"b~::2,c~::3,d" => [::1/128[a;"b], ::2/128[c], ::3/128[d"]]
          ::1 a,"b~::2 c" => [::1/128[a,"b], ::2/128[c"]]
          ::1,"a~b",c;"d~::2,e" => [::1/128[a~b, c;"d], ::2/128[e"]]
          ::1¬"a~::2¬b" => [::1/128["a], ::2/128[b"]]
          ::1¬"a~b"¬c~::2¬d => [::1/128[a~b, c], ::2/128[d]]
          network,gateway~10.0.0.1,10.0.0.9 => [10.0.0.1/32[10.0.0.9]]
          ip hits~10.0.0.0 8 => [10.0.0.0/32[8]]
          IP Last~192.0.2.0 192.0.2.3 => [192.0.2.0/30[]]
          IP ranges~192.0.2.0 192.0.2.3 => [192.0.2.0/30[]]
          ip¬prefixlen~10.0.0.0¬8 => [10.0.0.0/8[]]
          `¬ip¬prefixlen~0¬10.0.0.0¬8` => [10.0.0.0/8[0]]
          `¬ip¬hits~¬10.0.0.0¬8` => [10.0.0.0/32[8]]
          ,start,end~0,3221225984,3221226239 => [192.0.2.0/24[0]]
          281470681743359,281474976710656 => [::fffe:ffff:ffff/128[], ::1:0:0:0/128[]]
          von,bis~192.0.2.0,192.0.2.3 => [192.0.2.0/30[]]
          Routes, January 2026~192.0.2.0,24 => [192.0.2.0/24[]]
          Our routes, sorted~192.0.2.0,24,1 => [192.0.2.0/24[1]]
          21.12.2026;192.0.2.1 => [192.0.2.1/32[21.12.2026]]
          192.0.2.0 to 192.0.2.3 a~192.0.2.0¬-¬192.0.2.1 => [192.0.2.0/30[a], 192.0.2.0/31[]]
          192.0.2.0 / 24~192.0.2.0 netmask 255.255.255.128 => [192.0.2.0/24[], 192.0.2.0/25[]]
          192.0.2.0¬¬255.255.255.0¬a => [192.0.2.0/24[a]]
          3221225984,3221226239,192.0.2.0/24~0,1,- => [192.0.2.0/24[192.0.2.0/24], 0.0.0.0/31[-]]
          {"end":"192.0.2.1","start":"192.0.2.0"} => [192.0.2.0/31[]]
          {"network":"192.0.2.0","prefix_length":24,"via":"::1"} => [192.0.2.0/24[::1]]
          {"address":"192.0.2.0","netmask":"255.255.255.0"} => [192.0.2.0/24[]]
          {"version":"1.0.0.2","rows":[{"cidr":"::1"}]} => [::1/128[]]
          0.0.0.0 0.0.0.0~192.0.2.7 255.255.255.255 => [0.0.0.0/0[], 192.0.2.7/32[]]
          0.0.0.0,0.0.0.0~128.0.0.0,255.255.255.255 => [0.0.0.0/32[], 128.0.0.0/1[]]
          0.0.0.0,0.0.0.0~192.0.2.0,255.255.255.0 => [0.0.0.0/0[], 192.0.2.0/24[]]
          note¬network~"a~b"¬::1~c¬::2 => [::1/128[a~b], ::2/128[c]]
          network;name~::1;a~::2/128, ::4/128;b => [::1/128[a], ::2/128[b], ::4/128[b]]
          "::2/128, ::4/128"~::1 => [::2/128[], ::4/128[], ::1/128[]]
          224.0.0.0,255.255.255.255 => [224.0.0.0/3[]]
          281473902969344,281473902969599,AA => [192.0.2.0/24[AA]]
          281474976710655,281474976710656 => [255.255.255.255/32[], ::1:0:0:0/128[]]
          ["192.0.2.0/24", "::1"] => [192.0.2.0/24[], ::1/128[]]
          [{"start":"192.0.2.0","end":"192.0.2.1","n":1}] => [192.0.2.0/31[1]]
          {"cidr":"192.0.2.0/24","via":"198.51.100.1","at":"12:30:00"} => [192.0.2.0/24[198.51.100.1, 12:30:00]]
          {"v":"1.2.3","hooks":["192.0.2.0/24"],"keys":["abc"]} => [192.0.2.0/24[1.2.3, abc]]
          """)
  void notations(String text, String expected) throws IOException {
    assertThat(entries(text.replace('~', '\n').replace('¬', '\t')).toString().replace('\n', '~'))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "refused-error-page.txt, 1, HTML",
    "refused-leading-zero.txt, 2, leading zero",
    "refused-backwards-range.txt, 3, backwards"
  })
  void aRefusedSampleNamesFileLineAndCause(String file, int line, String cause) {
    assertThatThrownBy(() -> reader.read(sample(file), entry -> {}))
        .isInstanceOf(IpListException.class)
        .hasMessageContainingAll(file + ", line " + line + ":", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          192.0.2.x/24~::1 => line 1: "192.0.2.x/24"
          10.1/16~::1 => line 1: "10.1/16"
          ::1~oops => line 2: "oops"
          src_ip,dst_ip~10.0.0.1,203.0.113.9 => several networks
          dst_ip,src_ip~10.0.0.1,203.0.113.9 => several networks
          src_ip dst_ip~10.0.0.1 203.0.113.9 => several networks
          Not found => line 1: "Not found"
          {"error":"rate limit"} => no addresses
          192.0.2.0 255.0.255.0 => not contiguous
          192.0.2.0¬24~192.0.2.7¬3 => line 2: "192.0.2.7/3"
          192.0.2.0,192.0.2.9~192.0.2.10 ,,x => line 2: the column after
          192.0.2.0-::1 => mixes
          192.0.2.0¬24.5¬1~198.51.100.0¬25¬2 => line 2: "25" may be a length
          192.0.2.0,,1~198.51.100.0,25,2 => line 2: "25" may be a length
          n/a,3221226079,AA~3325256704,3325256959,BB => line 1
          192.0.2.0,192.0.2.3~192.0.2.0,255.255.255.0 => line 2: "255.255.255.0" is a mask
          192.0.2.1,host~192.0.2.4,192.0.2.9 => line 2: "192.0.2.4" (column "1") and
          192.0.2.1, 198.51.100.7, 203.0.113.9 => several networks
          192.0.2.0/24 198.51.100.0/24 => several networks
          192.0.2.0/24 - 192.0.5.0/24 => line 1: "192.0.2.0/24"
          192.0.2.10 - 20 => line 1: "20"
          ip,length~203.0.113.9,0 => host bits
          l92.0.2.0/24~::1 => line 1
          deny 192.0.2.0/24~::1 => line 1
          2001:gb8::/32~::1 => line 1
          name,network~lab,192.0.2~hq,::1 => line 2
          id,asn,network~1,64496,~2,64497,::1 => line 2
          {"start":"192.0.2.0"} => line 1
          ::1,"open~::2 => line 1: a quoted field is not closed
          {"prefixes":[~{"ip_prefix":"nope"}]} => line 2: "nope"
          {"cidr":"::/0"}~{"cidr": => line 2: bad JSON
          """)
  void badLists(String text, String message) {
    assertThatThrownBy(() -> entries(text.replace('~', '\n').replace('¬', '\t')))
        .isInstanceOf(IpListException.class)
        .hasMessageContaining(message);
  }

  @Test
  void skippingIsCountedButNeverYieldsAnEmptyList() throws Exception {
    List<Long> lines = new ArrayList<>();
    IpListReader lenient = reader.skippingBadLines(problem -> lines.add(problem.line()));
    assertThat(lenient.read(sample("refused-leading-zero.txt"), entry -> {}))
        .isEqualTo(new IpListReader.Summary(1, 1));
    assertThat(lines).containsExactly(2L);
    assertThatThrownBy(() -> lenient.read(sample("refused-error-page.txt"), entry -> {}))
        .hasMessageContaining("line 1");
    assertThat(entries(" \n")).isEmpty();
    assertThat(entries("# nothing here")).isEmpty();
    assertThat(entries("[]")).isEmpty();
  }

  @Test
  void anotherCharsetMustBeNamed() throws IOException {
    byte[] latin = "# \u00E9\n::1,Soci\u00E9t\u00E9".getBytes(ISO_8859_1);
    assertThatThrownBy(() -> entries(reader, latin)).hasMessageContainingAll("line 2", "charset");
    assertThat(entries(reader.withCharset(ISO_8859_1), latin))
        .containsExactly("::1/128[Soci\u00E9t\u00E9]");
    // In Shift JIS, the second byte of this character is that of a backslash.
    byte[] json =
        "{\"cidr\":\"::1\",\"org\":\"\u8868\u793A\"}".getBytes(Charset.forName("Shift_JIS"));
    assertThatThrownBy(() -> entries(reader, json)).hasMessageContainingAll("line 1", "charset");
  }

  @Test
  void everyGzipMemberIsReadFromAStreamThatCannotTellWhatIsAvailable() throws IOException {
    InputStream members =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("::1\n".getBytes(UTF_8))),
            new ByteArrayInputStream(gzip("::2\n".getBytes(UTF_8)))) {
          @Override
          public int available() throws IOException {
            throw new IOException("Illegal seek");
          }
        };
    assertThat(reader.read(members, "pipe", entry -> {}).entries()).isEqualTo(2);
  }

  @Test
  void everyBadLeadingLineIsCounted() throws IOException {
    var text = new ByteArrayInputStream(("oops\n".repeat(8) + "::1").getBytes(UTF_8));
    assertThat(reader.skippingBadLines().read(text, "list", entry -> {}).skippedLines())
        .isEqualTo(8);
  }

  @Test
  void aTruncatedArchiveIsRefused() throws IOException {
    byte[] packed = gzip("192.0.2.0/24\n".repeat(1000).getBytes(UTF_8));
    assertThatThrownBy(() -> entries(reader, Arrays.copyOf(packed, packed.length - 9)))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("list: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1|1|longer than",
        "[|[|32 levels",
        "[\"|a|65536 characters",
        "::1,\"|`\n`|not closed"
      })
  void endlessInputIsRefusedAtTheLimit(String start, String repeated, String message) {
    InputStream endless =
        new InputStream() {
          private int position;

          @Override
          public int read() {
            assertThat(position).isLessThan(1_000_000);
            return position < start.length()
                ? start.charAt(position++)
                : repeated.charAt(position++ % repeated.length());
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            for (int i = 0; i < length; i++) {
              buffer[offset + i] = (byte) read();
            }
            return length;
          }
        };
    assertThatThrownBy(() -> reader.read(endless, "feed", entry -> {}))
        .isInstanceOf(IpListException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theCallerMergesDuplicatesAndAFailureChangesNothing(@TempDir Path folder) throws Exception {
    IpPrefixMap<String> map = new IpPrefixMap<>(Map.of(IpPrefix.parse("192.0.2.0/24"), "old"));
    Path file =
        Files.writeString(
            folder.resolve("list.csv"), "network,service\n192.0.2.0/24,a\n192.0.2.0/24,b\n");
    reader.readInto(
        file, map, entry -> entry.field("service"), (earlier, later) -> earlier + "+" + later);
    assertThatThrownBy(
            () ->
                reader.readInto(
                    sample("refused-leading-zero.txt"),
                    map,
                    entry -> "new",
                    (earlier, later) -> later))
        .isInstanceOf(IpListException.class);
    assertThat(map).hasToString("{192.0.2.0/24=old+a+b}");
  }
}
