package io.kntrie.ip.internal.prefix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.KeyOrder;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphStats;

/** The lengths and the direct table: that they stay exact, and what they cost. */
class ShortcutsTest {
  private static final int MANY = DirectTable.MIN_ROUTES;

  private static long key(String prefix) {
    return Stretch.V4.key(IpPrefix.parse(prefix));
  }

  private static IpPrefix host(int number) {
    return IpPrefix.of(IpAddress.ofV4(number));
  }

  private static long bytes(Object root) {
    return GraphStats.parseInstance(root).totalSize();
  }

  @Test
  void aKeyIsItsAddressAndThenItsLength() {
    assertThat(key("10.1.2.0/24")).isEqualTo(0b00001010_00000001_00000010_00000000_011000L);
    assertThat(
            Stretch.V4.cut(key("10.1.3.7"), Stretch.V4.shared(key("10.1.3.7"), key("10.1.2.0/24"))))
        .isEqualTo(key("10.1.2.0/23"));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 3000})
  void theLengthsAreThoseInUse(int count) {
    Long2ObjectTrieMap<Object> routes = new Long2ObjectTrieMap<>();
    Lengths lengths = new Lengths(Stretch.V4);
    SplittableRandom random = new SplittableRandom(1);
    for (int step = 0; step < 2 * count; step++) {
      lengths.prepare(routes, routes.size());
      long key = Stretch.V4.key(IpPrefix.of(IpAddress.ofV4(random.nextInt()), random.nextInt(33)));
      if (step < count && routes.put(key, "") == null) {
        lengths.added(key);
      } else if (step >= count && !routes.isEmpty()) {
        lengths.removed(routes.pollLastEntry().getKey(), routes);
      }
      assertThat(lengths.mask())
          .isEqualTo(
              routes
                  .keySet()
                  .longStream()
                  .map(each -> 1L << (each & 63))
                  .reduce(0, (a, b) -> a | b));
    }
  }

  @Test
  void afterRemovalsTheTableSendsNoAddressToTheTrie() {
    Long2ObjectTrieMap<Object> routes = new Long2ObjectTrieMap<>(KeyOrder.SIGNED);
    List<Long> keys =
        Stream.of("10.1.0.0/17", "10.1.96.0/19", "10.1.96.0/20", "10.1.96.0/24", "10.1.111.255")
            .map(ShortcutsTest::key)
            .toList();
    keys.forEach(key -> routes.put(key, "long"));
    routes.put(key("10.0.0.0/9"), "short");
    DirectTable table = DirectTable.of(routes, -1, true, null);
    // Only a search would find this.
    Long2ObjectTrieMap<Object> bait = new Long2ObjectTrieMap<>(KeyOrder.SIGNED);
    bait.put(0L, "searched");
    keys.forEach(key -> bait.put(key, "searched"));
    int address = IpAddress.parse("10.1.100.1").toV4();
    for (long key : keys) {
      assertThat(table.match(address, bait)).isEqualTo("searched");
      routes.remove(key);
      table.update(key, null, routes, -1);
    }
    assertThat(table.match(address, bait)).isEqualTo("short");
  }

  private static Integer bruteForce(Map<IpPrefix, Integer> routes, IpAddress address) {
    for (int length = 32; length >= 0; length--) {
      Integer value = routes.get(IpPrefix.of(address, length));
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** Crowded into a few places, so that routes of all lengths meet. */
  private static IpAddress near(SplittableRandom random) {
    return IpAddress.ofV4(random.nextInt() & (random.nextInt(4) == 0 ? 0xC183_F303 : 0x8001_F101));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aLargeMapAndItsSnapshotsFollowBruteForceUnderChurn(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    Map<IpPrefix, Integer> expected = new HashMap<>();
    IntStream.range(0, MANY + 1000).forEach(number -> map.put(host(0x2400_0000 + number), -1));
    IdentityHashMap<IpPrefixMap<Integer>, Map<IpPrefix, Integer>> snapshots =
        new IdentityHashMap<>();
    for (int step = 0; step < 20_000; step++) {
      IpPrefix prefix = IpPrefix.of(near(random), random.nextInt(33));
      int choice = random.nextInt(2000);
      if (choice < 600 * seed - 300) {
        assertThat(map.put(prefix, step)).isEqualTo(expected.put(prefix, step));
      } else if (choice < 1970) {
        assertThat(map.remove(prefix)).isEqualTo(expected.remove(prefix));
      } else if (choice < 1990 && prefix.length() > 2) {
        map.removeCovered(prefix);
        expected.keySet().removeIf(prefix::contains);
      } else if (choice == 1999 && step > 15_000) {
        map.trim();
      } else if (choice > 1995) {
        snapshots.put(map.snapshot(), Map.copyOf(expected));
      }
      for (IpAddress address : List.of(near(random), prefix.address(), prefix.lastAddress())) {
        assertThat(map.longestMatch(address))
            .as("%s at step %d", address, step)
            .isEqualTo(bruteForce(expected, address));
      }
    }
    assertThat(map).hasSize(expected.size() + MANY + 1000);
    snapshots.forEach(
        (snapshot, routes) ->
            Stream.generate(() -> near(random))
                .limit(500)
                .forEach(
                    address ->
                        assertThat(snapshot.longestMatch(address))
                            .isEqualTo(bruteForce(routes, address))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMapSpendsTheTableOnlyWhileItIsLarge(boolean atOnce) {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    IntStream.range(0, MANY - 1).forEach(number -> map.put(host(number << 16), ""));
    map.trim();
    long without = bytes(map);
    map.put(host(-1), "");
    map.trim();
    assertThat(bytes(map) - without).isBetween(4L * MANY, 5L * MANY);
    if (atOnce) {
      map.removeCovered(IpPrefix.parse("0.0.0.0/0"));
    } else {
      IntStream.range(0, MANY).forEach(number -> map.remove(host(number << 16)));
    }
    assertThat(bytes(map)).isLessThan(1000);
  }

  @Test
  void aDefaultRouteAfterASnapshotCopiesLittle() {
    IpPrefixMap<String> map = new IpPrefixMap<>();
    IntStream.rangeClosed(0, MANY)
        .forEach(number -> map.put(IpPrefix.of(IpAddress.ofV4(number << 15), 17 - number % 3), ""));
    IntStream.rangeClosed(0, MANY).forEach(number -> map.put(host(number * 0x9E37_79B9), ""));
    IpPrefixMap<String> snapshot = map.snapshot();
    long shared = bytes(List.of(map, snapshot));
    map.put(IpPrefix.parse("0.0.0.0/0"), "default");
    assertThat(bytes(List.of(map, snapshot)) - shared).isLessThan(20_000);
    assertThat(map.longestMatch(IpAddress.parse("200.0.0.1"))).isEqualTo("default");
    assertThat(snapshot.longestMatch(IpAddress.parse("200.0.0.1"))).isNull();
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

  @Test
  void threadsMayReplaceValuesThatShareCellsOfTheTable() {
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    List<IpPrefix> routes =
        IntStream.range(0, 2 * MANY)
            .mapToObj(i -> IpPrefix.of(IpAddress.ofV4(i << 13), 19))
            .toList();
    routes.forEach(route -> map.put(route, 0));
    for (int round = 1; round < 4; round++) {
      int value = round;
      // The threads keep to the same rows, where one writes the even routes and one the odd.
      IntFunction<CompletableFuture<Void>> writer =
          parity ->
              CompletableFuture.runAsync(
                  () -> {
                    for (int i = parity; i < routes.size(); i += 2) {
                      map.put(routes.get(i), value);
                    }
                  },
                  task -> new Thread(task).start());
      CompletableFuture.allOf(writer.apply(0), writer.apply(1)).join();
      assertThat(routes.stream().map(route -> map.longestMatch(route.address())).distinct())
          .containsExactly(value);
    }
  }
}
