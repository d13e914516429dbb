package io.kntrie.ip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Any input either parses and round-trips, or is refused with the documented exception. */
class ParsersFuzzTest {
  @FuzzTest(maxDuration = "40s")
  void parsersAndReader(byte[] input) {
    String text = new String(input, UTF_8);
    IpAddress.tryParse(text)
        .ifPresentOrElse(
            address -> assertThat(IpAddress.parse(address.toString())).isEqualTo(address),
            () ->
                assertThatThrownBy(() -> IpAddress.parse(text))
                    .isInstanceOf(IllegalArgumentException.class));
    IpPrefix.tryParse(text).ifPresent(ParsersFuzzTest::roundTrip);
    try {
      new IpListReader()
          .skippingBadLines()
          .forMerging()
          .reportingDialect(
              dialect -> assertThat(IpListDialect.parse(dialect.toString())).isEqualTo(dialect))
          .reportingLeftOut(address -> assertThat(address.line()).isPositive())
          .read(new ByteArrayInputStream(input), "input", entry -> roundTrip(entry.prefix()));
    } catch (IOException refused) {
      assertThat(refused.getMessage()).startsWith("input").doesNotContain("\n");
    }
  }

  private static void roundTrip(IpPrefix prefix) {
    assertThat(IpPrefix.parseStrict(prefix.toString())).isEqualTo(prefix);
  }
}
