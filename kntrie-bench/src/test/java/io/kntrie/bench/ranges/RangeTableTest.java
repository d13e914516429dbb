package io.kntrie.bench.ranges;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.LongRangeSet;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RangeTableTest {
  @Test
  void everyStructureIsTimedAndWeighed() {
    StringWriter text = new StringWriter();
    RangeTable.run(2000, new PrintWriter(text));
    assertThat(text.toString())
        .contains("TreeRangeSet", "Roaring64Bitmap")
        .containsPattern("bytes for each of 2,000 ranges( +[\\d.,]+){6}");
  }

  @Test
  void theMapThatIsWrittenByHandJoinsRangesToo() {
    var byHand = new RangeSubject.ByHand(new TreeMap<>());
    var expected = new LongRangeSet();
    new SplittableRandom(1)
        .longs(500, 0, 1000)
        .forEach(
            first -> {
              byHand.add(first, first + first % 3);
              expected.add(first, first + first % 3);
            });
    var ranges = new TreeMap<Long, Long>();
    expected.forEach(range -> ranges.put(range.first(), range.last()));
    assertThat(byHand.structure()).isEqualTo(ranges);
  }
}
