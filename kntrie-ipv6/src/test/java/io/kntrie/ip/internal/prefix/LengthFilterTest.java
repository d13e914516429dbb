package io.kntrie.ip.internal.prefix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kntrie.KeyOrder;
import io.kntrie.LongTrieSet;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jol.info.GraphStats;

/** What no answer shows: which lengths a match tries, and when the bytes for that are spent. */
class LengthFilterTest {
  private static final int MANY = 65_536;

  private static long key(String prefix) {
    return Stretch.V4.key(IpPrefix.parse(prefix));
  }

  private static IpPrefix host(int number) {
    return IpPrefix.of(IpAddress.ofV4(number));
  }

  /** A filter of so many hosts in 0.0.0.0/16, and of a /7, a /8 and a /20 elsewhere. */
  private static LengthFilter filter(int routes) {
    LongTrieSet keys = new LongTrieSet(KeyOrder.UNSIGNED);
    keys.add(key("8.0.0.0/7"));
    keys.add(key("10.0.0.0/8"));
    keys.add(key("10.1.16.0/20"));
    IntStream.range(3, routes).forEach(number -> keys.add(Stretch.V4.key(host(number))));
    return LengthFilter.of(Stretch.V4, keys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "65535 | 11.0.0.1 | {7, 8, 20, 32}",
        "65536 | 11.0.0.1 | {7}",
        "65536 | 10.0.0.1 | {7, 8}",
        "65536 | 10.255.0.1 | {7, 8}",
        "65536 | 10.1.0.1 | {7, 8, 20}",
        "65536 | 0.0.0.1 | {7, 32}"
      })
  void aLargeTableKeepsTheLengthsOfEachBlock(int routes, String address, String lengths) {
    assertThat(BitSet.valueOf(new long[] {filter(routes).lengthsAt(key(address))}))
        .hasToString(lengths);
  }

  @Test
  void aProbeIsCutToTheNextLengthThatMayMatch() {
    LengthFilter filter = filter(MANY);
    long probe = key("10.1.32.1");
    assertThat(filter.start(probe, filter.lengthsAt(probe))).isEqualTo(key("10.1.32.0/20"));
    assertThat(filter.start(probe, 1L << 24)).isEqualTo(probe);
    assertThat(filter.applyAsLong(probe, key("10.1.16.0/20"))).isEqualTo(key("10.0.0.0/8"));
  }

  @Test
  void blocksComeAtTheirNumberAndGoAtAQuarterOfIt() {
    assertThat(filter(3).isOutdated(MANY - 1) || filter(MANY).isOutdated(MANY / 4)).isFalse();
    assertThat(filter(3).isOutdated(MANY) && filter(MANY).isOutdated(MANY / 4 - 1)).isTrue();
    assertThat(new LengthFilter(Stretch.V6_TOP).isOutdated(MANY)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aMapSpendsTheBlocksOnlyWhileItIsLarge(boolean atOnce) {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    IntStream.range(0, MANY - 1).forEach(number -> map.put(host(number), ""));
    map.trim(); // or pages that settle meanwhile would count against the blocks
    long withoutBlocks = bytes(map);
    IntStream.of(MANY - 1, MANY).forEach(number -> map.put(host(number), ""));
    map.trim();
    assertThat(bytes(map) - withoutBlocks).isCloseTo(4L * MANY, withinPercentage(2));
    if (atOnce) {
      map.removeCovered(IpPrefix.parse("0.0.0.0/16"));
    } else {
      IntStream.range(0, MANY).forEach(number -> map.remove(host(number)));
    }
    assertThat(bytes(map)).isLessThan(MANY);
  }

  @ParameterizedTest
  @CsvSource({"192.0.2.0/24", "2001:db8::/50", "2001:db8::/108", "2001:db8::/120"})
  void trimmingRepacksEveryStretch(String network) {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    for (IpPrefix half = IpPrefix.parse(network);
        map.size() < 8;
        half = IpPrefix.of(half.lastAddress(), half.length() + 1)) {
      map.put(half, "");
    }
    IpPrefixMap<String> worn = new IpPrefixMap<>(map);
    List<IpPrefix> passing =
        map.keySet().stream().map(half -> IpPrefix.of(half.address(), half.length() + 1)).toList();
    passing.forEach(prefix -> worn.put(prefix, ""));
    passing.forEach(worn::remove);
    long before = bytes(map);
    map.trim();
    worn.trim();
    assertThat(bytes(worn)).isEqualTo(bytes(map)).isLessThan(before);
    assertThat(worn).hasSize(8).isEqualTo(map);
  }

  private static long bytes(Object root) {
    return GraphStats.parseInstance(root).totalSize();
  }
}
