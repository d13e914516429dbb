package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Round trips through Jackson 2 and 3, with no set-up. */
class JacksonTest {
  private static final String JSON =
      """
      {"address":"2001:db8::1","prefix":"192.0.2.0/24","range":"192.0.2.1-192.0.2.9",
      "byAddress":{"192.0.2.1":1},"byPrefix":{"::/0":2},"byRange":{"::1-::2":3},
      "map":{"192.0.2.0/24":[1],"2001:db8::/32":[]},"set":["192.0.2.0/25","::1/128"]}
      """
          .replace("\n", "");

  record Holder(Object anything) {}

  record Config(
      IpAddress address,
      IpPrefix prefix,
      IpRange range,
      Map<IpAddress, Integer> byAddress,
      Map<IpPrefix, Integer> byPrefix,
      Map<IpRange, Integer> byRange,
      IpPrefixMap<List<Long>> map,
      IpPrefixSet set) {}

  private static void assertIsTheConfig(Config config) {
    assertThat(config.range().last()).isEqualTo(IpAddress.parse("192.0.2.9"));
    assertThat(config.byAddress()).containsEntry(config.range().first(), 1);
    assertThat(config.byPrefix()).containsEntry(IpPrefix.parse("::/0"), 2);
    assertThat(config.byRange()).containsEntry(IpRange.parse("::1-::2"), 3);
    assertThat(config.map().longestMatch(config.prefix())).containsExactly(1L);
    assertThat(config.set().contains(config.range().first())).isTrue();
  }

  @Test
  void jackson2ReadsAndWritesText() throws Exception {
    ObjectMapper jackson = new ObjectMapper();
    Config config = jackson.readValue(JSON, Config.class);
    assertIsTheConfig(config);
    assertThat(jackson.writeValueAsString(config)).isEqualTo(JSON);
  }

  @Test
  void jackson3ReadsAndWritesText() {
    JsonMapper jackson = new JsonMapper();
    Config config = jackson.readValue(JSON, Config.class);
    assertIsTheConfig(config);
    assertThat(jackson.writeValueAsString(config)).isEqualTo(JSON);
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ip.SerializationTest#samples")
  void anObjectOfOtherFieldsIsNeverTakenForAValue(Object sample) {
    for (String json : List.of("{\"v4\":true}", "\"192.0.2\"", "7")) {
      assertThatThrownBy(() -> new ObjectMapper().readValue(json, sample.getClass()))
          .isInstanceOf(IOException.class);
      assertThatThrownBy(() -> new JsonMapper().readValue(json, sample.getClass()))
          .isInstanceOf(JacksonException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ip.SerializationTest#samples")
  void defaultTypingRestoresTheClass(Object sample) throws Exception {
    ObjectMapper jackson =
        new ObjectMapper()
            .activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfBaseType(Object.class).build(),
                ObjectMapper.DefaultTyping.NON_FINAL);
    String json = jackson.writeValueAsString(new Holder(sample));
    assertThat(jackson.readValue(json, Holder.class).anything()).isEqualTo(sample);
    assertThat(jackson.readValue(jackson.writeValueAsString(sample), sample.getClass()))
        .isEqualTo(sample);
  }

  @Test
  void aRangeNeedsOneHyphen() {
    for (String text : List.of("192.0.2.1", "::1-::2-::3")) {
      assertThatThrownBy(() -> IpRange.parse(text)).hasMessageContaining("one hyphen");
    }
  }
}
