package io.kntrie.ip;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.ip.IpCache.Loaded;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphStats;

class CacheTest {
  /** It starts just before it overflows. */
  private final AtomicLong clock = new AtomicLong(Long.MAX_VALUE - 5);

  private final IpCache<String> cache =
      IpCache.newBuilder()
          .maximumSize(100)
          .expireAfterWrite(ofSeconds(10))
          .ticker(clock::get)
          .build();

  private static IpAddress ip(String text) {
    return IpAddress.parse(text);
  }

  private void pass(int seconds) {
    clock.addAndGet(ofSeconds(seconds).toNanos());
  }

  @Test
  void badSettingsAreRefused() {
    assertThatThrownBy(() -> IpCache.newBuilder().build()).hasMessageContaining("maximumSize");
    assertThatThrownBy(() -> IpCache.newBuilder().maximumSize(0)).hasMessageContaining("not 0");
    assertThatThrownBy(() -> IpCache.newBuilder().v4KeyLength(33)).hasMessageContaining("0 to 32");
    assertThatThrownBy(() -> cache.put(ip("::1"), "x", ofSeconds(-1)))
        .hasMessageContaining("negative");
  }

  @Test
  void mappedAddressesAreUnmappedBeforeTheyAreCut() {
    IpCache<String> subnets =
        IpCache.newBuilder().maximumSize(10).v4KeyLength(24).v6KeyLength(48).build();
    subnets.put(ip("::ffff:192.0.2.1"), "v4");
    subnets.put(ip("2001:db8:1:2::3"), "v6");
    assertThat(subnets.getIfPresent(ip("192.0.2.255"))).isEqualTo("v4");
    assertThat(subnets.getIfPresent(ip("::ffff:192.0.3.1"))).isNull();
    assertThat(subnets.getIfPresent(ip("2001:db8:1:ffff::"))).isEqualTo("v6");
    assertThat(subnets.stats()).isEqualTo(new IpCache.Stats(2, 1, 0, 0, 0));
  }

  @Test
  void anExpiredMatchFallsBackToTheNextShorter() {
    cache.put(IpPrefix.parse("::/0"), "all", ChronoUnit.FOREVER.getDuration());
    cache.put(IpPrefix.parse("2001:db8::/32"), "network", ofSeconds(20));
    cache.put(ip("2001:db8::1"), "host");
    pass(9);
    assertThat(cache.getIfPresent(ip("2001:db8::1"))).isEqualTo("host");
    pass(1);
    assertThat(cache.getIfPresent(ip("2001:db8::1"))).isEqualTo("network");
    pass(10);
    assertThat(cache.getIfPresent(ip("2001:db8::1"))).isEqualTo("all");
    cache.cleanUp();
    assertThat(cache.estimatedSize()).isOne();
  }

  @Test
  void writesSweepExpiredEntriesAway() {
    IntStream.range(0, 50).forEach(host -> cache.put(IpAddress.ofV4(host), "old"));
    pass(10);
    IntStream.range(0, 60).forEach(write -> cache.put(ip("::1"), "new"));
    assertThat(cache.estimatedSize()).isOne();
  }

  @Test
  void oneLoadAnswersItsScope() {
    for (int host = 0; host < 256; host++) {
      assertThat(
              cache.getScoped(
                  ip("192.0.2." + host),
                  address ->
                      Loaded.of("AA")
                          .scopedTo(IpPrefix.of(address, 24))
                          .expiringAfter(Duration.ofHours(1))))
          .isEqualTo("AA");
      pass(1);
    }
    assertThat(cache.stats()).isEqualTo(new IpCache.Stats(255, 1, 1, 0, 0));
  }

  @Test
  void aBadLoadLeavesNothingBehind() {
    IpAddress address = ip("192.0.2.1");
    assertThatThrownBy(
            () ->
                cache.getScoped(
                    address, missed -> Loaded.of("x").scopedTo(IpPrefix.parse("10.0.0.0/8"))))
        .hasMessageContaining("does not contain");
    assertThatThrownBy(() -> cache.get(address, missed -> cache.get(missed, again -> "x")))
        .hasMessageContaining("same key");
    assertThat(cache.get(address, missed -> null)).isNull();
    assertThat(cache.estimatedSize()).isZero();
    assertThat(cache.get(address, missed -> "x")).isEqualTo("x");
    assertThat(cache.stats().loadFailureCount()).isEqualTo(3);
  }

  @Test
  void anOvertakenLoadIsNotStored() {
    assertThat(loadWhile("192.0.2.1", () -> cache.invalidate(IpPrefix.parse("192.0.0.0/8"))))
        .isNull();
    assertThat(loadWhile("192.0.2.1", () -> cache.invalidate(ip("192.0.2.200"))))
        .as("elsewhere in its scope")
        .isNull();
    assertThat(loadWhile("192.0.2.1", () -> cache.put(ip("192.0.2.1"), "put"))).isEqualTo("put");
    assertThat(loadWhile("192.0.4.1", () -> cache.invalidate(ip("192.0.5.1"))))
        .as("outside its scope")
        .isEqualTo("loaded");
  }

  /** What the cache holds after a load of a /24, during which something else happens. */
  private String loadWhile(String address, Runnable meanwhile) {
    String result =
        cache.getScoped(
            ip(address),
            missed -> {
              meanwhile.run();
              return Loaded.of("loaded").scopedTo(IpPrefix.of(missed, 24));
            });
    assertThat(result).isEqualTo("loaded");
    return cache.getIfPresent(ip(address));
  }

  @Test
  void invalidationRemovesWhatIsUnderAPrefixOrOverAnAddress() {
    cache.put(IpPrefix.parse("192.0.0.0/16"), "wide");
    cache.put(ip("192.0.2.1"), "inside");
    cache.put(ip("192.0.3.1"), "beside");
    cache.invalidate(IpPrefix.parse("192.0.2.0/24"));
    assertThat(cache.getIfPresent(ip("192.0.2.1"))).isEqualTo("wide");
    cache.invalidate(ip("192.0.2.1"));
    assertThat(cache.getIfPresent(ip("192.0.2.1"))).isNull();
    assertThat(cache.getIfPresent(ip("192.0.3.1"))).isEqualTo("beside");
    cache.invalidateAll();
    assertThat(cache.estimatedSize()).isZero();
  }

  @Test
  void computeAddsReplacesAndRemoves() {
    IpAddress address = ip("2001:db8::1");
    assertThat(cache.compute(address, (key, old) -> key + " " + old))
        .isEqualTo("2001:db8::/64 null");
    assertThatThrownBy(() -> cache.compute(address, (key, old) -> old.substring(99)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(cache.compute(address, (key, old) -> old.substring(0, 4))).isEqualTo("2001");
    assertThat(cache.compute(address, (key, old) -> null)).isNull();
    assertThat(cache.estimatedSize()).isZero();
  }

  @Test
  void aScanNeitherGrowsTheCacheNorFlushesWhatIsInUse() {
    for (int round = 0; round < 2; round++) {
      IntStream.range(0, 50).forEach(host -> cache.get(IpAddress.ofV4(host), address -> "hot"));
    }
    IntStream.range(0, 10_000)
        .forEach(subnet -> cache.get(IpAddress.ofV6(subnet + 1L, 1), address -> "scan"));
    assertThat(cache.estimatedSize()).isEqualTo(100);
    assertThat(cache.stats().evictionCount()).isEqualTo(9950);
    assertThat(IntStream.range(0, 50).mapToObj(host -> cache.getIfPresent(IpAddress.ofV4(host))))
        .containsOnly("hot");
  }

  @Test
  void aUseExtendsAnEntryWithinItsLifetime() {
    for (IpAddress address : List.of(ip("192.0.2.1"), ip("2001:db8::1"))) {
      IpCache<String> sliding =
          IpCache.newBuilder()
              .maximumSize(10)
              .expireAfterAccess(ofSeconds(4))
              .ticker(clock::get)
              .build();
      sliding.put(address, "limited", ofSeconds(10));
      assertThat(presenceAfter(sliding, address, 3, 3, 3, 1))
          .containsExactly(true, true, true, false);
      sliding.put(address, "unlimited");
      assertThat(presenceAfter(sliding, address, 3, 3, 3, 3, 4))
          .containsExactly(true, true, true, true, false);
    }
  }

  @Test
  void aComputeThatThrowsExtendsNothing() {
    IpCache<String> sliding =
        IpCache.newBuilder()
            .maximumSize(9)
            .expireAfterAccess(ofSeconds(4))
            .ticker(clock::get)
            .build();
    sliding.put(ip("::1"), "");
    pass(3);
    assertThatThrownBy(() -> sliding.compute(ip("::1"), (key, old) -> old.substring(1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(presenceAfter(sliding, ip("::1"), 1)).containsExactly(false);
  }

  /** An invalidation scans the loads in progress, at a cost that follows their tables' size. */
  @Test
  void aBurstOfLoadsLeavesNoLargeTableBehind() {
    System.setProperty("jol.magicFieldOffset", "true");
    IpCache<String> bursting = IpCache.newBuilder().maximumSize(1).v6KeyLength(128).build();
    loadNested(bursting, 1);
    long before = GraphStats.parseInstance(bursting).totalSize();
    loadNested(bursting, 300);
    assertThat(GraphStats.parseInstance(bursting).totalSize()).isLessThan(before + 500);
  }

  private static String loadNested(IpCache<String> cache, int depth) {
    return depth == 0
        ? null
        : cache.get(IpAddress.ofV6(1, depth), missed -> loadNested(cache, depth - 1));
  }

  private List<Boolean> presenceAfter(IpCache<String> of, IpAddress address, int... pauses) {
    List<Boolean> present = new ArrayList<>();
    for (int seconds : pauses) {
      pass(seconds);
      present.add(of.getIfPresent(address) != null);
    }
    return present;
  }

  @Test
  void theListenerIsToldEachCauseAndItsFailureChangesNothing() {
    List<String> told = new ArrayList<>();
    IpCache<String> small =
        IpCache.newBuilder()
            .maximumSize(1)
            .ticker(clock::get)
            .build(
                (key, value, cause) -> {
                  told.add(key + " " + value + " " + cause);
                  if (value.equals("b")) {
                    throw new IllegalStateException("This failure is expected");
                  }
                });
    small.put(ip("192.0.2.1"), "a");
    small.put(ip("192.0.2.1"), "b");
    small.put(ip("2001:db8::1"), "c");
    small.compute(ip("2001:db8::2"), (key, old) -> null);
    small.put(ip("192.0.2.2"), "d", ofSeconds(1));
    pass(1);
    small.put(ip("192.0.2.2"), "e", ofSeconds(1));
    pass(1);
    small.cleanUp();
    small.put(ip("192.0.2.3"), "f");
    small.invalidateAll();
    assertThat(told)
        .containsExactly(
            "192.0.2.1/32 a REPLACED",
            "192.0.2.1/32 b SIZE",
            "2001:db8::/64 c EXPLICIT",
            "192.0.2.2/32 d EXPIRED",
            "192.0.2.2/32 e EXPIRED",
            "192.0.2.3/32 f EXPLICIT");
    assertThat(small.stats().evictionCount()).isEqualTo(3);
  }

  @Test
  void forEachSkipsWhatHasExpiredAndLetsTheActionWrite() {
    cache.put(IpPrefix.parse("192.0.2.0/24"), "network");
    cache.put(ip("2001:db8::1"), "host");
    cache.put(ip("192.0.2.1"), "brief", ofSeconds(1));
    pass(1);
    List<String> seen = new ArrayList<>();
    cache.forEach(
        (key, value) -> {
          seen.add(key + " " + value);
          cache.invalidate(key);
        });
    assertThat(seen).containsExactlyInAnyOrder("192.0.2.0/24 network", "2001:db8::/64 host");
    assertThat(cache.estimatedSize()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 63, 64, 65, 126, 128})
  void keysOfAnyLengthAnswerAsAPrefixMapDoes(int keyLength) {
    IpCache<Integer> actual =
        IpCache.newBuilder().maximumSize(10_000).v6KeyLength(keyLength).build();
    IpPrefixMap<Integer> expected = new IpPrefixMap<>();
    SplittableRandom random = new SplittableRandom(keyLength);
    for (int step = 0; step < 5000; step++) {
      IpAddress address =
          IpAddress.ofV6(-1L - random.nextInt(3), random.nextLong() & 0xC000_0000_0000_0007L);
      int length = new int[] {0, 63, 64, 65, 66, 126, 128, 128, 128}[random.nextInt(9)];
      IpPrefix prefix = IpPrefix.of(address, Math.min(length, keyLength));
      assertThat(actual.getIfPresent(address)).isEqualTo(expected.longestMatch(address));
      switch (random.nextInt(length < 126 ? 30 : 6)) {
        case 0 -> {
          actual.invalidate(prefix);
          expected.removeCovered(prefix);
        }
        case 1 -> {
          actual.invalidate(address);
          expected.keySet().removeIf(key -> key.contains(address));
        }
        default -> {
          actual.put(prefix, step);
          expected.put(prefix, step);
        }
      }
      assertThat(actual.estimatedSize()).isEqualTo(expected.size());
    }
    Map<IpPrefix, Integer> visited = new HashMap<>();
    actual.forEach(visited::put);
    assertThat(visited).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"true, 64", "false, 115"})
  void anEntryIsSmall(boolean v4, int bytes) {
    System.setProperty("jol.magicFieldOffset", "true"); // or it cannot look into lambdas
    IpCache<String> full =
        IpCache.newBuilder().maximumSize(50_000).expireAfterWrite(Duration.ofDays(1)).build();
    new SplittableRandom(1)
        .longs(60_000)
        .forEach(bits -> full.put(v4 ? IpAddress.ofV4((int) bits) : IpAddress.ofV6(bits, 0), ""));
    assertThat(GraphStats.parseInstance(full).totalSize()).isLessThan(50_000L * bytes);
  }

  @Test
  void aListenerThatThrowsAnErrorIsStillToldOfEveryRemoval() {
    List<String> told = new ArrayList<>();
    IpCache<String> failing =
        IpCache.newBuilder()
            .maximumSize(10)
            .build(
                (key, value, cause) -> {
                  told.add(value);
                  throw new LinkageError("on purpose");
                });
    List.of("192.0.2.1", "192.0.2.2", "::1").forEach(text -> failing.put(ip(text), text));
    failing.invalidateAll();
    assertThat(told).containsExactly("192.0.2.1", "192.0.2.2", "::1");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 33, 1000})
  void addressesThatShareANetworkStaySmallAndCanAllBeRemoved(int perNetwork) {
    IpCache<String> hosts = IpCache.newBuilder().maximumSize(20_000).v6KeyLength(128).build();
    List<IpAddress> addresses =
        IntStream.range(0, 20_000)
            .mapToObj(i -> IpAddress.ofV6(1L << 61 | i / perNetwork, i * 0x9E37_79B9_7F4A_7C15L))
            .toList();
    addresses.forEach(address -> hosts.put(address, ""));
    assertThat(GraphStats.parseInstance(hosts).totalSize()).isLessThan(115 * 20_000);
    for (IpAddress address : addresses) {
      assertThat(hosts.getIfPresent(address)).isEmpty();
      hosts.invalidate(address);
      assertThat(hosts.getIfPresent(address)).isNull();
    }
  }
}
