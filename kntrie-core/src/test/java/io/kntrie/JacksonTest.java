package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Round trips through Jackson 2 and 3, with no set-up. */
class JacksonTest {
  private final ObjectMapper jackson = new ObjectMapper();
  private final JsonMapper jackson3 = new JsonMapper();

  static final class Book {
    @JsonMerge public Long2IntTrieMap bids = new Long2IntTrieMap(KeyOrder.SIGNED_DESCENDING);
  }

  @ParameterizedTest
  @MethodSource({"io.kntrie.SerializationTest#samples", "io.kntrie.ConcurrentFormsTest#samples"})
  void theEntriesReturn(Object sample) throws Exception {
    assertThat(jackson.readValue(jackson.writeValueAsString(sample), sample.getClass()))
        .isEqualTo(sample);
    assertThat(jackson3.readValue(jackson3.writeValueAsString(sample), sample.getClass()))
        .isEqualTo(sample);
  }

  @Test
  void aTreeViewIsWrittenAsATreeMap() throws Exception {
    TreeMap<Long, String> tree = new Long2ObjectTrieMap<>(Map.of(2L, "b", 1L, "a")).asTreeMap();
    assertThat(List.of(jackson.writeValueAsString(tree), jackson3.writeValueAsString(tree)))
        .containsOnly("{\"1\":\"a\",\"2\":\"b\"}");
  }

  @Test
  void genericValuesKeepTheirType() throws Exception {
    var map =
        jackson.readValue("{\"5\":[1]}", new TypeReference<Long2ObjectTrieMap<List<Long>>>() {});
    assertThat(map.get(5)).containsExactly(1L);
  }

  @Test
  void aMapThatIsMergedIntoKeepsItsOrder() throws Exception {
    Book book = new Book();
    book.bids.put(1, 10);
    book.bids.put(2, 20);
    String json = jackson.writeValueAsString(book);
    assertThat(List.of(jackson.readValue(json, Book.class), jackson3.readValue(json, Book.class)))
        .allMatch(copy -> copy.bids.toString().equals("{2=20, 1=10}"));
    var target = new LongTrieSet(KeyOrder.UNSIGNED);
    jackson.readerForUpdating(target).readValue("[-1, 1]");
    assertThat(target.toLongArray()).containsExactly(1, -1);
  }

  static final class Log {
    @JsonMerge
    public ConcurrentSkipListMap<Long, String> segments =
        ConcurrentLong2ObjectTrieMap.newSkipListMap(KeyOrder.SIGNED_DESCENDING);

    @JsonMerge public ConcurrentIntTrieSet open = new ConcurrentIntTrieSet(KeyOrder.UNSIGNED);
  }

  @Test
  void aSkipListViewAndAConcurrentSetAreMergedInto() throws Exception {
    String json = "{\"segments\":{\"1\":\"a\",\"2\":\"b\"},\"open\":[-1,1]}";
    for (Log log :
        List.of(jackson.readValue(json, Log.class), jackson3.readValue(json, Log.class))) {
      assertThat(log.segments).isInstanceOf(SkipListMapView.class).hasToString("{2=b, 1=a}");
      assertThat(log.open).containsExactly(1, -1);
    }
  }
}
