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
    } else if (node instanceof PagedNode paged) {
      checkPaged(trie, paged);
    } else {
      checkLeaf(trie, (Leaf) node);
    }
  }

  private static void checkSplit(Trie trie, SplitNode split) {
    require(split.childCount() >= 2, "a tier without a fork is skipped");
    require(
        split.highest() - split.lowest() == ~(-256L << split.shift()),
        "a node spans all the keys of its prefix");
    long size = 0;
    for (int slot = 0; slot < split.childCount(); slot++) {
      Node child = split.child(slot);
      require(split.count(slot) == child.size(), "counts are true");
      require(
          split.covers(child.lowest()) && split.covers(child.highest()),
          "children share the prefix");
      require(
          split.slotOf(child.lowest()) == slot && split.slotOf(child.highest()) == slot,
          "a child lies in its run");
      require(
          !(child instanceof SplitNode below) || below.shift() < split.shift(), "tiers descend");
      size += child.size();
      check(trie, child);
    }
    for (long value = 0; value < 256; value++) {
      long key = split.lowest() + (value << split.shift());
      require(
          split.childFor(key) == split.child(split.slotOf(key)), "the fan agrees with the bitmap");
    }
    require(size == split.size(), "a size is the sum of the children's");
  }

  private static void checkPaged(Trie trie, PagedNode paged) {
    require(paged.childCount() >= 2, "a single page needs no node");
    require(
        paged == trie.root() || paged.childCount() * Page.MAX_SIZE <= Leaf.CEILING,
        "pages below a split node can settle into one leaf");
    int size = 0;
    for (int slot = 0; slot < paged.childCount(); slot++) {
      Page page = paged.child(slot);
      long bound = paged.bounds[slot];
      require(slot == 0 ? bound == 0 : paged.slotOf(bound - 1) == slot - 1, "bounds ascend");
      require(paged.slotOf(bound) == slot, "the directory agrees with the bounds");
      require(
          paged.slotOf(page.lowest()) == slot && paged.slotOf(page.highest()) == slot,
          "a page lies within its bounds");
      size += page.size();
      check(trie, page);
    }
    require(paged.slotOf(-1) == paged.childCount() - 1, "the last page has no upper bound");
    require(size == paged.size(), "a size is the sum of the pages'");
  }

  private static void checkLeaf(Trie trie, Leaf leaf) {
    require(
        leaf.size() <= (leaf instanceof Page ? Page.MAX_SIZE : Leaf.CEILING),
        "a leaf is within the ceiling");
    long[] keys = new long[leaf.size()];
    leaf.copyKeys(leaf.start(), leaf.end(), keys, 0);
    require(
        keys[0] == leaf.lowest() && keys[keys.length - 1] == leaf.highest(),
        "the end keys are true");
    for (int i = 0; i < keys.length; i++) {
      int slot = leaf.start() + i;
      require(i == 0 || Unsigned.less(keys[i - 1], keys[i]), "keys ascend");
      require(leaf.find(keys[i]) == slot, "each key is found");
      require(
          i == 0 || keys[i - 1] == keys[i] - 1 || leaf.find(keys[i] - 1) == ~slot,
          "each gap is found");
      if (i > 0) {
        long gap = keys[i - 1] + 1 + ((keys[i] - keys[i - 1] - 1) >>> 1);
        require(
            leaf.keyBeside(gap, true) == keys[i] && leaf.keyBeside(gap, false) == keys[i - 1],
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
