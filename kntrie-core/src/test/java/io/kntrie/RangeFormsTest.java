package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kntrie.internal.view.View;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Ranges, range sets and range maps in Java serialization and in JSON. */
class RangeFormsTest {
  /** Stored JSON, which every later release must read. */
  private static final String JSON =
      """
      {"range":{"first":-3,"last":300},\
      "set":{"order":"UNSIGNED","ranges":[{"first":0,"last":4},{"first":300,"last":-1}]},\
      "map":{"order":"SIGNED","ranges":[{"first":-9223372036854775808,"last":-1,"value":1},\
      {"first":0,"last":9,"value":2},{"first":1099511627776,"last":9223372036854775807,"value":1}]}}""";

  record Ledger(LongRange range, LongRangeSet set, LongRangeMap<Long> map) {}

  /** What the version 1 fixtures hold. They stand for users' stored data: never change either. */
  private static Ledger ledger() {
    var set = new LongRangeSet(KeyOrder.UNSIGNED);
    set.add(0, 4);
    set.add(300, -1);
    var map = new LongRangeMap<Long>();
    map.put(Long.MIN_VALUE, -1, 1L);
    map.put(0, 9, 2L);
    map.put(1L << 40, Long.MAX_VALUE, 1L);
    return new Ledger(new LongRange(-3, 300), set, map.snapshot());
  }

  static Stream<Object> samples() {
    return Stream.of(ledger().range(), ledger().set(), ledger().map());
  }

  /** Its contents, order and counts, and whether it can be changed. */
  static String describe(Object sample) {
    if (sample instanceof LongRangeSet set) {
      return set + " " + set.keyOrder() + set.exactKeyCount() + set.trie.isFrozen();
    }
    return sample instanceof LongRangeMap<?> map
        ? map + " " + map.keyOrder() + map.rangeCount() + map.trie.isFrozen()
        : sample.toString();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aRoundTripKeepsEverythingAndVersion1Opens(Object sample) throws Exception {
    String name = "v1/" + sample.getClass().getSimpleName() + ".ser";
    try (InputStream fixture = getClass().getResourceAsStream(name)) {
      assertThat(
              List.of(
                  SerializationTest.copyOf(sample), SerializationTest.read(fixture.readAllBytes())))
          .extracting(RangeFormsTest::describe)
          .containsOnly(describe(sample));
    }
  }

  @Test
  void rangesThatNoReleaseWritesAreRefused() {
    List<View> spans =
        List.of(
            new Long2LongTrieMap(new long[] {0, 5}, new long[] {4, 0}).view,
            new Long2LongTrieMap(new long[] {Long.MAX_VALUE}, new long[] {1}).view,
            new Long2LongTrieMap(KeyOrder.SIGNED_DESCENDING).view);
    for (View view : spans) {
      var set = new LongRangeSet();
      set.trie = view.trie();
      assertThatThrownBy(() -> SerializationTest.copyOf(set))
          .isInstanceOf(InvalidObjectException.class);
    }
    var map = new LongRangeMap<String>();
    map.trie.put(0, 0, null);
    assertThatThrownBy(() -> SerializationTest.copyOf(map))
        .isInstanceOf(InvalidObjectException.class);
  }

  @Test
  void jacksonKeepsTheRangesTheOrderAndTheTypeOfTheValues() throws Exception {
    assertThat(
            List.of(
                new ObjectMapper().writeValueAsString(ledger()),
                new JsonMapper().writeValueAsString(ledger())))
        .containsOnly(JSON);
    for (Ledger read :
        List.of(
            new ObjectMapper().readValue(JSON, Ledger.class),
            new JsonMapper().readValue(JSON, Ledger.class))) {
      assertThat(read).isEqualTo(ledger());
      assertThat(read.set().keyOrder()).isEqualTo(KeyOrder.UNSIGNED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'range':{'first':1}}",
        "{'range':{'first':2,'last':1}}",
        "{'range':{'first':null,'last':1}}",
        "{'set':{}}",
        "{'set':{'ranges':[{'first':5,'last':-1}]}}",
        "{'map':{'ranges':[{'first':1,'last':2,'value':null}]}}",
        "{'map':{'ranges':[{'first':null,'last':2,'value':1}]}}",
        "{'map':{'ranges':[{'first':1,'last':5,'value':1},{'first':5,'last':6,'value':2}]}}"
      })
  void jacksonRefusesWhatItWouldHaveToGuessAt(String text) {
    String json = text.replace('\'', '"');
    assertThatThrownBy(() -> new ObjectMapper().readValue(json, Ledger.class))
        .isInstanceOf(com.fasterxml.jackson.databind.DatabindException.class);
    assertThatThrownBy(() -> new JsonMapper().readValue(json, Ledger.class))
        .isInstanceOf(tools.jackson.databind.DatabindException.class);
  }
}
