package io.kntrie.internal.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choices that no answer shows: kinds of leaf, spare room, and when an edit is declined. */
class LayoutTest {
  private static final long ORIGIN = 1L << 40;

  private static Entries entries(ValueKind kind, int size, long first, long stride) {
    Entries entries = new Entries(kind, size);
    LongStream.range(0, size).forEach(i -> entries.add(first + i * stride, i % 100, null));
    return entries;
  }

  private static Leaf packed(int size, long stride) {
    return entries(ValueKind.NUMBERS, size, ORIGIN, stride).pack(0, size, null);
  }

  private static List<Leaf> pages(Entries entries, int direction) {
    List<Leaf> pages = new ArrayList<>();
    new Pages(entries, null).addTo(pages, 0, entries.size(), direction);
    return pages;
  }

  private static Page page(int size, long stride) {
    return (Page) pages(entries(ValueKind.NUMBERS, size, ORIGIN, stride), 0).get(0);
  }

  private static boolean remove(Leaf leaf, int index) {
    int slot = leaf.start() + index;
    return leaf.tryRemove(slot, slot + 1, leaf.keyAt(slot), leaf.keyAt(slot));
  }

  private static boolean insert(Leaf leaf, long key) {
    return leaf.tryInsert(~leaf.find(key), key, 0, null);
  }

  @ParameterizedTest
  @CsvSource({
    // size, first, stride
    "31, 1000, 1, ShortPage",
    "32, 1000, 1, BitmapPage",
    "96, 1000, 16, BitmapPage",
    "96, 1000, 17, ShortPage",
    "2, 60000, 49151, ShortPage",
    "2, 60000, 49152, IntPage",
    "2, 65536, 65535, ShortPage",
    "2, 0, 4294967295, IntPage",
    "2, 1, 4294967295, LongPage",
    "2, -2, 1, ShortPage"
  })
  void aPageTakesTheNarrowestEncodingThatLeavesRoomToSlide(
      int size, long first, long stride, String kind) {
    List<Leaf> pages = pages(entries(ValueKind.NUMBERS, size, first, stride), 0);
    assertThat(pages).hasSize(1);
    assertThat(pages.get(0).getClass().getSimpleName()).isEqualTo(kind);
    assertThat(pages.get(0).highest()).isEqualTo(first + (size - 1) * stride);
  }

  @ParameterizedTest
  @CsvSource({"0, -1", "-2, 0"})
  void aNarrowPageDoesNotWrapAroundTheEndOfTheKeys(long first, long opposite) {
    Leaf page = pages(entries(ValueKind.NUMBERS, 2, first, 1), 0).get(0);
    assertThat(insert(page, opposite)).isFalse();
    assertThat(page.find(opposite)).isEqualTo(opposite == 0 ? ~0 : ~2);
  }

  @ParameterizedTest
  @CsvSource({
    "NUMBERS, 96, 1024, 0, 96",
    "NUMBERS, 97, 1024, 0, 64 33",
    "NUMBERS, 97, 1024, 1, 80 17",
    "NUMBERS, 97, 1024, -1, 16 81",
    "NUMBERS, 512, 1, 0, 512",
    "NUMBERS, 513, 1, 0, 256 257",
    "NONE, 4096, 1, 0, 4096",
    "NONE, 4097, 1, 0, 2048 2049"
  })
  void tooManyEntriesAreCutAtARoundKeyNearWhereTheyGrow(
      ValueKind kind, int size, long stride, int direction, String sizes) {
    assertThat(
            pages(entries(kind, size, ORIGIN, stride), direction).stream()
                .map(page -> "" + page.size()))
        .containsExactly(sizes.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, LongPage",
    "16, 1, BitmapPage",
    "4096, 1, RunLeaf",
    "4096, 2, BitmapPage",
    "4096, 6, BitmapPage",
    "4096, 7, PackedLeaf",
    "12, 1000, PackedLeaf",
    "32, 100000000000000000, LongPage",
    "97, 100000000000000000, PackedLeaf"
  })
  void keysThatAreNotToChangeTakeTheSmallestForm(int size, long stride, String kind) {
    assertThat(packed(size, stride).getClass().getSimpleName()).isEqualTo(kind);
  }

  @ParameterizedTest
  @CsvSource({"true, 3 12 26 54 82 96", "false, 3 12 26 54 62 70 78 88 96"})
  void aPageGrowsFasterAtAnEndAndThenDeclines(boolean atEnd, String capacities) {
    Page page = Page.of(ValueKind.NUMBERS, 0, 0, null, null);
    insert(page, ORIGIN);
    List<String> seen = new ArrayList<>();
    while (insert(page, (atEnd ? ORIGIN : 0) + page.size())) {
      seen.add("" + page.capacity());
    }
    assertThat(seen.stream().distinct()).containsExactly(capacities.split(" ", -1));
    assertThat(page.size()).isEqualTo(Page.MAX_SIZE);
  }

  @ParameterizedTest
  @CsvSource({
    // entries in a leaf, the byte values that the leaves lie in, cells in a fan of its own
    "1, 0 64 128 192, 0",
    "1, 3 70 130 250, 0",
    "1, 0 64 192, 4",
    "1, 0 32 192, 0",
    "1, 0 32 160, 6",
    "544, 0 1 101, 102",
    "543, 0 1 101, 0"
  })
  void aFanHasTheWidestCellsAndIsBuiltWhereItIsCheap(int size, String byteValues, int cells) {
    List<Node> leaves = new ArrayList<>();
    for (String value : byteValues.split(" ", -1)) {
      Entries entries = new Entries(ValueKind.NONE, size);
      LongStream.range(0, size).forEach(i -> entries.add(Long.parseLong(value) << 32 | i, 0, null));
      leaves.add(entries.pack(0, size, null));
    }
    Node split = SplitNode.join(leaves, null);
    long withoutFan =
        HeapSize.of(split) + HeapSize.of(new long[4]) + 2 * HeapSize.of(new int[leaves.size()]);
    assertThat(split.bytes() - withoutFan).isEqualTo(cells == 0 ? 0 : HeapSize.of(new Node[cells]));
  }

  @ParameterizedTest
  @CsvSource({"1", "100"})
  void theFirstKeyLeavesAndComesBackWithoutAMove(long stride) {
    Page page = page(64, stride);
    assertThat(remove(page, 0)).isTrue();
    assertThat(page.start()).isOne();
    assertThat(insert(page, ORIGIN)).isTrue();
    assertThat(new int[] {page.start(), page.size()}).containsExactly(0, 64);
  }

  @ParameterizedTest
  @CsvSource({"64, 100, 1, 24", "64, 100, 0, 9", "64, 1, 1, 24", "64, 1, 0, 9", "12, 100, 0, 1"})
  void aPageShrinksAtAThirdOrAtAnEighthIfItIsDrained(int size, long stride, int index, int least) {
    Page page = page(size, stride);
    while (remove(page, index)) {
      assertThat(page.size()).isPositive();
    }
    assertThat(page.size()).isEqualTo(least);
  }

  @Test
  void aBitmapReachesOutWhileItStaysDense() {
    Page page = page(64, 1);
    assertThat(List.of(insert(page, ORIGIN + 600), insert(page, ORIGIN - 500))).containsOnly(true);
    assertThat(List.of(insert(page, ORIGIN + 5000), insert(page, ORIGIN - 5000)))
        .containsOnly(false);
    assertThat(new long[] {page.lowest(), page.highest()})
        .containsExactly(ORIGIN - 500, ORIGIN + 600);
  }

  @Test
  void aLoadedBitmapDeclinesALongMove() {
    Leaf loaded = packed(4096, 2);
    assertThat(List.of(remove(loaded, 1), insert(loaded, ORIGIN + 1))).containsOnly(false);
    assertThat(List.of(remove(loaded, 4095), remove(loaded, 0))).containsOnly(true);
  }

  @ParameterizedTest
  @CsvSource({
    "-128, byte",
    "127, byte",
    "128, short",
    "-129, short",
    "32768, int",
    "-2147483648, int",
    "2147483648, long"
  })
  void aColumnIsAsNarrowAsItsValues(long value, Class<?> element) {
    Leaf leaf = packed(3, 1);
    leaf.setValue(leaf.start(), value, null);
    Entries entries = new Entries(ValueKind.NUMBERS, leaf.size());
    entries.addAll(leaf, leaf.start(), leaf.end());
    for (Leaf holder : new Leaf[] {leaf, entries.pack(0, leaf.size(), null)}) {
      assertThat(Structure.columnType(holder).getComponentType()).isEqualTo(element);
      assertThat(holder.number(holder.start())).isEqualTo(value);
    }
  }
}
