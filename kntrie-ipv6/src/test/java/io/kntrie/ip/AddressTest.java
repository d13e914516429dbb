package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.IPAddressStringParameters;
import inet.ipaddr.ipv6.IPv6Address;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, 192.0.2.1",
    "::ffff:192.0.2.1, 192.0.2.1",
    "0:0:0:0:0:FFFF:c000:0201, 192.0.2.1",
    "::192.0.2.1, ::c000:201",
    "::, ::",
    "fe80::1%eth0, fe80::1",
    "2001:0DB8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
    "2001:0:0:1:0:0:0:1, 2001:0:0:1::1",
    "2001:db8::1:1:1:1:1, 2001:db8:0:1:1:1:1:1",
    "1:2:3:4:5:6:7::, 1:2:3:4:5:6:7:0"
  })
  void anAddressPrintsCanonically(String text, String canonical) {
    assertThat(IpAddress.parse(text)).hasToString(canonical);
  }

  @Test
  void anIpv4AddressGivesItsBits() {
    assertThat(IpAddress.parse("192.0.2.1").toV4()).isEqualTo(0xC000_0201);
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.02.1, leading zero",
    "::ffff:192.0.02.1, leading zero",
    "127.1, 4 parts",
    "2130706433, above 255",
    "1.2.3.4.5, 4 parts",
    "1.2.3., empty",
    "0x7f.0.0.1, out of place",
    "+1.2.3.4, sign",
    "1.2.3.\u0664, not ASCII",
    "::\uFF11, not ASCII",
    "' 1.2.3.4', out of place",
    "'', empty",
    "localhost, out of place",
    "[::1], out of place",
    "1.2.3.4/32, prefix length",
    "1.2.3.4%eth0, zones",
    "fe80::1%, zone is empty",
    "1::2::3, twice",
    ":::, colon",
    "12345::, 4 digits",
    "1:2:3:4:5:6:7, 8 groups",
    "1:2:3:4::5:6:7:8, at most 7",
    "1.2.3.4::, out of place"
  })
  void aBadAddressIsQuotedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> IpAddress.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll('"' + text + '"', cause);
    assertThat(IpAddress.tryParse(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.7, 192.0.2.7/32",
    "2001:db8::7, 2001:db8::7/128",
    "192.0.2.77/26, 192.0.2.64/26",
    "192.0.2.0/255.255.255.128, 192.0.2.0/25",
    "192.0.2.0/0.0.0.0, 0.0.0.0/0",
    "::ffff:192.0.2.0/120, 192.0.2.0/24",
    "::ffff:0:0/96, 0.0.0.0/0",
    "::ffff:0:0/95, ::fffe:0:0/95"
  })
  void aPrefixPrintsCanonically(String text, String canonical) {
    assertThat(IpPrefix.parse(text)).hasToString(canonical);
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.0/024, leading zero",
    "192.0.2.0/+24, sign",
    "192.0.2.0/33, above 32",
    "::/129, above 128",
    "::/99999999999, above 128",
    "192.0.2.0/, empty",
    "192.0.2/24, 4 parts",
    "192.0.2.0/255.0.255.0, not contiguous",
    "::/255.0.0.0, out of place",
    "fe80::%eth0/64, zone",
    "fe80::1%eth0, zone"
  })
  void aBadPrefixIsQuotedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> IpPrefix.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll('"' + text + '"', cause);
    assertThat(IpPrefix.tryParse(text)).isEmpty();
  }

  @Test
  void theStrictFormRefusesHostBits() {
    assertThat(IpPrefix.parseStrict("192.0.2.64/26").length()).isEqualTo(26);
    assertThatThrownBy(() -> IpPrefix.parseStrict("192.0.2.65/26"))
        .hasMessageContainingAll("host bits", "192.0.2.64/26");
  }

  @Test
  void theFamiliesNeverMatchEachOther() {
    IpPrefix allV6 = IpPrefix.parse("::/0");
    assertThat(
            allV6.contains(IpAddress.parse("::ffff:192.0.2.1"))
                || allV6.overlaps(IpPrefix.parse("0.0.0.0/0")))
        .isFalse();
    assertThat(allV6.addressCount())
        .isEqualTo(BigInteger.TWO.pow(128).subtract(BigInteger.TWO.pow(32)));
    assertThat(IpPrefix.parse("::/80").lastAddress()).hasToString("::fffe:ffff:ffff");
    assertThat(IpAddress.parse("255.255.255.255")).isLessThan(IpAddress.parse("::"));
    assertThat(
            new IpRange(IpAddress.parse("::fffe:ffff:ffff"), IpAddress.parse("::1:0:0:0"))
                .prefixes())
        .hasToString("[::fffe:ffff:ffff/128, ::1:0:0:0/128]");
    assertThatThrownBy(() -> new IpRange(IpAddress.ofV4(0), IpAddress.parse("::1")))
        .hasMessageContaining("mixes");
    assertThatThrownBy(IpAddress.parse("::1")::toV4).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> IpPrefix.of(IpAddress.ofV4(0), 33)).hasMessageContaining("0 to 32");
  }

  @Test
  void everyFormRoundTripsAndPrintsAsIpAddressDoes() {
    Prefixes draw = new Prefixes(1);
    for (int i = 0; i < 20_000; i++) {
      IpPrefix prefix = (i % 100 == 0 ? new Prefixes(i) : draw).prefix();
      IpAddress address = prefix.address();
      assertThat(IpPrefix.parseStrict(prefix.toString()))
          .isEqualTo(prefix)
          .hasSameHashCodeAs(prefix);
      assertThat(
              List.of(
                  IpAddress.of(address.toBytes()),
                  IpAddress.of(address.toInetAddress()),
                  IpAddress.parse(address.toInetAddress().getHostAddress())))
          .containsOnly(address);
      assertThat(address)
          .hasToString(new IPAddressString(address.toString()).getAddress().toCanonicalString());
    }
  }

  @Test
  void rangesSplitAsIpAddressSplitsThem() {
    Prefixes draw = new Prefixes(2);
    for (int i = 0; i < 1000; i++) {
      IpRange range = draw.range();
      IPAddress first = new IPAddressString(range.first().toString()).getAddress();
      IPAddress[] blocks =
          first.spanWithPrefixBlocks(new IPAddressString(range.last().toString()).getAddress());
      assertThat(range.prefixes())
          .isEqualTo(
              Arrays.stream(blocks)
                  .map(block -> IpPrefix.parse(block.toCanonicalString()))
                  .filter(prefix -> prefix.isV4() == range.first().isV4())
                  .toList());
    }
  }

  @Test
  void mutatedTextParsesAsIpAddressParsesIt() {
    var builder =
        new IPAddressStringParameters.Builder()
            .allowEmpty(false)
            .allowSingleSegment(false)
            .allow_inet_aton(false);
    builder.getIPv4AddressParametersBuilder().allowLeadingZeros(false);
    builder
        .getIPv6AddressParametersBuilder()
        .allowUnlimitedLeadingZeros(false)
        .allow_mixed_inet_aton(false)
        .getEmbeddedIPv4AddressParametersBuilder()
        .allowLeadingZeros(false);
    IPAddressStringParameters strict = builder.toParams();
    List<String> seeds =
        List.of(
            "192.0.2.255",
            "2001:db8::1",
            "1:2:3:4:5:6:7:8",
            "::ffff:10.0.2.1",
            "1:2:3:4:5:6:1.2.3.4",
            "::");
    SplittableRandom random = new SplittableRandom(3);
    int valid = 0;
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder(seeds.get(i % seeds.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(2),
            random.nextInt(4) == 0 ? "" : String.valueOf("0125fF::..g".charAt(random.nextInt(11))));
      }
      IPAddress theirs = new IPAddressString(text.toString(), strict).getAddress();
      Optional<IpAddress> expected =
          Optional.ofNullable(theirs).map(address -> IpAddress.of(address.getBytes()));
      assertThat(IpAddress.tryParse(text)).as("%s", text).isEqualTo(expected);
      valid += theirs instanceof IPv6Address ? 1 : 0;
    }
    assertThat(valid).isGreaterThan(5000);
  }
}
