package io.kntrie.bench.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.kntrie.bench.keys.KeyShape;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallTableTest {
  /** Takes the same time for every call but {@code get}. */
  private record Fixed(long nanos, long getNanos, long checksum) implements CallTimer {
    @Override
    public void fill(List<long[]> keySets) {}

    @Override
    public long time(MapCall call) {
      return call == MapCall.GET ? getNanos : nanos;
    }
  }

  private final CallTable table = new CallTable(List.of(MapCall.GET, MapCall.COPY), List.of(3000));

  @Test
  void itGivesThePeersTimeOverTheMaps() {
    table.measure(new Fixed(10, 40, 0), new Fixed(80, 20, 0));
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    assertThat(text.toString())
        .containsPattern("get +0.50 +0.50 +0.50")
        .containsPattern("copy constructor +8.00 +8.00 +8.00")
        .contains("Of 6 cells, 3 are under 0.9 and 3 under 0.67. The geometric mean is 2.00.");
  }

  @Test
  void itsChartShowsLossesInRedAndGainsInBlue() {
    table.measure(new Fixed(10, 40, 0), new Fixed(80, 20, 0));
    assertThat(table.chart())
        .containsSubsequence(
            ">3k<", ">get<", "#ef6a55", ">0.5<", ">copy constructor<", "#5aa2e6", ">8.0<");
  }

  @Test
  void itFailsIfTheMapsDisagree() {
    assertThatIllegalStateException()
        .isThrownBy(() -> table.measure(new Fixed(1, 1, 5), new Fixed(1, 1, 6)))
        .withMessageContaining("get");
  }

  @Test
  void bothMapsDoTheSameWorkInLoopsOfTheirOwn() {
    CallTimer trie = LoopsLoader.load(true);
    CallTimer tree = LoopsLoader.load(false);
    assertThat(trie.getClass()).isNotEqualTo(tree.getClass());
    trie.fill(List.of(KeyShape.RANDOM.keys(300, 1)));
    tree.fill(List.of(KeyShape.RANDOM.keys(300, 1)));
    for (MapCall call : MapCall.values()) {
      assertThat(Math.min(trie.time(call), tree.time(call))).isPositive();
      assertThat(trie.checksum()).as(call.label()).isEqualTo(tree.checksum());
    }
  }
}
