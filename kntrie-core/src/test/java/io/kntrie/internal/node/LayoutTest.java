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

  private static Leaf leaf(int size, long stride, Growth growth) {
    Entries entries = new Entries(ValueKind.NUMBERS, size);
    LongStream.range(0, size).forEach(i -> entries.insert(ORIGIN + i * stride, i % 100, null));
    return entries.toLeaf(0, size, growth, null);
  }

  private static boolean insert(Leaf leaf, long key) {
    return leaf.tryInsert(~leaf.find(key), key, 0, null);
  }

  @ParameterizedTest
  @CsvSource({
    // size, first, last, growth, width, base, bucket shift, buckets

    "17, 1000, 1016, NONE, 1, 960, 6, 1",
    "100, 1000, 2599, NONE, 1, 960, 6, 26",
    "100, 1000, 2600, UPWARDS, 16, 900, 6, 40",
    "100, 1000, 2600, DOWNWARDS, 16, 200, 6, 40",
    "100, 1000, 2600, ANYWHERE, 16, 900, 6, 29",
    "100, 65000, 65535000, ANYWHERE, 32, 0, 21, 34",
    "100, 40000, 105000, ANYWHERE, 32, 35938, 11, 36",
    "100, 65536, 131071, ANYWHERE, 16, 65536, 11, 32",
    "100, 40000, 100000, UPWARDS, 16, 37233, 11, 32"
  })
  void aPlanFitsTheSpanAndReachesWhereTheLeafGrows(
      int size,
      long first,
      long last,
      Growth growth,
      int width,
      long base,
      int shift,
      int buckets) {
    assertThat(LeafPlan.of(size, first, last, growth))
        .isEqualTo(
            new LeafPlan(
                size, growth.start(size), growth.capacity(size), width, base, shift, buckets));
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, 480, 480, 0",
    "ANYWHERE, 1, 2, 0",
    "ANYWHERE, 20, 40, 10",
    "ANYWHERE, 100, 132, 16",
    "ANYWHERE, 480, 540, 30",
    "UPWARDS, 480, 560, 13",
    "DOWNWARDS, 480, 560, 67"
  })
  void spareRoomLiesWhereTheLeafGrows(Growth growth, int size, int capacity, int start) {
    assertThat(new int[] {growth.capacity(size), growth.start(size)})
        .containsExactly(capacity, start);
  }

  @ParameterizedTest
  @CsvSource({"2, 7", "100, 214"})
  void shrinkingWaitsUntilMuchIsFree(int size, int largestCapacity) {
    assertThat(Growth.isWasteful(size, largestCapacity)).isFalse();
    assertThat(Growth.isWasteful(size, largestCapacity + 1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "100, 150, false",
    "100, 151, true",
    "100, 50, false",
    "100, 49, true",
    "1, 15, false",
    "1, 16, true"
  })
  void aPlanHoldsFromHalfItsSizeToHalfAsMuchAgain(int planned, int size, boolean outdated) {
    assertThat(LeafPlan.isOutdated(planned, size)).isEqualTo(outdated);
  }

  @ParameterizedTest
  @CsvSource({"16, UPWARDS, Page", "17, UPWARDS, BitmapLeaf"})
  void aFewKeysThatAreToGrowStayWhole(int size, Growth growth, String kind) {
    assertThat(leaf(size, 1, growth).getClass().getSimpleName()).isEqualTo(kind);
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, Page",
    "16, 1, BitmapLeaf",
    "4096, 1, RunLeaf",
    "4096, 2, BitmapLeaf",
    "4096, 6, BitmapLeaf",
    "4096, 7, PackedLeaf",
    "12, 1000, PackedLeaf",
    "32, 100000000000000000, Page",
    "33, 100000000000000000, PackedLeaf"
  })
  void keysThatAreNotToChangeTakeTheSmallestForm(int size, long stride, String kind) {
    assertThat(leaf(size, stride, Growth.NONE).getClass().getSimpleName()).isEqualTo(kind);
  }

  @Test
  void aPageGrowsThreeTimesAndThenDeclines() {
    Leaf leaf = leaf(1, 1, Growth.UPWARDS);
    List<Integer> grownAt = new ArrayList<>();
    for (long bytes = leaf.bytes(); insert(leaf, ORIGIN + leaf.size()); bytes = leaf.bytes()) {
      if (leaf.bytes() != bytes) {
        grownAt.add(leaf.size());
      }
    }
    assertThat(grownAt).containsExactly(4, 13, 27);
    assertThat(leaf.size()).isEqualTo(32);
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
      LongStream.range(0, size)
          .forEach(i -> entries.insert(Long.parseLong(value) << 32 | i, 0, null));
      leaves.add(entries.toLeaf(0, size, Growth.NONE, null));
    }
    Node split = SplitNode.join(leaves, null);
    long withoutFan =
        HeapSize.of(split) + HeapSize.of(new long[4]) + 2 * HeapSize.of(new int[leaves.size()]);
    assertThat(split.bytes() - withoutFan).isEqualTo(cells == 0 ? 0 : HeapSize.of(new Node[cells]));
  }

  @Test
  void anEditMovesTheShorterSide() {
    Leaf leaf = leaf(100, 100, Growth.ANYWHERE);
    int start = leaf.start();
    assertThat(insert(leaf, ORIGIN + 1001) && insert(leaf, ORIGIN + 9001)).isTrue();
    assertThat(new int[] {leaf.start(), leaf.size()}).containsExactly(start - 1, 102);
    assertThat(leaf.tryRemove(leaf.find(ORIGIN + 9001), ORIGIN + 9001)).isTrue();
    assertThat(leaf.start()).isEqualTo(start - 1);
    assertThat(leaf.tryRemove(leaf.find(ORIGIN + 1001), ORIGIN + 1001)).isTrue();
    assertThat(leaf.start()).isEqualTo(start);
  }

  @Test
  void aLongMoveIsDeclined() {
    Leaf leaf = leaf(1000, 100, Growth.ANYWHERE);
    assertThat(leaf.tryRemove(leaf.start() + 257, ORIGIN + 25_700)).isFalse();
    assertThat(leaf.tryRemove(leaf.end() - 258, ORIGIN + 74_200)).isFalse();
    assertThat(leaf.tryRemove(leaf.start() + 256, ORIGIN + 25_600)).isTrue();
    assertThat(insert(leaf, ORIGIN + 25_701)).isFalse();
    assertThat(insert(leaf, ORIGIN + 25_501)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"32, false", "33, false", "100, false", "600, true"})
  void aFullEndBorrowsFromTheOtherWhileTheMoveIsShort(int size, boolean resized) {
    Leaf leaf = leaf(size, 1000, Growth.UPWARDS);
    long bytes = leaf.bytes();
    for (int spare = leaf.start(); spare >= 0; spare--) {
      assertThat(insert(leaf, ORIGIN + 1 + spare)).isTrue();
    }
    assertThat(leaf.bytes() != bytes).isEqualTo(resized);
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
    Leaf leaf = leaf(3, 1, Growth.NONE);
    leaf.setValue(leaf.start(), value, null);
    Entries entries = new Entries(ValueKind.NUMBERS, leaf.size());
    entries.addAll(leaf, leaf.start(), leaf.end());
    for (Leaf holder : new Leaf[] {leaf, entries.toLeaf(0, leaf.size(), Growth.NONE, null)}) {
      assertThat(Structure.columnType(holder).getComponentType()).isEqualTo(element);
      assertThat(holder.number(holder.start())).isEqualTo(value);
    }
  }
}
