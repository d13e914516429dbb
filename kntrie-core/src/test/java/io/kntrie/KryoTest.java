package io.kntrie;

import static io.kntrie.SerializationTest.describe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Round trips through Kryo, with no set-up. */
class KryoTest {
  private static final String SAMPLES = "io.kntrie.SerializationTest#samplesAndTrees";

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

  static final class Trees {
    TreeMap<Long, String> map;
    TreeSet<Integer> set;
    Object trie;
  }

  @Test
  void theBuildProvidesTheVersionThatItNames() {
    assertThat(VERSION).isEqualTo(Integer.getInteger("kryo.version", 5));
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void itKeepsWhatJavaKeeps(Object sample) {
    Kryo strict = new Kryo();
    strict.setRegistrationRequired(true);
    strict.register(sample.getClass());
    Kryo asBefore = new Kryo();
    asBefore.register(sample.getClass(), new JavaSerializer());
    Kryo withoutConstructors = kryo(true);
    withoutConstructors.setInstantiatorStrategy(new StdInstantiatorStrategy());
    for (Kryo kryo : List.of(kryo(false), kryo(true), withoutConstructors, strict, asBefore)) {
      assertThat(describe(roundTrip(kryo, sample))).isEqualTo(describe(sample));
    }
    Object copy = kryo(true).copy(sample);
    assertThat(copy).isNotSameAs(sample);
    assertThat(describe(copy)).isEqualTo(describe(sample));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fieldsOfAnyDeclaredTypeKeepEverything(boolean references) {
    KryoFields fields = KryoFields.stored();
    fields.concrete = fields.concrete.descendingMap();
    fields.concrete.defaultReturnValue(-1);
    fields.oneArgument.put(1, "start");
    fields.finalArguments = fields.finalArguments.descendingMap().headMap(1L, true);
    fields.nestedArguments.get(7L).add("y");
    fields.concreteSet = fields.concreteSet.descendingSet().snapshot();
    fields.set = new LongTrieSet(new long[] {-1, 1}, KeyOrder.UNSIGNED);
    assertThat(describeAll((KryoFields) roundTrip(kryo(references), fields)))
        .isEqualTo(describeAll(fields));
  }

  private static List<Object> describeAll(KryoFields fields) {
    return fields.all().stream()
        .map(field -> field == null || field instanceof String ? field : describe(field))
        .toList();
  }

  @Test
  void aViewAndItsTrieStayOne() {
    var trie = new Long2ObjectTrieMap<String>(KeyOrder.SIGNED_DESCENDING);
    Trees trees = new Trees();
    trees.map = trie.asTreeMap();
    trees.set = new IntTrieSet(new int[] {1, 2}, KeyOrder.SIGNED_DESCENDING).asTreeSet();
    trees.trie = trie;
    trie.put(1, "a");
    Trees copy = (Trees) roundTrip(kryo(true), trees);
    copy.map.put(2L, "b");
    assertThat(copy.trie).hasToString("{2=b, 1=a}");
    assertThat(copy.set).containsExactly(2, 1);
  }

  @Test
  void valuesNeedNotBeSerializableAndMayReferToTheirMap() {
    var map = new Long2ObjectTrieMap<Trees>();
    map.put(1, new Trees());
    map.get(1).trie = map;
    for (Object copy : List.of(roundTrip(kryo(true), map), kryo(true).copy(map))) {
      assertThat(((Trees) ((Map<?, ?>) copy).get(1L)).trie == copy).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.SerializationTest#samples")
  void aTruncatedStreamIsRefused(Object sample) {
    byte[] bytes = write(kryo(false), sample);
    for (int length = 1; length < bytes.length; length++) {
      Input truncated = new Input(Arrays.copyOf(bytes, length));
      assertThatThrownBy(() -> kryo(false).readClassAndObject(truncated))
          .isInstanceOf(KryoException.class);
    }
  }

  /** Kryo's own serializers wrote these, and kept only the entries. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void plainMapsAndSetsOpen(boolean references) throws IOException {
    String suffix = references ? "-references" : "";
    assertThat(stored(kryo(references), "plain" + suffix))
        .isEqualTo(SerializationTest.samples().toList());
    KryoFields fields = (KryoFields) stored(kryo(references), "plain-fields" + suffix);
    assertThat(describeAll(fields)).isEqualTo(describeAll(KryoFields.stored()));
  }

  @Test
  void theSerialFormOpens() throws IOException {
    List<?> samples = (List<?>) stored(kryo(true), "form");
    assertThat(samples.stream().map(SerializationTest::describe).toList())
        .isEqualTo(SerializationTest.samplesAndTrees().map(SerializationTest::describe).toList());
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ConcurrentMapTest#samples")
  void itKeepsAConcurrentMap(Object sample) {
    for (Object copy :
        List.of(
            roundTrip(kryo(false), sample),
            roundTrip(kryo(true), sample),
            kryo(true).copy(sample))) {
      assertThat(ConcurrentMapTest.describe(copy)).isEqualTo(ConcurrentMapTest.describe(sample));
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.ConcurrentFormsTest#samples")
  void itKeepsAConcurrentSetOrASkipListView(Object sample) {
    Kryo strict = new Kryo();
    strict.setRegistrationRequired(true);
    strict.register(sample.getClass());
    Kryo withoutConstructors = kryo(true);
    withoutConstructors.setInstantiatorStrategy(new StdInstantiatorStrategy());
    for (Kryo kryo : List.of(kryo(false), kryo(true), withoutConstructors, strict)) {
      assertThat(List.of(roundTrip(kryo, sample), kryo.copy(sample)))
          .extracting(ConcurrentFormsTest::describe)
          .containsOnly(ConcurrentFormsTest.describe(sample));
    }
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.RangeFormsTest#samples")
  void itKeepsRanges(Object sample) {
    for (Kryo kryo : List.of(kryo(false), kryo(true))) {
      assertThat(List.of(roundTrip(kryo, sample), kryo.copy(sample)))
          .extracting(RangeFormsTest::describe)
          .containsOnly(RangeFormsTest.describe(sample));
    }
  }

  @Test
  void storedRangesOpen() throws IOException {
    List<?> samples = (List<?>) stored(kryo(true), "form-ranges");
    assertThat(samples.stream().map(RangeFormsTest::describe).toList())
        .isEqualTo(RangeFormsTest.samples().map(RangeFormsTest::describe).toList());
  }

  @Test
  void storedConcurrentSetsAndSkipListViewsOpen() throws IOException {
    List<?> samples = (List<?>) stored(kryo(true), "form-concurrent");
    assertThat(samples.stream().map(ConcurrentFormsTest::describe).toList())
        .isEqualTo(ConcurrentFormsTest.samples().map(ConcurrentFormsTest::describe).toList());
  }

  static final class Log {
    ConcurrentSkipListMap<Long, String> segments;
    Object trie;
  }

  @Test
  void aSkipListViewAndItsTrieStayOne() {
    var trie = new ConcurrentLong2ObjectTrieMap<String>(KeyOrder.SIGNED_DESCENDING);
    Log log = new Log();
    log.segments = trie.asSkipListMap();
    log.trie = trie;
    trie.put(1, "a");
    Log copy = (Log) roundTrip(kryo(true), log);
    copy.segments.put(2L, "b");
    assertThat(copy.trie).hasToString("{2=b, 1=a}");
  }
}
