package io.kntrie.internal.trie;

import static java.util.Objects.requireNonNull;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.CompactLeaf;
import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.TightLeaf;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a full compact leaf at byte boundaries, into the children of split nodes. Each cut parts at
 * most one page, and the others only change hands. If the keys have been rising or falling, what
 * they have left behind is packed.
 */
final class Cutter {
  /** A part that kept more than this many eighths of a full leaf would soon be cut again. */
  private static final int MAX_EIGHTHS = 7;

  private final Trie trie;
  private final List<Node> nodes = new ArrayList<>();

  private Cutter(Trie trie) {
    this.trie = trie;
  }

  /** A split node with the same entries as a leaf, which is not changed. */
  static Node cut(Trie trie, CompactLeaf full) {
    Cutter cutter = new Cutter(trie);
    cutter.cut(full, full.direction(), false);
    return SplitNode.join(cutter.nodes, trie.owner());
  }

  private void cut(CompactLeaf row, int direction, boolean packs) {
    long bound = sparingTightLeaf(row, boundOf(row, direction));
    List<Leaf> lower = new ArrayList<>();
    List<Leaf> upper = new ArrayList<>();
    for (int slot = 0; slot < row.childCount(); slot++) {
      Leaf leaf = row.child(slot);
      if (Unsigned.less(leaf.highest(), bound)) {
        lower.add(leaf);
      } else if (Unsigned.less(leaf.lowest(), bound)) {
        LeafEdits.addPart(trie, lower, leaf, leaf.start(), leaf.ceilingSlot(bound));
        LeafEdits.addPart(trie, upper, leaf, leaf.ceilingSlot(bound), leaf.end());
      } else {
        upper.add(leaf);
      }
    }
    add(CompactLeaf.of(lower, trie.owner()), Math.min(direction, 0), packs || direction > 0);
    add(CompactLeaf.of(upper, trie.owner()), Math.max(direction, 0), packs || direction < 0);
  }

  private void add(CompactLeaf row, int direction, boolean packs) {
    if (row.orPage() instanceof TightLeaf tight && tight.isIntact()) {
      nodes.add(tight);
    } else if (packs ? row.size() > Leaf.CEILING : isNearlyFull(row, direction)) {
      cut(row, direction, packs);
    } else if (packs) {
      Entries entries = new Entries(trie.kind(), row.size());
      entries.addAll(row);
      nodes.add(entries.pack(0, row.size(), trie.owner()));
    } else {
      nodes.add(requireNonNull(row.orPage()));
    }
  }

  private static boolean isNearlyFull(CompactLeaf row, int direction) {
    return 8 * row.childCount() > MAX_EIGHTHS * CompactLeaf.MAX_PAGES
        || (direction != 0 && 8 * row.size() > MAX_EIGHTHS * Leaf.CEILING);
  }

  /**
   * A key at which the highest differing byte of a row changes. It is the roundest within the
   * middle half, which keeps the fan's cells wide, or else the nearest. Where keys are rising, it
   * leaves the last quarter out, in which the late ones fall.
   */
  private static long boundOf(CompactLeaf row, int direction) {
    int eighth = row.size() / 8;
    long low = Descent.keyAt(row, (direction > 0 ? 5 : 2) * eighth);
    long high = Descent.keyAt(row, (direction < 0 ? 3 : 6) * eighth);
    long unit = unitOf(row);
    if (((low ^ high) & -unit) != 0) {
      return Unsigned.roundest(low, high);
    }
    long below = high & -unit;
    boolean hasBelow = Unsigned.less(row.lowest(), below);
    boolean hasAbove = (row.highest() & -unit) != below;
    return hasAbove && (direction < 0 || !hasBelow) ? below + unit : below;
  }

  /** A split node can part a row at any multiple of this. */
  private static long unitOf(CompactLeaf row) {
    return 1L << SplitNode.tierOf(row.lowest(), row.highest());
  }

  /**
   * Moves a cut to an end of the tight leaf that it falls in, if it can, to save packing that anew.
   */
  private static long sparingTightLeaf(CompactLeaf row, long cut) {
    int slot = row.slotOf(cut);
    long end = row.bound(Math.max(slot, 1));
    return row.child(slot) instanceof TightLeaf
            && row.childCount() > 1
            && (end & (unitOf(row) - 1)) == 0
        ? end
        : cut;
  }
}
