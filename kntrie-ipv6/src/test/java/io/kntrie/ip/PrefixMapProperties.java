package io.kntrie.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** {@link IpPrefixMap} against a sorted map that is searched by brute force. */
class PrefixMapProperties {
  private record Pair(TreeMap<IpPrefix, Integer> expected, IpPrefixMap<Integer> actual) {
    List<Map.Entry<IpPrefix, Integer>> where(Predicate<IpPrefix> test) {
      return expected.entrySet().stream().filter(entry -> test.test(entry.getKey())).toList();
    }

    void checkQueries(IpPrefix prefix) {
      var covering = where(key -> Prefixes.covers(key, prefix));
      var covered = where(key -> Prefixes.covers(prefix, key));
      var longest = covering.isEmpty() ? null : covering.get(covering.size() - 1);
      assertThat(actual.get(prefix)).isEqualTo(expected.get(prefix));
      assertThat(actual.covering(prefix)).isEqualTo(covering);
      assertThat(actual.covered(prefix)).isEqualTo(covered);
      assertThat(actual.longestMatchEntry(prefix)).isEqualTo(longest);
      assertThat(actual.longestMatch(prefix))
          .isEqualTo(longest == null ? null : longest.getValue());
      assertThat(actual.shortestMatchEntry(prefix))
          .isEqualTo(covering.isEmpty() ? null : covering.get(0));
      assertThat(actual.overlaps(prefix)).isEqualTo(!covering.isEmpty() || !covered.isEmpty());
      if (prefix.length() == prefix.address().bitLength()) {
        assertThat(actual.longestMatch(prefix.address())).isEqualTo(actual.longestMatch(prefix));
        assertThat(actual.shortestMatch(prefix.address()))
            .isEqualTo(covering.isEmpty() ? null : covering.get(0).getValue());
      }
    }

    void checkEntries() {
      List<Map.Entry<IpPrefix, Integer>> visited = new ArrayList<>();
      actual.forEach((key, value) -> visited.add(Map.entry(key, value)));
      assertThat(new ArrayList<>(actual.entrySet()))
          .isEqualTo(where(key -> true))
          .isEqualTo(visited)
          .hasSize(actual.size());
    }
  }

  @Property(tries = 100, seed = "1")
  void queriesFollowBruteForceUnderEdits(@ForAll long seed) {
    Prefixes draw = new Prefixes(seed);
    Pair live = new Pair(new TreeMap<>(), new IpPrefixMap<>());
    List<Pair> snapshots = new ArrayList<>();
    for (int step = 0; step < 400; step++) {
      edit(live, draw, step);
      live.checkQueries(step % 2 == 0 ? draw.prefix() : IpPrefix.of(draw.address()));
      assertThat(live.actual().size()).isEqualTo(live.expected().size());
      if (draw.random.nextInt(60) == 0) {
        snapshots.add(new Pair(new TreeMap<>(live.expected()), live.actual().snapshot()));
      }
    }
    live.checkEntries();
    live.actual().keySet().removeIf(prefix -> true);
    assertThat(live.actual().entryAfter(null)).isNull();
    for (Pair snapshot : snapshots) {
      snapshot.checkEntries();
      snapshot.checkQueries(draw.prefix());
    }
  }

  private static void edit(Pair maps, Prefixes draw, int value) {
    IpPrefix prefix = draw.prefix();
    int choice = draw.random.nextInt(100);
    if (choice < 70) {
      assertThat(maps.actual().put(prefix, value)).isEqualTo(maps.expected().put(prefix, value));
    } else if (choice < 94) {
      IpPrefix victim =
          choice % 4 == 0 || maps.expected().ceilingKey(prefix) == null
              ? prefix
              : maps.expected().ceilingKey(prefix);
      assertThat(maps.actual().remove(victim)).isEqualTo(maps.expected().remove(victim));
    } else if (choice < 98) {
      int before = maps.expected().size();
      maps.expected().keySet().removeIf(key -> Prefixes.covers(prefix, key));
      assertThat(maps.actual().removeCovered(prefix)).isEqualTo(before - maps.expected().size());
    } else if (choice < 99) {
      IpRange range = draw.range();
      maps.actual().putRange(range.first(), range.last(), value);
      range.prefixes().forEach(part -> maps.expected().put(part, value));
    } else {
      maps.actual().trim();
    }
  }
}
