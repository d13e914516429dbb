package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import junit.framework.TestResult;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphStats;

class PrefixMapTest {
  @Test
  void conformsToGuavasMapSuite() {
    TestResult result = new TestResult();
    MapTestSuiteBuilder.using(new Generator())
        .named("IpPrefixMap")
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_ANY_NULL_QUERIES,
            MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.SERIALIZABLE,
            CollectionSize.ANY)
        .createTestSuite()
        .run(result);
    assertThat(Collections.list(result.errors())).isEmpty();
    assertThat(Collections.list(result.failures())).isEmpty();
    assertThat(result.runCount()).isGreaterThan(1000);
  }

  @Test
  void everyLengthNestsInBothFamilies() {
    for (IpAddress address :
        List.of(
            IpAddress.ofV4(-1), IpAddress.ofV4(0), IpAddress.ofV6(-1, -1), IpAddress.ofV6(0, 0))) {
      IpPrefixMap<Integer> map = new IpPrefixMap<>();
      for (int length = 0; length <= address.bitLength(); length++) {
        map.put(IpPrefix.of(address, length), length);
      }
      for (int length = address.bitLength(); length >= 0; length--) {
        assertThat(map.covering(address)).hasSize(length + 1);
        assertThat(map.longestMatchV6(address.high(), address.low()))
            .isEqualTo(length)
            .isEqualTo(map.remove(IpPrefix.of(address, length)));
      }
    }
  }

  @Test
  void threadsReadSnapshotsWhileAFeedUpdates() throws Exception {
    Prefixes draw = new Prefixes(1);
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    Map<IpPrefix, Integer> oracle = new TreeMap<>();
    var latest = new AtomicReference<>(Map.entry(map.snapshot(), 0));
    AtomicBoolean done = new AtomicBoolean();
    var reader =
        CompletableFuture.runAsync(
            () -> {
              do {
                var published = latest.get();
                assertThat(published.getKey().hashCode()).isEqualTo(published.getValue());
              } while (!done.get());
            });
    try {
      for (int i = 0; i < 20_000; i++) {
        IpPrefix prefix = draw.prefix();
        Integer value = i % 3 == 0 ? null : i;
        assertThat(map.compute(prefix, (key, old) -> value))
            .isEqualTo(oracle.compute(prefix, (key, old) -> value));
        if (i % 100 == 0) {
          latest.set(Map.entry(map.snapshot(), oracle.hashCode()));
        }
      }
    } finally {
      done.set(true);
    }
    reader.get();
    assertThatThrownBy(() -> map.snapshot().removeCovered(draw.prefix()))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void randomHostsTake48BytesAtMost() {
    SplittableRandom random = new SplittableRandom(1);
    IpPrefixMap<String> map = new IpPrefixMap<>();
    while (map.size() < 200_000) {
      map.put(IpPrefix.of(IpAddress.ofV6(random.nextLong(), random.nextLong())), "");
    }
    assertThat(GraphStats.parseInstance(map).totalSize() / 200_000.0).isLessThanOrEqualTo(48);
  }

  @Test
  void aLongestMatchAllocatesNothing() {
    Prefixes draw = new Prefixes(2);
    IpPrefixMap<String> map = new IpPrefixMap<>();
    Stream.generate(draw::prefix).limit(2000).forEach(prefix -> map.put(prefix, ""));
    IpAddress[] addresses = Stream.generate(draw::address).limit(10_000).toArray(IpAddress[]::new);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    int matches = 0;
    for (int round = 0; round < 2; round++) { // The first round loads classes.
      long before = threads.getCurrentThreadAllocatedBytes();
      for (IpAddress address : addresses) {
        matches += map.longestMatch(address) == null ? 0 : 1;
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(matches).isPositive();
    assertThat(allocated)
        .isLessThan(addresses.length / 4); // A deoptimisation may allocate a little.
  }

  private static final class Generator implements TestMapGenerator<IpPrefix, String> {
    private static Map.Entry<IpPrefix, String> entry(String prefix) {
      return Map.entry(IpPrefix.parse(prefix), "to " + prefix);
    }

    @Override
    public SampleElements<Map.Entry<IpPrefix, String>> samples() {
      return new SampleElements<>(
          entry("2001:db8::1/128"),
          entry("192.0.2.0/24"),
          entry("2001:db8::/64"),
          entry("::/0"),
          entry("192.0.2.0/25"));
    }

    @Override
    public Map<IpPrefix, String> create(Object... entries) {
      IpPrefixMap<String> map = new IpPrefixMap<>();
      for (Object element : entries) {
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
        map.put((IpPrefix) entry.getKey(), (String) entry.getValue());
      }
      return map;
    }

    @Override
    public Iterable<Map.Entry<IpPrefix, String>> order(List<Map.Entry<IpPrefix, String>> entries) {
      entries.sort(Map.Entry.comparingByKey());
      return entries;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Map.Entry<IpPrefix, String>[] createArray(int length) {
      return (Map.Entry<IpPrefix, String>[]) new Map.Entry<?, ?>[length];
    }

    @Override
    public IpPrefix[] createKeyArray(int length) {
      return new IpPrefix[length];
    }

    @Override
    public String[] createValueArray(int length) {
      return new String[length];
    }
  }

  /** From 65,536 routes on, a filter of lengths for each /16 decides which are tried. */
  @Test
  void aLargeTableMatchesAsItGrowsAndShrinksUnderASnapshot() {
    SplittableRandom random = new SplittableRandom(1);
    IpPrefixMap<IpPrefix> map = new IpPrefixMap<>();
    while (map.size() < 80_000) {
      int length = map.size() % 2000 == 0 ? random.nextInt(6, 12) : random.nextInt(14, 33);
      IpPrefix prefix = IpPrefix.of(IpAddress.ofV4(random.nextInt() >>> random.nextInt(4)), length);
      map.put(prefix, prefix);
    }
    IpPrefixMap<IpPrefix> snapshot = map.snapshot();
    assertMatchesEveryLength(map, random);
    map.put(IpPrefix.ALL_V4, IpPrefix.ALL_V4);
    map.removeCovered(IpPrefix.parse("0.0.0.0/3"));
    assertMatchesEveryLength(map, random);
    map.keySet().removeIf(prefix -> prefix.length() > 16);
    assertMatchesEveryLength(map, random);
    assertMatchesEveryLength(snapshot, random);
  }

  private static void assertMatchesEveryLength(IpPrefixMap<IpPrefix> map, SplittableRandom random) {
    List<IpPrefix> routes = List.copyOf(map.keySet());
    for (int i = 0; i < 10_000; i++) {
      IpAddress near = routes.get(random.nextInt(routes.size())).lastAddress();
      IpAddress address =
          IpAddress.ofV4(near.toV4() ^ (int) (random.nextLong() >>> 1 >>> random.nextInt(31, 64)));
      IpPrefix expected = null;
      for (int length = 0; length <= 32; length++) {
        expected = map.getOrDefault(IpPrefix.of(address, length), expected);
      }
      assertThat(map.longestMatch(address)).isEqualTo(expected);
      assertThat(map.longestMatch(IpPrefix.of(address))).isEqualTo(expected);
    }
  }
}
