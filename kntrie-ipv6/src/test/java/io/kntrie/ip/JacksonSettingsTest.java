package io.kntrie.ip;

import static com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility.ANY;
import static com.fasterxml.jackson.annotation.PropertyAccessor.FIELD;
import static io.kntrie.ip.PublicTypes.contentOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.json.JsonMapper;

/** Each public type returns or fails, however Jackson 2 or 3 is set. */
class JacksonSettingsTest {
  interface Writer {
    String write(Object object) throws Exception;
  }

  interface Reader {
    Object read(String json, Class<?> type) throws Exception;
  }

  record Jackson(Writer writer, Reader reader) {}

  record Holder(IpTable<String> table) {}

  static List<Jackson> settings() {
    List<Jackson> settings = new ArrayList<>();
    for (int bits = 0; bits < 8; bits++) {
      ObjectMapper two = new ObjectMapper();
      JsonMapper.Builder builder = JsonMapper.builder();
      two.configure(SerializationFeature.FAIL_ON_EMPTY_BEANS, (bits & 1) != 0);
      builder.configure(
          tools.jackson.databind.SerializationFeature.FAIL_ON_EMPTY_BEANS, (bits & 1) != 0);
      if ((bits & 2) != 0) {
        two.setVisibility(FIELD, ANY);
        builder.changeDefaultVisibility(visible -> visible.withFieldVisibility(ANY));
      }
      if ((bits & 4) != 0) {
        two.activateDefaultTyping(
            BasicPolymorphicTypeValidator.builder().allowIfBaseType(Object.class).build(),
            ObjectMapper.DefaultTyping.NON_FINAL);
        builder.activateDefaultTyping(
            tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator.builder()
                .allowIfBaseType(Object.class)
                .build(),
            DefaultTyping.NON_FINAL);
      }
      JsonMapper three = builder.build();
      settings.add(new Jackson(two::writeValueAsString, two::readValue));
      settings.add(new Jackson(three::writeValueAsString, three::readValue));
    }
    return settings;
  }

  private static <T> T orNull(Callable<T> call) {
    try {
      return call.call();
    } catch (Exception refusal) {
      return null;
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void eachTypeReturnsOrFails(Jackson jackson) throws Exception {
    SoftAssertions softly = new SoftAssertions();
    for (Object sample : PublicTypes.samples()) {
      String name = sample.getClass().getName();
      String json = orNull(() -> jackson.writer().write(sample));
      if ("{}".equals(json) && !(sample instanceof ValueCodec<?>)) {
        softly.assertThat(sample).as(name).isEqualTo(Map.of());
      }
      Object copy = orNull(() -> jackson.reader().read(json, sample.getClass()));
      // JSON keeps the entries of a map or a set, and not their order.
      if (copy != null && !copy.equals(sample)) {
        softly.assertThat(contentOf(copy)).as(name).isEqualTo(contentOf(sample));
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aTableIsRefusedButItsAbsenceIsNot(Jackson jackson) throws Exception {
    Holder full = new Holder(IpTable.compile(new IpPrefixMap<String>()));
    assertThatThrownBy(() -> jackson.writer().write(full))
        .hasMessageContaining("IpTable has no JSON form");
    Holder empty = new Holder(null);
    assertThat(jackson.reader().read(jackson.writer().write(empty), Holder.class)).isEqualTo(empty);
  }
}
