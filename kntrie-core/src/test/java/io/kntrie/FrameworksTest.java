package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Round trips through Jackson and Kryo, set up as docs/migrating.md says. */
class FrameworksTest {
  private static final String SAMPLES = "io.kntrie.SerializationTest#samples";

  private final ObjectMapper jackson = new ObjectMapper();

  static final class Book {
    @JsonMerge public Long2IntTrieMap bids = new Long2IntTrieMap(KeyOrder.SIGNED_DESCENDING);
  }

  static final class Log {
    Long2ObjectTrieMap<String> lines = new Long2ObjectTrieMap<>();
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void jacksonKeepsTheEntries(Object sample) throws Exception {
    assertThat(jackson.readValue(jackson.writeValueAsString(sample), sample.getClass()))
        .isEqualTo(sample);
  }

  @Test
  void jacksonReadsGenericValues() throws Exception {
    var map =
        jackson.readValue("{\"5\":[1]}", new TypeReference<Long2ObjectTrieMap<List<Long>>>() {});
    assertThat(map.get(5)).containsExactly(1L);
  }

  @Test
  void jacksonKeepsTheOrderOfAMapThatItMergesInto() throws Exception {
    Book book = new Book();
    book.bids.put(1, 10);
    book.bids.put(2, 20);
    assertThat(jackson.readValue(jackson.writeValueAsString(book), Book.class).bids.toString())
        .isEqualTo("{2=20, 1=10}");
    var target = new LongTrieSet(KeyOrder.UNSIGNED);
    jackson.readerForUpdating(target).readValue("[-1, 1]");
    assertThat(target.toLongArray()).containsExactly(1, -1);
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void kryoKeepsTheEntries(Object sample) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    assertThat(roundTrip(kryo, sample)).isEqualTo(sample);
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void kryoKeepsTheOrderWithItsJavaSerializer(Object sample) {
    Kryo kryo = new Kryo();
    kryo.register(sample.getClass(), new JavaSerializer());
    assertThat(roundTrip(kryo, sample)).isEqualTo(sample).hasToString(sample.toString());
  }

  @Test
  void kryoNeedsItsJavaSerializerForAFieldWithOneTypeArgument() {
    Log log = new Log();
    log.lines.put(1, "start");
    Kryo plain = new Kryo();
    plain.setRegistrationRequired(false);
    assertThatThrownBy(() -> roundTrip(plain, log)).isInstanceOf(KryoException.class);
    Kryo kryo = new Kryo();
    kryo.register(Log.class);
    kryo.register(Long2ObjectTrieMap.class, new JavaSerializer());
    assertThat(((Log) roundTrip(kryo, log)).lines).isEqualTo(log.lines);
  }

  private static Object roundTrip(Kryo kryo, Object sample) {
    Output output = new Output(64, -1);
    kryo.writeClassAndObject(output, sample);
    return kryo.readClassAndObject(new Input(output.toBytes()));
  }
}
