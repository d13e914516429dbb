package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.TightLeaf;
import java.util.ArrayList;
import java.util.List;

/** Runs of consecutive keys in a set, at a cost that follows the leaves and not the keys. */
public final class Runs {
  /** A shorter run is added key by key, into a bitmap page, which then takes fewer bytes. */
  private static final int MIN_LEAF = 256;

  private Runs() {}

  /**
   * Adds the keys from {@code low} through {@code high}, or none if there is no room for all, and
   * tells whether any was absent.
   */
  public static boolean add(Trie set, long low, long high) {
    int before = set.size();
    if (!Unsigned.less(high - low, Integer.MAX_VALUE - before)) {
      long absent = high - low + 1 - (set.countThrough(high) - set.countBelow(low));
      Trie.checkRoom(
          before, Unsigned.less(high - low, Integer.MAX_VALUE) ? absent : Long.MAX_VALUE);
    }
    for (long from = low; ; ) {
      // Leaves that end at round keys stay whole when their row is cut.
      long through = Unsigned.min(high, from | (Leaf.CEILING - 1));
      Leaf leaf = set.leafFor(from);
      through = set.size() == 0 ? from : through;
      while (set.leafFor(through) != leaf) {
        through = Unsigned.roundest(from, through) - 1;
      }
      if (tryAdd(set, leaf, from, through)) {
        if (through == high) {
          return set.size() != before;
        }
        from = through + 1;
      }
    }
  }

  /** Adds keys that are all routed to one leaf, unless it has to cut the leaf's row first. */
  private static boolean tryAdd(Trie set, Leaf leaf, long low, long high) {
    int count = (int) (high - low) + 1;
    int from = leaf.ceilingSlot(low);
    int to = leaf.floorSlot(high) + 1;
    if (to - from == count) {
      return true;
    } else if (count < MIN_LEAF) {
      for (int index = 0; index < count; index++) {
        set.add(low + index, 0, null);
      }
      return true;
    }
    List<Leaf> parts = new ArrayList<>(3);
    LeafEdits.addPart(set, parts, leaf, leaf.start(), from);
    parts.add(TightLeaf.ofRun(low, count, set.owner()));
    LeafEdits.addPart(set, parts, leaf, to, leaf.end());
    return set.tryReplace(leaf, parts, count - (to - from));
  }

  /**
   * The farthest key that consecutive ones lead to from {@code key}, which is present. It looks at
   * no leaf beyond that of {@code limit}.
   */
  public static long end(Trie set, long key, boolean upwards, long limit) {
    int step = upwards ? 1 : -1;
    Leaf leaf = set.leafFor(key);
    long from = key;
    int slot = leaf.find(key);
    // Keys lie at least as far apart as their slots, and just as far within a run.
    while (leaf.endKey(upwards) - from == leaf.endSlot(upwards) - slot) {
      long end = leaf.endKey(upwards);
      Leaf next = Unsigned.isBeyond(limit, upwards, end) ? set.leafBeside(leaf, upwards) : null;
      if (next == null || next.endKey(!upwards) != end + step) {
        return end;
      }
      leaf = next;
      from = end + step;
      slot = next.endSlot(!upwards);
    }
    int inside = 0;
    for (int outside = (leaf.endSlot(upwards) - slot) * step; outside - inside > 1; ) {
      int middle = (inside + outside) >>> 1;
      int offset = middle * step;
      if (leaf.keyAt(slot + offset) - from == offset) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return from + (long) inside * step;
  }
}
