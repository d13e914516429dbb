package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** {@link IpTable} against the prefix map that it was compiled from. */
class TableProperties {
  @Property(tries = 80, seed = "1")
  void answersAsTheMapDoesWithMaximalRanges(
      @ForAll long seed,
      @ForAll @IntRange(max = 3000) int size,
      @ForAll @IntRange(min = 1, max = 600) int values) {
    Prefixes draw = new Prefixes(seed);
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    for (int i = 0; i < size; i++) {
      map.put(
          i % 2 == 0 ? draw.prefix() : IpPrefix.of(draw.address()), draw.random.nextInt(values));
    }
    IpTable<Integer> table = IpTable.compile(map);
    for (int i = 0; i < 600; i++) {
      IpPrefix near = draw.prefix();
      for (IpAddress address : List.of(draw.address(), near.address(), near.lastAddress())) {
        assertThat(table.lookup(address)).as("%s", address).isEqualTo(map.longestMatch(address));
        IpTable.Match<Integer> match = table.lookupRange(address);
        assertThat(match == null ? null : match.value()).isEqualTo(map.longestMatch(address));
        if (match != null) {
          checkRange(map, match, address);
        }
      }
    }
  }

  /** Dense prefixes on a grid are found through bitmaps, unless a stray one lies among them. */
  @Property(tries = 200, seed = "2")
  void findsEveryCellOfAGrid(
      @ForAll long seed, @ForAll boolean v4, @ForAll @IntRange(max = 12) int grid) {
    SplittableRandom random = new SplittableRandom(seed);
    int origin = random.nextInt(1 << 30) >>> grid << grid;
    IntFunction<IpAddress> at =
        offset -> v4 ? IpAddress.ofV4(origin + offset) : IpAddress.ofV6((long) origin + offset, 0);
    IpPrefixMap<Integer> map = new IpPrefixMap<>();
    for (int i = 0; i < 1500; i++) {
      int cell = 1024 * random.nextInt(4) * random.nextInt(4) + random.nextInt(300);
      map.put(IpPrefix.of(at.apply(cell << grid), (v4 ? 32 : 64) - grid), i);
    }
    map.put(IpPrefix.of(at.apply(random.nextInt(300 << grid))), -1);
    IpTable<Integer> table = IpTable.compile(map);
    for (int cell = -2; cell < 10_000; cell++) {
      for (int offset : new int[] {cell << grid, (cell << grid) - 1}) {
        assertThat(table.lookup(at.apply(offset))).isEqualTo(map.longestMatch(at.apply(offset)));
      }
    }
    assertThat(table.lookupV4(-1) == null && table.lookupV6(-1, -1) == null).isTrue();
  }

  private static void checkRange(
      IpPrefixMap<Integer> map, IpTable.Match<Integer> match, IpAddress address) {
    IpAddress first = match.range().first();
    IpAddress last = match.range().last();
    assertThat(match.range().contains(address)).isTrue();
    assertThat(List.of(map.longestMatch(first), map.longestMatch(last)))
        .containsOnly(match.value());
    IpAddress before = IpAddress.ofV6(first.high() - (first.low() == 0 ? 1 : 0), first.low() - 1);
    if (before.isV4() == first.isV4() && before.compareTo(first) < 0) {
      assertThat(map.longestMatch(before)).isNotEqualTo(match.value());
    }
  }

  private static IpRange range(int first, int last) {
    return new IpRange(IpAddress.ofV4(first), IpAddress.ofV4(last));
  }

  @Example
  void innerRangesWinAndEqualNeighboursMerge() {
    IpTable<String> table =
        IpTable.compileRanges(Map.of(range(10, 99), "a", range(10, 20), "b", range(100, 110), "a"));
    assertThat(table.lookupRange(IpAddress.ofV4(20)))
        .isEqualTo(new IpTable.Match<>(range(10, 20), "b"));
    assertThat(table.lookupRange(IpAddress.ofV4(21)))
        .isEqualTo(new IpTable.Match<>(range(21, 110), "a"));
    assertThat(table.lookupV4(111)).isNull();
    assertThat(table.v4Size().ranges()).isEqualTo(4);
    assertThat(table.values()).containsExactly("a", "b");
  }

  @Example
  void rangesThatCrossAreRefused() {
    assertThatThrownBy(() -> IpTable.compileRanges(Map.of(range(1, 5), "a", range(5, 9), "b")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("0.0.0.5-0.0.0.9");
  }
}
