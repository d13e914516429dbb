package io.kntrie.internal.trie;

import static io.kntrie.internal.trie.EditsTest.leavesOf;
import static io.kntrie.internal.trie.EditsTest.remove;
import static io.kntrie.internal.trie.EditsTest.trieOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.PagedNode;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When keys lie in pages, how pages split and merge, and when they settle. */
class PagingTest {
  private static LongStream tens(int count) {
    return LongStream.range(0, count).map(i -> 1000 + 10 * i);
  }

  private static List<Integer> sizesOf(Trie trie) {
    return leavesOf(trie).stream().map(Leaf::size).toList();
  }

  private static int inPages(Trie trie) {
    return leavesOf(trie).stream().filter(Page.class::isInstance).mapToInt(Leaf::size).sum();
  }

  @Test
  void growthAtEitherEndLeavesFullPages() {
    assertThat(sizesOf(trieOf(tens(100)))).containsExactly(32, 32, 32, 4);
    assertThat(sizesOf(trieOf(tens(100).map(key -> 9000 - key)))).containsExactly(4, 32, 32, 32);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 32", "1, 17, 16", "16, 17, 16", "17, 16, 17", "27, 16, 17", "28, 28, 5"})
  void aFullPageIsHalvedUnlessTheKeyComesNearAnEnd(int before, int lower, int upper) {
    Trie trie = trieOf(tens(32));
    trie.put(995 + 10L * before, Long.MAX_VALUE, null);
    assertThat(sizesOf(trie)).containsExactly(lower, upper);
    Leaf leaf = trie.leafFor(995 + 10L * before);
    assertThat(leaf.number(leaf.find(995 + 10L * before))).isEqualTo(Long.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource({"43, 2", "44, 3"})
  void sparsePagesShareRatherThanSplit(int size, int pages) {
    Trie trie = trieOf(tens(size));
    trie.put(1105, 0, null);
    assertThat(sizesOf(trie)).hasSize(pages).allMatch(count -> pages == 3 || count == 22);
  }

  @Test
  void aQuarterFullPageShrinksOrMergesWithItsSmallerNeighbour() {
    Trie trie = trieOf(tens(96));
    long full = trie.bytes();
    tens(57).skip(32).forEach(key -> remove(trie, key));
    assertThat(sizesOf(trie)).containsExactly(32, 7, 32);
    assertThat(trie.bytes()).isLessThan(full);
    tens(25).forEach(key -> remove(trie, key));
    assertThat(sizesOf(trie)).containsExactly(14, 32);
    tens(89).skip(64).forEach(key -> remove(trie, key));
    assertThat(sizesOf(trie)).containsExactly(21);
  }

  @Test
  void aYoungTrieSettlesAndOnlyItsEndStaysInPages() {
    Trie trie = trieOf(tens(PagedNode.MAX_YOUNG));
    assertThat(inPages(trie)).isEqualTo(PagedNode.MAX_YOUNG);
    for (long key = 1 << 16; key < 1 << 23; key += 20) {
      trie.put(key, 0, null);
      if (key % 10_000 == 6) {
        // Pages that the end has left behind wait for one more to fill.
        assertThat(inPages(trie)).isBetween(1, PagedNode.MAX_END + Page.MAX_SIZE);
      }
    }
    assertThat(inPages(trie)).isBetween(1, PagedNode.MAX_END);
    assertThat(leavesOf(trie)).allMatch(leaf -> leaf.start() == 0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 50, 1})
  void pagesThatWereRefilledBeyondALeafsSizeAreCut(long lastKey) {
    long base = 1L << 40;
    Trie trie = trieOf(LongStream.of(0));
    for (int next = 0; next < 5400; next++) {
      trie.put(base + next, 0, null);
      if (next % 32 == 31 && next > 32) { // The page before is full, and keeps its slots.
        LongStream.range(next - 24, next - 16).forEach(i -> remove(trie, base + i));
      }
    }
    LongStream.range(0, 5400).forEach(i -> trie.put(base + i, 0, null));
    assertThat(inPages(trie)).isEqualTo(5401);
    LongStream.range(0, 40).forEach(i -> trie.put(lastKey + i, 0, null));
    assertThat(sizesOf(trie)).hasSizeLessThan(20).allMatch(size -> size <= Leaf.CEILING);
  }

  /** The parent may yet fail to allocate for the page that is left. */
  @Test
  void aNodeThatIsReplacedByItsLastPageIsNotChanged() {
    Trie trie = trieOf(tens(33));
    PagedNode paged = (PagedNode) trie.root();
    assertThat(paged.shrink(trie.kind(), 0, 1320)).isSameAs(paged.child(0));
    assertThat(sizesOf(trie)).containsExactly(32, 1);
  }

  @Test
  void theEndSettlesWhenKeysArriveElsewhereInIt() {
    Trie trie = trieOf(tens(PagedNode.MAX_YOUNG + 200));
    assertThat(inPages(trie)).isGreaterThan(200);
    trie.put(trie.keyAt(trie.size() - 100) + 1, 0, null);
    assertThat(inPages(trie)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2047, 2048", "2048, 0"})
  void aSmallTrieThatWasTrimmedTurnsYoungAgain(int size, int paged) {
    Trie trie = trieOf(tens(size).map(key -> 2 * key));
    trie.trim();
    assertThat(inPages(trie)).isZero();
    trie.put(1005, 0, null);
    assertThat(inPages(trie)).isEqualTo(paged);
  }

  @Test
  void anAppendBeyondALargeLeafLeavesItAlone() {
    Trie trie = trieOf(tens(3000));
    trie.trim();
    Leaf large = trie.leafFor(0);
    trie.put(large.highest() + 256, 0, null);
    assertThat(leavesOf(trie)).hasSize(2).first().isSameAs(large);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 100, 10_000})
  void anAppendNeverReachesASnapshotOrPassesASkippedPrefix(int size) {
    Trie trie = trieOf(tens(size));
    assertThat(trie.tryAppend(1000 + 10L * size, 0, null)).isTrue();
    assertThat(trie.tryAppend(1000 + 10L * size, 0, null)).isFalse();
    assertThat(trie.tryAppend(1L << 60, 0, null)).isEqualTo(size < PagedNode.MAX_YOUNG);
    Trie snapshot = trie.snapshot();
    int before = trie.size();
    assertThat(List.of(trie, snapshot)).noneMatch(either -> either.tryAppend(-2, 0, null));
    trie.put(-2, 0, null);
    assertThat(trie.tryAppend(-1, 0, null)).isTrue();
    assertThat(sizesOf(snapshot).stream().mapToInt(count -> count).sum()).isEqualTo(before);
  }
}
