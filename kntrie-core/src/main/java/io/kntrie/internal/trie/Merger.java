package io.kntrie.internal.trie;

import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.Leaf;

/**
 * Puts the entries of one trie into another. Where many fall into one leaf, the two runs are merged
 * and the leaf is built once.
 */
public final class Merger {
  /** Putting an entry takes as long as merging about so many. */
  private static final int MERGED_PER_PUT = 6;

  /** Building a leaf has a fixed cost, which is that of putting about so many entries. */
  private static final int MIN_MERGED = 12;

  private Merger() {}

  /** Whether so many entries are sooner merged with so many others than put one by one. */
  public static boolean isWorthMerging(int count, int others) {
    return count >= MIN_MERGED && count >= others / MERGED_PER_PUT;
  }

  /** Puts those from {@code low} through {@code high} into a trie that has entries, and room. */
  public static void putAll(Trie target, Trie source, long low, long high) {
    for (Leaves rest = new Leaves(source, low, high); rest.hasKeys(); ) {
      Leaf leaf = target.leafFor(rest.firstKey());
      int to = endOfRun(target, leaf, rest);
      Entries run = new Entries(target.kind(), to - rest.from());
      run.addAll(rest.leaf(), rest.from(), to);
      Entries merged = isWorthMerging(run.size(), leaf.size()) ? run.mergedOver(leaf) : null;
      if (merged == null || merged.size() == leaf.size()) {
        for (int index = 0; index < run.size(); index++) {
          target.put(run.key(index), run.number(index), run.object(index));
        }
      } else if (!target.tryReplace(
          leaf, LeafEdits.leavesOf(target, merged), merged.size() - leaf.size())) {
        continue; // The leaf's row has been cut, and its keys may be in other leaves now.
      }
      rest.pass(run.key(run.size() - 1));
    }
  }

  /** The end of the source's next slots whose keys the target is sure to route to this leaf. */
  private static int endOfRun(Trie target, Leaf leaf, Leaves rest) {
    Leaf next = target.leafBeside(leaf, true);
    int to = next == null ? rest.to() : rest.through(next.lowest() - 1);
    // Some key in the gap after the leaf is the first that is routed to the next one.
    for (int width = to - rest.from();
        width > 1 && target.leafFor(rest.leaf().keyAt(to - 1)) != leaf; ) {
      width /= 2;
      to = Math.max(rest.from() + width, rest.through(leaf.highest()));
    }
    return Math.max(to, rest.from() + 1);
  }
}
