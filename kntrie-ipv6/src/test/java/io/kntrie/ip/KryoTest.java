package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Round trips through Kryo, with no set-up. */
class KryoTest {
  private static final String SAMPLES = "io.kntrie.ip.SerializationTest#samples";

  /** The build runs this class once with Kryo 5, and once with Kryo 4. */
  private static final int VERSION = new MapSerializer<Map<?, ?>>().getAcceptsNull() ? 5 : 4;

  private static Kryo kryo(boolean references) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(references);
    return kryo;
  }

  private static byte[] write(Kryo kryo, Object object) {
    Output output = new Output(64, -1);
    kryo.writeClassAndObject(output, object);
    return output.toBytes();
  }

  private static Object roundTrip(Kryo kryo, Object object) {
    return kryo.readClassAndObject(new Input(write(kryo, object)));
  }

  private static Object stored(Kryo kryo, String name) throws IOException {
    try (InputStream fixture =
        KryoTest.class.getResourceAsStream("v1/" + name + ".kryo" + VERSION)) {
      return kryo.readClassAndObject(new Input(fixture, 16));
    }
  }

  static final class Fields {
    IpAddress address;
    IpRange range;
    IpPrefixMap<String> concrete;
    Map<IpPrefix, String> map;
    IpPrefixSet set;
    IpTable<String> table;
    IpTable<String> absent;
  }

  /** Kryo can read the buffers of a table's plain form only so. */
  private static Kryo withoutConstructors() {
    Kryo kryo = kryo(true);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    return kryo;
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void eachClassReturns(Object sample) {
    Kryo strict = new Kryo();
    strict.setRegistrationRequired(true);
    strict.register(sample.getClass());
    Kryo asBefore = new Kryo();
    asBefore.register(sample.getClass(), new JavaSerializer());
    for (Kryo kryo : List.of(kryo(false), kryo(true), withoutConstructors(), strict, asBefore)) {
      assertThat(roundTrip(kryo, sample)).isEqualTo(sample);
    }
    assertThat(kryo(true).copy(sample)).isEqualTo(sample);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fieldsKeepEverything(boolean references) {
    IpPrefix office = IpPrefix.parse("192.0.2.0/24");
    Fields fields = new Fields();
    fields.address = office.address();
    fields.range = new IpRange(fields.address, fields.address);
    fields.concrete = new IpPrefixMap<>(Map.of(office, "office"));
    fields.map = fields.concrete.snapshot();
    fields.set = new IpPrefixSet(List.of(office)).snapshot();
    fields.table = IpTable.compile(fields.concrete);
    for (Fields copy :
        List.of((Fields) roundTrip(kryo(references), fields), kryo(references).copy(fields))) {
      assertThat(List.of(copy.address, copy.range, copy.concrete, copy.map, copy.set))
          .isEqualTo(
              List.of(fields.address, fields.range, fields.concrete, fields.map, fields.set));
      assertThat(copy.table.lookup(copy.address)).isEqualTo("office");
      assertThat(copy.absent).isNull();
      assertThat(copy.concrete.remove(office)).isEqualTo("office");
      assertThatThrownBy(copy.map::clear).isInstanceOf(UnsupportedOperationException.class);
      assertThatThrownBy(() -> copy.set.remove(office))
          .isInstanceOf(UnsupportedOperationException.class);
    }
  }

  private static IpTable<String> table() {
    return IpTable.compile(new IpPrefixMap<>(Map.of(IpPrefix.parse("2001:db8::/32"), "lab")));
  }

  private static void assertIsTheTable(Object table) {
    assertThat(((IpTable<?>) table).lookup(IpAddress.parse("2001:db8::1"))).isEqualTo("lab");
    assertThat(((IpTable<?>) table).lookup(IpAddress.parse("2001:db9::"))).isNull();
  }

  @Test
  void aMappedTableNeedsNoOtherRegistration(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("lab.iptable");
    table().write(file, ValueCodec.strings());
    Kryo strict = new Kryo();
    strict.setRegistrationRequired(true);
    strict.register(IpTable.class);
    assertIsTheTable(roundTrip(strict, IpTable.open(file, ValueCodec.strings())));
  }

  /** Kryo's own serializers wrote these: all that each version could write. */
  @Test
  void plainFormsOpen() throws IOException {
    Class<?> unwritable = VERSION == 4 ? IpRange.class : IpPrefixSet.class;
    List<Object> expected =
        SerializationTest.samples().filter(sample -> !unwritable.isInstance(sample)).toList();
    assertThat(stored(kryo(true), "plain")).isEqualTo(expected);
    assertIsTheTable(stored(withoutConstructors(), "plain-table"));
  }

  @Test
  void theSerialFormsOpen() throws IOException {
    assertThat(stored(kryo(true), "form")).isEqualTo(SerializationTest.samples().toList());
    assertIsTheTable(stored(kryo(true), "form-table"));
  }
}
