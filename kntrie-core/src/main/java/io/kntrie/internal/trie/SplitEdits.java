package io.kntrie.internal.trie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Page;
import io.kntrie.internal.node.Pages;
import io.kntrie.internal.node.SplitNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edits of split nodes. Each returns the node that it was given, changed in place, or else a
 * replacement (null when no entry is left), with the given node untouched. Only counts change above
 * a change in place, so nothing can fail after one.
 */
final class SplitEdits {
  /** Neighbours merge up to this size, which is a tenth of the one at which they are cut. */
  static final int MAX_MERGED = 256;

  private SplitEdits() {}

  /**
   * Replaces what hangs below the split nodes on the way to {@code key}, which are owned. It
   * allocates nothing if that has grown and is no split node.
   */
  static @Nullable Node replace(Trie trie, Node node, long key, @Nullable Node replacement) {
    if (!(node instanceof SplitNode split)) {
      return replacement;
    }
    int at = split.slotOf(key);
    Node child = replace(trie, split.child(at), key, replacement);
    if (child instanceof SplitNode below && split.isLevelWith(below)) {
      return split.withChildrenOf(at, below, trie.owner());
    } else if (child != null && canStay(split, at, child)) {
      split.setChild(at, child);
      return split;
    }
    List<Node> parts = child == null ? List.of() : List.of(child);
    return rebuild(trie, split, at, at + 1, parts);
  }

  private static boolean canStay(SplitNode split, int at, Node child) {
    if (child instanceof SplitNode below) {
      return split.canHold(below);
    }
    return child.size() >= split.count(at)
        || !((at > 0 && shouldMerge(split.child(at - 1), child))
            || (at + 1 < split.childCount() && shouldMerge(child, split.child(at + 1))));
  }

  /** Drops the subtrees in a range and rebuilds those on its edges. It changes nothing in place. */
  static @Nullable Node without(Trie trie, Node node, long low, long high) {
    if (Unsigned.less(node.highest(), low) || Unsigned.less(high, node.lowest())) {
      return node;
    } else if (!Unsigned.less(node.lowest(), low) && !Unsigned.less(high, node.highest())) {
      return null;
    }
    if (!(node instanceof SplitNode split)) {
      return LeafEdits.remove(trie, node, low, high, false);
    }
    int from = split.slotOf(low);
    int to = split.slotOf(high) + 1;
    List<Node> parts = new ArrayList<>();
    for (int at = from; at < to; at++) {
      Node rest = without(trie, split.child(at), low, high);
      if (rest != null) {
        parts.add(rest);
      }
    }
    return rebuild(trie, split, from, to, parts);
  }

  /** A node's children with those in {@code [from, to)} replaced. An only child takes its place. */
  private static @Nullable Node rebuild(
      Trie trie, SplitNode split, int from, int to, List<Node> parts) {
    List<Node> children = new ArrayList<>(split.childCount());
    for (int at = 0; at < from; at++) {
      children.add(split.child(at));
    }
    parts.forEach(part -> addOrMerge(trie, children, part));
    for (int at = to; at < split.childCount(); at++) {
      addOrMerge(trie, children, split.child(at));
    }
    List<Node> nodes = new ArrayList<>(children.size());
    children.forEach(child -> addFlattened(split, nodes, child));
    return nodes.isEmpty() ? null : SplitNode.join(nodes, trie.owner());
  }

  private static void addOrMerge(Trie trie, List<Node> nodes, Node node) {
    int last = nodes.size() - 1;
    if (last < 0 || !shouldMerge(nodes.get(last), node)) {
      nodes.add(node);
      return;
    }
    Entries entries = new Entries(trie.kind(), nodes.get(last).size() + node.size());
    entries.addAll(nodes.get(last));
    entries.addAll(node);
    List<Leaf> pages = new ArrayList<>();
    new Pages(entries, trie.owner()).addTo(pages, 0, entries.size(), 0);
    nodes.set(last, requireNonNull(CompactLeaf.of(pages, trie.owner()).orPage()));
  }

  private static boolean shouldMerge(Node lower, Node upper) {
    return lower.size() + upper.size() <= MAX_MERGED && isEditable(lower) && isEditable(upper);
  }

  /** A tight leaf is unpacked by no edit but its own. */
  private static boolean isEditable(Node node) {
    return node instanceof Page || node instanceof CompactLeaf;
  }

  /** Adds a node, or its children if it forks at the parent's tier or beyond its prefix. */
  private static void addFlattened(SplitNode parent, List<Node> nodes, Node node) {
    if (node instanceof SplitNode split && !parent.canHold(split)) {
      for (int at = 0; at < split.childCount(); at++) {
        addFlattened(parent, nodes, split.child(at));
      }
    } else {
      nodes.add(node);
    }
  }
}
