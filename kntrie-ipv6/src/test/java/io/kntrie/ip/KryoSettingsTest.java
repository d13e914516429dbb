package io.kntrie.ip;

import static io.kntrie.ip.PublicTypes.ADDRESS;
import static io.kntrie.ip.PublicTypes.PREFIX;
import static io.kntrie.ip.PublicTypes.RANGE;
import static io.kntrie.ip.PublicTypes.contentOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import io.kntrie.KeyOrder;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Each public type returns or fails, however Kryo is set. It runs with Kryo 5 and with Kryo 4. */
class KryoSettingsTest {
  static final int VERSION = new MapSerializer<Map<?, ?>>().getAcceptsNull() ? 5 : 4;

  record Settings(String serializer, boolean references, boolean skipsConstructors) {
    Kryo kryo() {
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.setReferences(references);
      try {
        String name = "com.esotericsoftware.kryo.serializers." + serializer + "Serializer";
        kryo.setDefaultSerializer(Class.forName(name).asSubclass(Serializer.class));
      } catch (ClassNotFoundException e) {
        throw new LinkageError(e.getMessage(), e);
      }
      if (skipsConstructors) {
        kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
      }
      return kryo;
    }
  }

  static Stream<Settings> settings() {
    return Stream.of(
            "Field",
            "CompatibleField",
            "VersionField",
            "TaggedField",
            "Bean",
            "Java",
            "Externalizable")
        .flatMap(
            name ->
                Stream.of(0, 1, 2, 3)
                    .map(bits -> new Settings(name, bits % 2 == 1, bits / 2 == 1)));
  }

  static byte[] write(Kryo kryo, Object object) {
    Output output = new Output(64, -1);
    kryo.writeClassAndObject(output, object);
    return output.toBytes();
  }

  private static Object roundTrip(Kryo writer, Kryo reader, Object object) {
    return reader.readClassAndObject(new Input(write(writer, object)));
  }

  @Test
  void everyPublicClassHasASample() throws Exception {
    List<Class<?>> sampled = new ArrayList<>();
    PublicTypes.samples().forEach(sample -> sampled.add(sample.getClass()));
    assertThat(sampled)
        .containsAll(PublicTypes.besides(KeyOrder.class))
        .containsAll(PublicTypes.besides(IpAddress.class));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void eachTypeReturnsOrFails(Settings settings) throws Exception {
    SoftAssertions softly = new SoftAssertions();
    for (Object sample : PublicTypes.samples()) {
      for (Supplier<Object> trip :
          List.<Supplier<Object>>of(
              () -> roundTrip(settings.kryo(), settings.kryo(), sample),
              () -> settings.kryo().copy(sample))) {
        Object copy;
        try {
          copy = trip.get();
        } catch (RuntimeException refusal) {
          if (mustReturn(sample, settings)) {
            softly.fail(sample.getClass().getName(), refusal);
          }
          continue;
        }
        softly
            .assertThatCode(() -> assertThat(contentOf(copy)).isEqualTo(contentOf(sample)))
            .as(sample.getClass().getName())
            .doesNotThrowAnyException();
      }
    }
    softly.assertAll();
  }

  private static boolean mustReturn(Object sample, Settings settings) {
    if (sample instanceof IpAddress || sample instanceof IpPrefix) {
      return settings.serializer().endsWith("Field");
    }
    return sample instanceof Serializable
        && !(sample instanceof Throwable || sample instanceof Map.Entry<?, ?>);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aRangeDoesNotDependOnWhatKryoHasMet(Settings settings) {
    Kryo used = settings.kryo();
    used.getRegistration(IpAddress.class);
    assertThat(roundTrip(used, settings.kryo(), RANGE)).isEqualTo(RANGE);
    assertThat(roundTrip(settings.kryo(), used, RANGE)).isEqualTo(RANGE);
  }

  @Test
  void aProgramsOwnDefaultForAClassHolds() {
    Kryo byDefault = new Settings("Bean", false, false).kryo();
    byDefault.addDefaultSerializer(IpAddress.class, JavaSerializer.class);
    assertThat(roundTrip(byDefault, new Settings("Java", false, false).kryo(), ADDRESS))
        .isEqualTo(ADDRESS);
  }

  /** What the fixtures hold. They stand for users' stored data: never change either. */
  static List<Object> stored() {
    return new ArrayList<>(List.of(RANGE, ADDRESS, PREFIX, IpRange.parse("::1-::2")));
  }

  private static Object open(String serializer, boolean references) throws IOException {
    String name = serializer + (references ? "-references" : "") + ".kryo" + VERSION;
    try (InputStream fixture = KryoSettingsTest.class.getResourceAsStream("v1/defaults/" + name)) {
      return new Settings(serializer, references, false)
          .kryo()
          .readClassAndObject(new Input(fixture, 16));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void storedFieldsOpenAndHollowOnesFail(boolean references) throws IOException {
    for (String serializer : List.of("Field", "CompatibleField", "VersionField", "Java")) {
      assertThat(open(serializer, references)).as(serializer).isEqualTo(stored());
    }
    for (String serializer : List.of("TaggedField", "Bean")) {
      assertThatThrownBy(() -> open(serializer, references))
          .isInstanceOf(KryoException.class)
          .hasMessageContaining("its fields");
    }
  }
}
