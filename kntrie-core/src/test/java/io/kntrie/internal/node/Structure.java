package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.trie.Trie;
import java.util.Objects;

/** Checks the invariants of every node in a trie. */
public final class Structure {
  private Structure() {}

  public static void check(Trie trie) {
    if (trie.root() != null) {
      check(trie, trie.root());
    }
  }

  private static void check(Trie trie, Node node) {
    require(node.size() > 0, "no node is empty");
    if (node instanceof SplitNode split) {
      checkSplit(trie, split);
    } else if (node instanceof CompactLeaf row) {
      checkRow(trie, row);
    } else {
      checkLeaf(trie, (Leaf) node);
    }
  }

  private static void checkSplit(Trie trie, SplitNode split) {
    require(split.childCount() >= 2, "a tier without a fork is skipped");
    long size = 0;
    for (int slot = 0; slot < split.childCount(); slot++) {
      Node child = split.child(slot);
      require(split.count(slot) == child.size(), "counts are true");
      require(
          split.slotOf(child.lowest()) == slot && split.slotOf(child.highest()) == slot,
          "a child lies in its run");
      require(
          !(child instanceof SplitNode below) || split.canHold(below),
          "tiers descend within the prefix");
      size += child.size();
      check(trie, child);
    }
    for (long value = 0; value < 256; value++) {
      long key = split.prefix() + (value << split.shift());
      require(
          split.childFor(key) == split.child(split.slotOf(key)), "the fan agrees with the bitmap");
    }
    require(
        split.childFor(0) == split.child(0)
            && split.childFor(-1) == split.child(split.childCount() - 1),
        "strays go to the outer children");
    require(size == split.size(), "a size is the sum of the children's");
  }

  private static void checkRow(Trie trie, CompactLeaf row) {
    require(row.childCount() >= 2, "a single page needs no row");
    require(
        row.childCount() < CompactLeaf.MAX_PAGES + 4 * Leaf.CEILING / Page.MAX_SIZE,
        "only the pages of one leaf overfill a row");
    int size = 0;
    for (int slot = 0; slot < row.childCount(); slot++) {
      Leaf page = row.child(slot);
      long bound = row.bound(slot);
      require(slot == 0 ? bound == 0 : row.slotOf(bound - 1) == slot - 1, "bounds ascend");
      require(row.slotOf(bound) == slot, "the directory agrees with the bounds");
      require(row.count(slot) == page.size(), "counts are true");
      require(
          row.slotOf(page.lowest()) == slot && row.slotOf(page.highest()) == slot,
          "a page lies within its bounds");
      size += page.size();
      check(trie, page);
    }
    require(
        row.slotOf(-1) == row.childCount() - 1 && row.bound(row.childCount()) == 0,
        "the last page has no upper bound");
    require(size == row.size(), "a size is the sum of the pages'");
  }

  private static void checkLeaf(Trie trie, Leaf leaf) {
    boolean array = leaf instanceof Page && !(leaf instanceof BitmapPage);
    require(leaf.size() <= (array ? Page.MAX_SIZE : Leaf.CEILING), "a leaf is within the ceiling");
    require(
        leaf.floorSlot(-1) == leaf.end() - 1 && leaf.ceilingSlot(0) == leaf.start(),
        "it takes any probe");
    long[] keys = new long[leaf.size()];
    leaf.copyKeys(leaf.start(), leaf.end(), keys, 0);
    require(
        keys[0] == leaf.lowest() && keys[keys.length - 1] == leaf.highest(),
        "the end keys are true");
    for (int i = 0; i < keys.length; i++) {
      int slot = leaf.start() + i;
      require(i == 0 || Unsigned.less(keys[i - 1], keys[i]), "keys ascend");
      require(leaf.find(keys[i]) == slot && leaf.findToEdit(keys[i]) == slot, "each key is found");
      require(
          i == 0 || keys[i - 1] == keys[i] - 1 || leaf.find(keys[i] - 1) == ~slot,
          "each gap is found");
      if (i > 0) {
        long gap = keys[i - 1] + 1 + ((keys[i] - keys[i - 1] - 1) >>> 1);
        require(
            leaf.keyNear(gap, true, 0) == keys[i]
                && leaf.keyNear(gap - 1, false, -1) == keys[i - 1],
            "each gap has its neighbours");
      }
      require(i % 16 != 0 || leaf.keyAt(slot) == keys[i], "a slot gives its key");
    }
    require(trie.leafFor(keys[0]) == leaf, "a leaf is reached from the root");
    if (leaf.values instanceof Object[] objects) {
      for (int slot = 0; slot < objects.length; slot++) {
        require(
            (slot >= leaf.start() && slot < leaf.end()) || objects[slot] == null,
            "free slots hold no value");
      }
    }
    require((leaf.values == null) == (trie.kind() == ValueKind.NONE), "only maps store values");
  }

  /** The type of the array that holds a leaf's values. */
  public static Class<?> columnType(Leaf leaf) {
    return Objects.requireNonNull(leaf.values).getClass();
  }

  private static void require(boolean holds, String invariant) {
    if (!holds) {
      throw new AssertionError("Broken invariant: " + invariant);
    }
  }
}
