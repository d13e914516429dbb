package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a prefix map refuses, and the edges of its tiers. */
class PrefixMapGuardsTest {
  private static final IpPrefix NETWORK = IpPrefix.parse("192.0.2.0/24");
  private static final IpPrefix OTHER = IpPrefix.parse("2001:db8::/58");

  private final IpPrefixMap<String> map = new IpPrefixMap<>(Map.of(NETWORK, "a"));

  @Test
  void aSnapshotRefusesEveryWrite() {
    IpPrefixMap<String> snapshot = map.snapshot();
    List<Runnable> writes =
        List.of(
            () -> snapshot.put(OTHER, "b"),
            () -> snapshot.putAll(Map.of()),
            () -> snapshot.remove(OTHER),
            () -> snapshot.remove(null),
            () -> snapshot.removeCovered(IpPrefix.parse("::1")),
            snapshot::trim,
            snapshot::clear);
    for (Runnable write : writes) {
      assertThatThrownBy(write::run).isInstanceOf(UnsupportedOperationException.class);
    }
    assertThat(snapshot.snapshot()).isSameAs(snapshot).isEqualTo(map);
  }

  @Test
  void aRefusedBulkPutChangesNothing() {
    Map<IpPrefix, String> source = new LinkedHashMap<>();
    source.put(OTHER, "b");
    source.put(NETWORK, null);
    assertThatThrownBy(() -> map.putAll(source)).isInstanceOf(NullPointerException.class);
    assertThat(map).containsOnlyKeys(NETWORK);
  }

  @Test
  void aVisitFailsFastOnlyIfPrefixesChange() {
    map.forEach((prefix, value) -> map.removeCovered(OTHER));
    map.put(OTHER, "b");
    assertThatThrownBy(() -> map.forEach((prefix, value) -> map.removeCovered(OTHER)))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void everyStreamKeepsTheOrder() {
    assertThat(
            List.of(
                map.keySet().spliterator(),
                map.values().spliterator(),
                map.entrySet().spliterator(),
                new IpPrefixSet(map.keySet()).spliterator()))
        .allMatch(spliterator -> spliterator.hasCharacteristics(Spliterator.ORDERED));
  }

  @Test
  void hashesSpreadOverNeighbours() {
    List<IpAddress> addresses =
        IntStream.range(0, 1024).mapToObj(i -> IpAddress.ofV6(i >> 5, i & 31)).toList();
    assertThat(addresses.stream().map(IpAddress::hashCode)).doesNotHaveDuplicates();
    assertThat(
            IntStream.rangeClosed(0, 128)
                .mapToObj(length -> IpPrefix.of(addresses.get(0), length).hashCode()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aMatchComesWithItsPrefix() {
    IpAddress inside = IpAddress.parse("192.0.2.9");
    assertThat(map.longestMatchEntry(inside)).isEqualTo(Map.entry(NETWORK, "a"));
    assertThat(NETWORK.contains(inside) && !OTHER.contains(inside)).isTrue();
    assertThat(IpPrefix.tryParse("192.0.2.9/24")).contains(NETWORK);
    assertThat(IpPrefix.tryParse(null)).isEmpty();
  }

  @Test
  void thePrefixAtATiersEndIsApartFromThoseUnderItsLink() {
    IpPrefix longer = IpPrefix.parse("2001:db8::/59");
    map.put(OTHER, "b");
    map.put(longer, "c");
    assertThat(List.copyOf(map.keySet())).containsExactly(NETWORK, OTHER, longer);
    assertThat(map.remove(OTHER)).isEqualTo("b");
    assertThat(map).containsOnlyKeys(NETWORK, longer);
  }

  @Test
  void aSnapshotRefusesABulkEditThatWouldChangeNothing() {
    IpPrefixMap<String> snapshot = new IpPrefixMap<String>().snapshot();
    for (Runnable edit :
        List.<Runnable>of(
            () -> snapshot.replaceAll((prefix, value) -> value),
            () -> snapshot.keySet().removeAll(List.of()),
            () -> snapshot.values().retainAll(List.of()),
            () -> snapshot.entrySet().removeIf(entry -> false))) {
      assertThatThrownBy(edit::run).isInstanceOf(UnsupportedOperationException.class);
    }
  }
}
