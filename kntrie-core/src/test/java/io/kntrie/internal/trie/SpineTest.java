package io.kntrie.internal.trie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.HeapSize;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.ValueKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shortcut down a chain leads where the descent from the root does. */
class SpineTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private long[] ribsAround(long centre, int count) {
    return LongStream.generate(() -> centre ^ (random.nextLong() >>> random.nextInt(64)))
        .limit(count)
        .toArray();
  }

  private static Trie trieOf(long[] keys) {
    Trie trie = new Trie(ValueKind.NUMBERS);
    Arrays.stream(keys).forEach(key -> trie.put(key, 0, null));
    return trie;
  }

  private static List<Node> pathTo(Trie trie, long key) {
    List<Node> path = new ArrayList<>(List.of(trie.root()));
    while (path.get(path.size() - 1) instanceof Branch branch) {
      path.add(branch.child(branch.slotOf(key)));
    }
    return path;
  }

  private static boolean hasSpine(Trie trie) {
    long withoutSpine = HeapSize.of(trie) + HeapSize.of(trie.owner()) + Descent.bytes(trie.root());
    return trie.bytes() > withoutSpine + HeapSize.of(new Finger());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE, 0x1234_5678_9ABC_DEF0L})
  void mostKeysLeaveTheChainAtTheirLeaf(long centre) {
    Trie trie = trieOf(ribsAround(centre, 40_000));
    Spine spine = Spine.of(trie.root());
    assertThat(pathTo(trie, centre)).hasSizeGreaterThan(6);
    int leaves = 0;
    for (long key : ribsAround(centre, 1000)) {
      List<Node> path = pathTo(trie, key);
      assertThat(path).contains(spine.exitOf(key));
      leaves += spine.exitOf(key) instanceof SplitNode ? 0 : 1;
    }
    assertThat(leaves).isGreaterThan(600);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, 0x1234_5678_9ABC_DEF0L})
  void editsAndSnapshotsKeepTheShortcutTrue(long centre) {
    long[] probes = ribsAround(centre, 50);
    Trie trie = trieOf(ribsAround(centre, 30_000));
    assertThat(hasSpine(trie)).isTrue();
    Trie snapshot = trie.snapshot();
    for (long key : ribsAround(centre, 2000)) {
      Leaf leaf = trie.leafNear(key, true);
      switch (random.nextInt(200)) {
        case 0 -> trie.trim();
        case 1 -> trie.removeRange(key >>> 1, key);
        case 2, 3, 4 -> snapshot = trie.snapshot();
        default -> {
          if (leaf != null && random.nextBoolean()) {
            trie.remove(leaf, leaf.start(), leaf.lowest());
          }
          trie.put(key, 0, null);
        }
      }
      for (Trie checked : List.of(trie, snapshot)) {
        assertThat(Arrays.stream(probes))
            .allMatch(probe -> pathTo(checked, probe).contains(checked.leafFor(probe)));
      }
    }
  }

  @Test
  void aKeyThatDiffersFromASkippedPrefixTakesTheSameWay() {
    long skipped = 0x00FF_0000_00FF_0000L;
    Trie trie = trieOf(Arrays.stream(ribsAround(0, 40_000)).map(key -> key & ~skipped).toArray());
    assertThat(hasSpine(trie)).isTrue();
    for (long key : ribsAround(0, 1000)) {
      List<Node> path = pathTo(trie, key);
      assertThat(trie.leafFor(key)).isSameAs(path.get(path.size() - 1));
    }
  }

  @Test
  void onlyAChainHasASpine() {
    assertThat(hasSpine(trieOf(random.longs(100_000).toArray()))).isFalse();
    Trie trie = trieOf(ribsAround(0, 30_000));
    assertThat(hasSpine(trie)).isTrue();
    assertThat(hasSpine(trie.snapshot())).isTrue();
    trie.put(1, 1, null);
    assertThat(hasSpine(trie)).as("after its path is copied").isTrue();
    trie.trim();
    assertThat(hasSpine(trie)).as("after trimming").isTrue();
    trie.removeRange(0, -1L >>> Byte.SIZE);
    assertThat(hasSpine(trie)).isFalse();
  }
}
