package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.Growth;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.PagedNode;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.TightLeaf;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edits that a leaf cannot make in place. Each method returns the node it was given, changed in
 * place, or else a replacement (null when no entry is left), with the given node untouched. Only
 * counts change above a change in place, so nothing can fail after one.
 */
final class Edits {
  private Edits() {}

  private static Leaf single(Trie trie, long key, long number, @Nullable Object object) {
    return Page.of(trie.kind(), key, number, object, trie.owner());
  }

  /** Inserts {@code key} before {@code slot} of its leaf, on an owned path. */
  static Node insert(
      Trie trie, Node node, int slot, long key, long number, @Nullable Object object) {
    if (node instanceof SplitNode split) {
      if (!split.covers(key)) {
        return splitPrefix(trie, split, single(trie, key, number, object));
      }
      int at = split.slotOf(key);
      Node child = split.child(at);
      Node edited = insert(trie, child, slot, key, number, object);
      if (edited != child) {
        return replaceChild(trie, split, at, edited);
      }
      split.addCount(at, 1);
      return split;
    }
    return insertBelowSplits(trie, node, slot, key, number, object);
  }

  /** Removes {@code key} from {@code slot} of its leaf, on an owned path. */
  static @Nullable Node remove(Trie trie, Node node, int slot, long key) {
    if (node instanceof SplitNode split) {
      int at = split.slotOf(key);
      Node child = split.child(at);
      Node edited = remove(trie, child, slot, key);
      if (edited != child) {
        return replaceChild(trie, split, at, edited);
      }
      split.addCount(at, -1);
      return split;
    }
    return node instanceof PagedNode paged
        ? paged.shrink(trie.kind(), slot, key)
        : rebuildWithout(trie, (Leaf) node, slot, slot + 1);
  }

  /** Drops the subtrees in a range and rebuilds those on its edges. It changes nothing in place. */
  static @Nullable Node removeRange(Trie trie, Node node, long low, long high) {
    if (Unsigned.less(node.highest(), low) || Unsigned.less(high, node.lowest())) {
      return node;
    }
    if (!Unsigned.less(node.lowest(), low) && !Unsigned.less(high, node.highest())) {
      return null;
    }
    if (node instanceof Leaf leaf) {
      return rebuildWithout(trie, leaf, leaf.ceilingSlot(low), leaf.floorSlot(high) + 1);
    }
    if (node instanceof PagedNode paged) {
      List<Page> pages = new ArrayList<>();
      for (int at = 0; at < paged.childCount(); at++) {
        if (removeRange(trie, paged.child(at), low, high) instanceof Page rest) {
          pages.add(rest);
        }
      }
      return PagedNode.join(pages, trie.owner());
    }
    SplitNode split = (SplitNode) node;
    List<Node> children = new ArrayList<>();
    for (int at = 0; at < split.childCount(); at++) {
      adopt(trie, split, children, removeRange(trie, split.child(at), low, high));
    }
    return children.isEmpty() ? null : SplitNode.join(children, trie.owner());
  }

  /** Forks at the first byte in which a stray key differs from a skipped prefix. */
  private static Node splitPrefix(Trie trie, SplitNode split, Leaf stray) {
    boolean before = Unsigned.less(stray.lowest(), split.lowest());
    return SplitNode.join(before ? List.of(stray, split) : List.of(split, stray), trie.owner());
  }

  /** Whether a key that its page has declined is for a paged node to take, or else settles it. */
  static boolean staysPaged(Trie trie, PagedNode paged, int slot, long key) {
    return paged == trie.root()
        ? paged.hasRoom(PagedNode.MAX_YOUNG)
        : paged.hasRoom(PagedNode.MAX_END) && isAppend(trie, paged.pageFor(key), slot);
  }

  /** Whether a trie of one leaf turns into pages again: at half the size at which they settle. */
  static boolean isSmall(int size) {
    return size <= PagedNode.MAX_YOUNG / 2;
  }

  private static boolean isAppend(Trie trie, Leaf leaf, int slot) {
    return leaf.end() - slot <= PagedNode.STRAGGLE && leaf == trie.endLeaf(false);
  }

  /**
   * Inserts into a leaf or a paged node. Pages serve a young trie, and the end of an older one
   * while keys arrive there. Anything else settles into compact leaves.
   */
  private static Node insertBelowSplits(
      Trie trie, Node node, int slot, long key, long number, @Nullable Object object) {
    Leaf leaf = node instanceof PagedNode paged ? paged.pageFor(key) : (Leaf) node;
    boolean appending = isAppend(trie, leaf, slot);
    boolean young = node == trie.root();
    if (node instanceof Page page && (young || appending)) {
      PagedNode paged = PagedNode.around(page, trie.owner());
      paged.spill(trie.kind(), slot, key, number, object);
      paged.addCount(1);
      return paged; // The page has changed, but linking a paged node allocates nothing.
    }
    boolean small = young && isSmall(node.size() + 1);
    if (appending && !small && leaf.size() > Leaf.MAX_MOVE && endsBefore(leaf, key)) {
      return SplitNode.join(List.of(leaf, single(trie, key, number, object)), trie.owner());
    }
    Entries entries = new Entries(trie.kind(), node.size() + 1);
    entries.addAll(node);
    int before = entries.insert(key, number, object);
    if (small) {
      return entries.toPages(0, entries.size(), trie.owner());
    }
    if (appending && (node != leaf || isNear(leaf, key))) {
      return settleAllButEnd(trie, entries);
    }
    return rebuild(trie, entries, before, node.size() - before);
  }

  /** Replaces the paged node of {@code key} by one leaf without spare room, on an owned path. */
  static void settle(Trie trie, SplitNode split, long key) {
    int at = split.slotOf(key);
    if (split.child(at) instanceof SplitNode below) {
      settle(trie, below, key);
    } else {
      Entries entries = new Entries(trie.kind(), split.count(at));
      entries.addAll(split.child(at));
      split.setChild(at, entries.toLeaf(0, entries.size(), Growth.NONE, trie.owner()));
    }
  }

  /**
   * Whether a leaf with room to grow would have reached {@code key}. One that lies farther does not
   * turn it into pages, or that key and another in the middle could convert it back and forth.
   */
  private static boolean isNear(Leaf leaf, long key) {
    long reach = Growth.ANYWHERE.reachAbove(leaf.highest() - leaf.lowest());
    return !Unsigned.less(reach, Unsigned.max(key, leaf.highest()) - leaf.highest());
  }

  /** Whether a leaf could start at {@code key}, as the next after this one. */
  private static boolean endsBefore(Leaf leaf, long key) {
    return Unsigned.less(leaf.highest(), key)
        && SplitNode.tierOf(leaf.highest(), key) >= SplitNode.tierOf(leaf.lowest(), leaf.highest());
  }

  /**
   * Cuts off leaves without spare room at the last byte boundaries, until pages can take the rest.
   */
  private static Node settleAllButEnd(Trie trie, Entries entries) {
    List<Node> nodes = new ArrayList<>();
    int size = entries.size();
    long last = entries.key(size - 1);
    int from = 0;
    while (size - from > PagedNode.MAX_END - PagedNode.MAX_END / 8) {
      int cut =
          entries.lowerBound(from, size, last & (-1L << SplitNode.tierOf(entries.key(from), last)));
      // A leaf that stayed nearly full could overflow again at the next stray key.
      if (cut - from > Leaf.CEILING - Leaf.CEILING / 8) {
        halve(trie, entries, from, cut, Growth.NONE, nodes);
      } else {
        nodes.add(entries.toLeaf(from, cut, Growth.NONE, trie.owner()));
      }
      from = cut;
    }
    nodes.add(entries.toPages(from, size, trie.owner()));
    return SplitNode.join(nodes, trie.owner());
  }

  private static @Nullable Node rebuildWithout(Trie trie, Leaf leaf, int from, int to) {
    if (to - from == leaf.size()) {
      return null;
    }
    if (leaf instanceof Page page) {
      return page.without(from, to, trie.owner());
    }
    Entries entries = new Entries(trie.kind(), leaf.size() - (to - from));
    entries.addAllBut(leaf, from, to);
    return rebuild(trie, entries, from - leaf.start(), leaf.end() - to);
  }

  /**
   * Builds a leaf, or split nodes over several, after an edit with so many entries on either side.
   */
  private static Node rebuild(Trie trie, Entries entries, int before, int after) {
    int size = entries.size();
    Growth growth = Growth.at(before, after);
    if (size <= Leaf.CEILING && Math.min(before, after) <= Leaf.MAX_MOVE) {
      return entries.toLeaf(0, size, growth, trie.owner());
    }
    List<Node> leaves = new ArrayList<>();
    halve(trie, entries, 0, size, growth, leaves);
    return SplitNode.join(leaves, trie.owner());
  }

  /**
   * Cuts entries into leaves. A side that keeps nearly all of them is cut again, or adding and
   * removing one stray key would rebuild it every time.
   */
  private static void halve(
      Trie trie, Entries entries, int from, int to, Growth growth, List<Node> leaves) {
    int[] bounds = {from, middleCut(entries, from, to), to};
    for (int side = 0; side < 2; side++) {
      int start = bounds[side];
      int end = bounds[side + 1];
      if (end - start > Math.min(entries.size() - entries.size() / 8, Leaf.CEILING)) {
        halve(trie, entries, start, end, growth, leaves);
      } else {
        boolean quiet =
            growth == Growth.UPWARDS
                ? end < entries.size()
                : growth == Growth.DOWNWARDS && start > 0;
        leaves.add(entries.toLeaf(start, end, quiet ? Growth.NONE : growth, trie.owner()));
      }
    }
  }

  /**
   * An index at which the highest differing byte of the keys changes: at the roundest value within
   * their middle half, which keeps the fan's cells wide, or else the nearest to the middle.
   */
  private static int middleCut(Entries entries, int from, int to) {
    int shift = SplitNode.tierOf(entries.key(from), entries.key(to - 1));
    int quarter = (to - from) / 4;
    long upper = entries.key(to - 1 - quarter);
    long differing = (entries.key(from + quarter) ^ upper) & (-1L << shift);
    if (differing != 0) {
      return entries.lowerBound(from, to, upper & -Long.highestOneBit(differing));
    }
    long middleByte = upper & (-1L << shift);
    long nextByte = middleByte + (1L << shift);
    int below = entries.lowerBound(from, to, middleByte);
    int above = nextByte == 0 ? to : entries.lowerBound(below, to, nextByte);
    return below - from >= to - above ? below : above;
  }

  private static Node replaceChild(Trie trie, SplitNode split, int at, @Nullable Node child) {
    if (child != null
        && !isSameTier(split, child)
        && !(at > 0 && shouldMerge(split.child(at - 1), child))
        && !(at + 1 < split.childCount() && shouldMerge(child, split.child(at + 1)))) {
      split.setChild(at, child);
      return split;
    }
    if (child instanceof SplitNode halves && isSameTier(split, halves) && endsInLeaves(halves)) {
      return split.withChildrenOf(at, halves, trie.owner());
    }
    List<Node> children = new ArrayList<>(split.childCount() + 1);
    for (int i = 0; i < split.childCount(); i++) {
      adopt(trie, split, children, i == at ? child : split.child(i));
    }
    // An only child takes the node's place, which restores the skip.
    return SplitNode.join(children, trie.owner());
  }

  /** Appends to the next children of {@code parent}, flattening and merging where it can. */
  private static void adopt(Trie trie, SplitNode parent, List<Node> children, @Nullable Node node) {
    int last = children.size() - 1;
    if (node instanceof SplitNode split && isSameTier(parent, split)) {
      for (int i = 0; i < split.childCount(); i++) {
        adopt(trie, parent, children, split.child(i));
      }
    } else if (node != null && last >= 0 && shouldMerge(children.get(last), node)) {
      children.set(last, merge(trie, (Leaf) children.get(last), (Leaf) node));
    } else if (node != null) {
      children.add(node);
    }
  }

  /** Then the runs beside it can stay as they are: see how a split node places their starts. */
  private static boolean endsInLeaves(SplitNode split) {
    return !(split.child(0) instanceof SplitNode || split.lastChild() instanceof SplitNode);
  }

  private static boolean isSameTier(SplitNode parent, Node child) {
    return child instanceof SplitNode split && split.shift() == parent.shift();
  }

  /** Leaves merge at half the size at which an edit halves one: the hysteresis. */
  private static boolean shouldMerge(Node lower, Node upper) {
    return isEditable(lower) && isEditable(upper) && lower.size() + upper.size() <= Leaf.MAX_MOVE;
  }

  /** A tight leaf is unpacked by no edit but its own. */
  private static boolean isEditable(Node node) {
    return node instanceof Leaf && !(node instanceof TightLeaf);
  }

  private static Leaf merge(Trie trie, Leaf lower, Leaf upper) {
    Entries entries = new Entries(trie.kind(), lower.size() + upper.size());
    entries.addAll(lower);
    entries.addAll(upper);
    return entries.toLeaf(0, entries.size(), Growth.ANYWHERE, trie.owner());
  }
}
