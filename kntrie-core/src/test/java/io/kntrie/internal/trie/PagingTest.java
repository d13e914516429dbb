package io.kntrie.internal.trie;

import static io.kntrie.internal.trie.EditsTest.leavesOf;
import static io.kntrie.internal.trie.EditsTest.remove;
import static io.kntrie.internal.trie.EditsTest.trieOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.Structure;
import io.kntrie.internal.node.TightLeaf;
import io.kntrie.internal.node.ValueKind;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How pages split and merge, when they are packed, and what an edit unpacks. */
class PagingTest {
  private static LongStream hundreds(int count) {
    return LongStream.range(0, count).map(i -> 1000 + 100 * i);
  }

  private static List<Integer> sizesOf(Trie trie) {
    return leavesOf(trie).stream().map(Leaf::size).toList();
  }

  private static int inPages(Trie trie) {
    return leavesOf(trie).stream().filter(Page.class::isInstance).mapToInt(Leaf::size).sum();
  }

  @Test
  void growthAtEitherEndLeavesFullPages() {
    assertThat(sizesOf(trieOf(hundreds(400))).subList(1, 4)).containsOnly(95);
    assertThat(sizesOf(trieOf(hundreds(400).map(key -> 90_000 - key))).subList(1, 4))
        .containsOnly(95);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64, 96, 191, 512, 4096, 65_536})
  void aKeyThatComesAndGoesAfterTheLastRebuildsNothing(int size) {
    for (long stride : new long[] {1, 1000}) {
      Trie trie = trieOf(LongStream.range(0, size).map(i -> i * stride));
      long key = size * stride;
      for (int round = 0; round < 3; round++) {
        trie.put(key, 0, null);
        remove(trie, key);
      }
      Leaf last = trie.leafFor(key);
      trie.put(key, 0, null);
      assertThat(trie.leafFor(key)).isSameAs(last);
      remove(trie, key);
      assertThat(trie.leafFor(key)).isSameAs(last);
    }
  }

  @Test
  void aPageThatEmptiesMergesWithItsSmallerNeighbourIfThatHasRoom() {
    Trie trie = trieOf(hundreds(400));
    List<Integer> sizes = sizesOf(trie);
    long full = trie.bytes();
    int second = sizes.get(0);
    trie.removeRange(trie.keyAt(second + 1), trie.keyAt(second + 90));
    assertThat(sizesOf(trie)).hasSameSizeAs(sizes).element(1).isEqualTo(5);
    assertThat(trie.bytes()).isLessThan(full);
    trie.removeRange(trie.keyAt(second + 6), trie.keyAt(second + 95));
    assertThat(sizesOf(trie)).hasSize(sizes.size() - 1).element(1).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "-1, 0", "1, 20", "-1, 20", "1, 200"})
  void whatRisingOrFallingKeysLeaveBehindIsPacked(int direction, int late) {
    SplittableRandom random = new SplittableRandom(1);
    Trie trie =
        trieOf(
            LongStream.range(0, 100_000)
                .map(i -> (1L << 40) + direction * (1000 * i - random.nextInt(1000 * late + 1))));
    assertThat(inPages(trie)).isBetween(1, 2 * Leaf.CEILING);
  }

  @Test
  void randomKeysAreNotPacked() {
    Trie trie = trieOf(new SplittableRandom(1).longs(100_000));
    assertThat(inPages(trie)).isEqualTo(100_000);
  }

  private static Trie packed(int size) {
    Trie trie = trieOf(hundreds(size));
    trie.trim();
    assertThat(leavesOf(trie)).singleElement().isInstanceOf(TightLeaf.class);
    return trie;
  }

  @ParameterizedTest
  @CsvSource({"4000, 2000, 1024", "4000, 100, 612", "4000, 3900, 613", "600, 300, 601"})
  void anEditUnpacksOnlyWhatIsNearIt(int size, int index, int unpacked) {
    Trie trie = packed(size);
    trie.put(trie.keyAt(index) - 1, 0, null);
    assertThat(inPages(trie)).isEqualTo(unpacked);
  }

  @Test
  void anAppendBeyondATightLeafDoesNotRebuildIt() {
    Trie trie = packed(3000);
    Leaf large = trie.leafFor(0);
    trie.put(large.highest() + 256, 0, null);
    assertThat(sizesOf(trie)).containsExactly(2999, 2);
    assertThat(trie.leafFor(0)).isSameAs(large);
  }

  @Test
  void aRangeLeavesTheEndOfATightLeafInPlace() {
    Trie trie = packed(3000);
    Leaf large = trie.leafFor(0);
    trie.removeRange(0, trie.keyAt(149));
    trie.removeRange(trie.keyAt(2000), -1);
    assertThat(leavesOf(trie)).containsExactly(large);
    assertThat(large.size()).isEqualTo(2000);
  }

  /** The parent may yet fail to allocate for the page that is left. */
  @Test
  void aRowThatIsReplacedByItsLastPageIsNotChanged() {
    Trie trie = trieOf(hundreds(97));
    CompactLeaf row = (CompactLeaf) trie.root();
    List<Integer> sizes = sizesOf(trie);
    assertThat(LeafEdits.remove(trie, row, row.bound(1), -1, true)).isSameAs(row.child(0));
    assertThat(sizesOf(trie)).isEqualTo(sizes);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 200, 10_000})
  void theRememberedPageNeverReachesASnapshot(int size) {
    Trie trie = trieOf(hundreds(size));
    Trie snapshot = trie.snapshot();
    hundreds(size + 5).skip(size).forEach(key -> trie.put(key, 0, null));
    assertThat(sizesOf(snapshot).stream().mapToInt(count -> count).sum()).isEqualTo(size);
    assertThat(sizesOf(trie).stream().mapToInt(count -> count).sum()).isEqualTo(size + 5);
  }

  @Test
  void aLargeBitmapThatTurnsSparseOverfillsItsRowUntilTheNextCut() {
    Trie set = new Trie(ValueKind.NONE);
    LongStream.range(0, 4096).forEach(i -> set.put(i < 400 ? i : 17 * i - 6400, 0, null));
    SplittableRandom random = new SplittableRandom(1);
    while (!(set.root() instanceof CompactLeaf row && row.childCount() > 60)) {
      set.put(random.nextLong(1L << 40, 1L << 41), 0, null);
    }
    set.put(30_001, 0, null);
    set.put(30_002, 0, null);
    assertThat(leavesOf(set)).hasSizeGreaterThan(CompactLeaf.MAX_PAGES + 20);
    random.longs(500, 1L << 40, 1L << 41).forEach(key -> set.put(key, 0, null));
    assertThat(set.root()).isInstanceOf(SplitNode.class);
    Structure.check(set);
  }
}
