package io.kntrie.internal.trie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Structure;
import io.kntrie.internal.node.ValueKind;
import java.util.ArrayList;
import java.util.List;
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

  @Test
  void fallingKeysFillALeafAndLeaveNoSpareRoomBehind() {
    Trie trie = trieOf(LongStream.range(0, Leaf.CEILING + 1).map(i -> 8191 - i));
    List<Leaf> halves = leavesOf(trie);
    assertThat(halves).hasSize(2).allMatch(leaf -> leaf.size() >= Leaf.CEILING / 4);
    assertThat(halves.get(1).start()).as("the quiet half").isZero();
    assertThat(halves.get(0).start()).as("the growing half").isPositive();
  }

  /** One tight leaf, of too many keys to turn into pages. */
  private static Trie settled(LongStream keys) {
    Trie trie = trieOf(keys);
    trie.trim();
    assertThat(leavesOf(trie)).hasSize(1);
    return trie;
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 257})
  void aLeafIsHalvedByAMoveOfMoreThan256(int before) {
    Trie trie = settled(LongStream.range(0, 2500).map(i -> i << 4));
    trie.put(((long) before << 4) - 1, 0, null);
    assertThat(leavesOf(trie)).hasSize(before == 256 ? 1 : 2).allMatch(leaf -> leaf.start() > 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aShrinkingLeafMergesWithASmallNeighbourOnEitherSide(boolean lowerFirst) {
    Trie trie = settled(LongStream.range(0, 4096).map(i -> i << 4));
    trie.put((2048 << 4) - 1, 0, null);
    trie.removeRange(lowerFirst ? 5 << 4 : 2053 << 4, lowerFirst ? 2042 << 4 : 4090 << 4);
    assertThat(leavesOf(trie)).hasSize(2);
    for (int i = 0; i < 2040; i++) {
      remove(trie, (lowerFirst ? 4095L - i : i) << 4);
    }
    assertThat(leavesOf(trie)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 64", "40, 96", "78, 128", "110, 160", "150, 192"})
  void aCutLiesAtTheRoundestByteOfTheMiddleHalf(long firstByte, long cutByte) {
    Trie trie = settled(LongStream.range(32 * firstByte, 32 * (firstByte + 100)).map(i -> i << 3));
    trie.put(((firstByte + 50) << 8) + 1, 0, null);
    assertThat(leavesOf(trie).get(1).lowest()).isEqualTo(cutByte << 8);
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
    assertThat(List.of(snapshot.isFrozen(), snapshot.fork().isFrozen()))
        .containsExactly(true, false);
    assertThatThrownBy(() -> remove(snapshot, 1)).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> snapshot.replaceWith(snapshot.fork()))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void thereIsRoomForExactlyTheLimit() {
    Trie.checkRoom(Integer.MAX_VALUE - 2, 2);
    assertThatThrownBy(() -> Trie.checkRoom(Integer.MAX_VALUE - 2, 3))
        .isInstanceOf(IllegalStateException.class);
  }
}
