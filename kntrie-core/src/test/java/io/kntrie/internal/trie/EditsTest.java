package io.kntrie.internal.trie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Branch;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.Structure;
import io.kntrie.internal.node.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where leaves are cut and merged, and which nodes an edit may change. */
class EditsTest {
  static Trie trieOf(LongStream keys) {
    Trie trie = new Trie(ValueKind.NUMBERS);
    keys.forEach(key -> trie.put(key, 0, null));
    return trie;
  }

  static void remove(Trie trie, long key) {
    Leaf leaf = trie.leafFor(key);
    trie.remove(leaf, leaf.find(key), key);
  }

  static List<Leaf> leavesOf(Trie trie) {
    Structure.check(trie);
    List<Leaf> leaves = new ArrayList<>();
    for (Leaves each = new Leaves(trie, 0, -1); each.hasKeys(); each.nextLeaf()) {
      leaves.add(each.leaf());
    }
    return leaves;
  }

  /** If one change could undo another's mark, an iterator would miss both. */
  @Test
  void everyKindOfChangeRaisesTheVersion() {
    Trie trie = new Trie(ValueKind.NUMBERS);
    List<Runnable> changes =
        List.of(
            () -> trie.put(1, 0, null),
            () -> trie.put(2, 0, null),
            () -> {
              trie.snapshot();
              trie.put(2, 1, null);
            },
            () -> remove(trie, 2),
            trie::trim,
            trie::clear);
    for (Runnable change : changes) {
      long before = trie.version();
      change.run();
      assertThat(trie.version()).isGreaterThan(before);
    }
  }

  private static List<Node> childrenOf(Node node) {
    Structure.check(new Trie(ValueKind.NUMBERS, node, true));
    Branch branch = (Branch) node;
    return IntStream.range(0, branch.childCount()).mapToObj(branch::child).toList();
  }

  /** Random keys, with 100 byte values from {@code firstByte} on, until the first cut. */
  private static Trie justCut(long firstByte) {
    SplittableRandom random = new SplittableRandom(1);
    Trie trie = new Trie(ValueKind.NUMBERS);
    while (!(trie.root() instanceof SplitNode)) {
      trie.put(random.nextLong(firstByte << 32, (firstByte + 100) << 32), 0, null);
    }
    return trie;
  }

  @ParameterizedTest
  @CsvSource({"0, 64", "45, 96", "78, 128", "110, 160", "150, 192"})
  void aCutLiesAtTheRoundestByteOfTheMiddleHalf(long firstByte, long cutByte) {
    List<Node> halves = childrenOf(justCut(firstByte).root());
    assertThat(halves).hasSize(2).allMatch(CompactLeaf.class::isInstance);
    assertThat(halves.get(1).lowest() >>> 32).isEqualTo(cutByte);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aShrinkingLeafMergesWithASmallNeighbourOnEitherSide(boolean lowerFirst) {
    Trie trie = justCut(78);
    trie.removeRange(lowerFirst ? 0 : 129L << 32, lowerFirst ? 127L << 32 : -1);
    assertThat(trie.root()).isInstanceOf(SplitNode.class);
    while (trie.size() > 150) {
      remove(trie, trie.keyAt(lowerFirst ? trie.size() - 1 : 0));
    }
    assertThat(childrenOf(trie.root())).allMatch(Page.class::isInstance);
    assertThat(trie.root()).isInstanceOf(CompactLeaf.class);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1L << 60})
  void straysJoinTheOuterLeafAndForkWhenThatIsCut(long first) {
    Trie trie = justCut(78);
    Node root = trie.root();
    trie.put(first, 0, null);
    assertThat(trie.root()).isSameAs(root);
    SplittableRandom random = new SplittableRandom(2);
    random.longs(10_000, first, first + (1 << 30)).forEach(key -> trie.put(key, 0, null));
    assertThat(((SplitNode) trie.root()).shift()).isEqualTo(first == 0 ? 32 : 56);
    assertThat(childrenOf(trie.root())).anyMatch(SplitNode.class::isInstance);
  }

  @Test
  void aStrayUnderASharedNodeLeavesTheSnapshotAlone() {
    long far = 1L << 56;
    Trie trie =
        trieOf(LongStream.concat(LongStream.range(0, 10_000), LongStream.range(far, far + 10_000)));
    Trie snapshot = trie.snapshot();
    trie.put(1L << 40, 0, null);
    assertThat(leavesOf(snapshot).stream().mapToInt(Leaf::size).sum()).isEqualTo(20_000);
    assertThat(trie.size()).isEqualTo(20_001);

    Leaf stray = trie.leafFor(1L << 40);
    trie.put(1L << 40, 1, null);
    assertThat(trie.leafFor(1L << 40)).as("a new leaf is owned").isSameAs(stray);
  }

  @Test
  void aSnapshotIsFrozenAndItsForkIsNot() {
    Trie snapshot = trieOf(LongStream.range(0, 5)).snapshot();
    assertThat(snapshot.snapshot()).isSameAs(snapshot);
    assertThat(List.of(snapshot.isFrozen(), snapshot.copy(0, -1, snapshot.kind()).isFrozen()))
        .containsExactly(true, false);
    assertThatThrownBy(() -> remove(snapshot, 1)).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> snapshot.add(9, 0, null))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> snapshot.add(1, 0, null))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> snapshot.replaceWith(snapshot.copy(0, -1, snapshot.kind())))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void thereIsRoomForExactlyTheLimit() {
    Trie.checkRoom(Integer.MAX_VALUE - 2, 2);
    assertThatThrownBy(() -> Trie.checkRoom(Integer.MAX_VALUE - 2, 3))
        .isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @CsvSource({"0, 4999", "5000, 14999", "15000, -1"})
  void aPartHasExactlyTheKeysOfItsRange(long low, long high) {
    Trie part = trieOf(LongStream.range(0, 20_000)).part(low, high);
    Structure.check(part);
    assertThat(new long[] {part.keyAt(0), part.size()})
        .containsExactly(low, (high < 0 ? 20_000 : high + 1) - low);
  }
}
