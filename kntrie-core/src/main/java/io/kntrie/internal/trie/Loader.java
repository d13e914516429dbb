package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.Packer;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.TightLeaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.node.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tightly packed trie. While keys ascend it takes linear time and a bounded buffer,
 * cutting leaves as it goes. From the first key that does not, it sorts by inserting.
 */
public final class Loader {
  /** A smaller leaf is better packed with its neighbours than shared. */
  private static final int MIN_SHARED = 257;

  private final ValueKind kind;
  private final Packer buffer;
  private final Words keys;
  private final List<Node> leaves = new ArrayList<>();
  private int sizeInLeaves;
  private @Nullable Trie unsorted;

  public Loader(ValueKind kind) {
    this.kind = kind;
    buffer = new Packer(kind);
    keys = buffer.keys();
  }

  /** Adds an entry. Of equal keys, the last one's value stays. */
  public void add(long key, long number, @Nullable Object object) {
    if (unsorted != null || (keys.size() > 0 && !Unsigned.less(lastKey(), key))) {
      insert(key, number, object);
    } else {
      buffer.add(key, number, object);
      cutFullLeaves();
    }
  }

  private long lastKey() {
    return keys.size() > 0 ? keys.lastKey(keys.count() - 1) : lastInLeaves();
  }

  private long lastInLeaves() {
    return leaves.get(leaves.size() - 1).highest();
  }

  private void insert(long key, long number, @Nullable Object object) {
    if (unsorted == null) {
      unsorted = finish();
    }
    unsorted.put(key, number, object);
  }

  /** Adds a leaf's slots {@code [from, to)}, whose keys are above all keys so far. */
  void addAll(Leaf leaf, int from, int to) {
    buffer.addAll(leaf, from, to);
    cutFullLeaves();
  }

  /**
   * The buffer of a set, to which the caller may add higher keys, and then {@link #cutFullLeaves}.
   */
  Words keys() {
    return keys;
  }

  /**
   * Adds all keys of a tight leaf to a set without copying them, unless another key could share the
   * run of a split node with them. Up to {@code limit}, only keys of the leaf's trie will follow.
   */
  boolean tryShare(TightLeaf leaf, long limit) {
    int tier = SplitNode.tierOf(leaf.lowest(), leaf.highest());
    if (leaf.size() < MIN_SHARED
        || !leaf.isIntact()
        || Unsigned.less(limit, leaf.highest() | ~(-1L << tier))
        || (sizeInLeaves + keys.size() != 0 && SplitNode.tierOf(lastKey(), leaf.lowest()) < tier)) {
      return false;
    }
    cutLeaves(0, leaf.lowest());
    count(leaf.size());
    leaves.add(leaf.with(null, null));
    return true;
  }

  public Trie finish() {
    if (unsorted != null) {
      return Trie.copyOf(List.of(unsorted), 0, -1, kind);
    }
    cutLeaves(0, null);
    return new Trie(kind, leaves.isEmpty() ? null : SplitNode.join(leaves, null), false);
  }

  /** The last key stays in the buffer, where {@link #add} looks for it. */
  void cutFullLeaves() {
    if (keys.size() > Leaf.CEILING) {
      cutLeaves(Leaf.CEILING, null);
    }
  }

  /**
   * Cuts leaves until at most {@code kept} keys are left, which {@code next} is known to follow.
   */
  private void cutLeaves(int kept, @Nullable Long next) {
    keys.index();
    int from = 0;
    while (keys.size() - keys.rank(from) > kept) {
      int to = endOfLeaf(from, next);
      count(keys.rank(to) - keys.rank(from));
      buffer.pack(from, to, leaves);
      from = to;
    }
    buffer.dropFirst(from);
  }

  /**
   * The end of the longest leaf that starts at a word. It may spread over no higher byte than those
   * that separate it from its neighbours.
   */
  private int endOfLeaf(int from, @Nullable Long next) {
    int beyond = keys.wordOfRank(keys.rank(from) + Leaf.CEILING);
    boolean full = beyond < keys.count();
    long first = keys.firstKey(from);
    long limit = full ? keys.start(beyond) : next != null ? next : lastKey();
    int tier = SplitNode.tierOf(first, limit);
    int open = leaves.isEmpty() ? tier : SplitNode.tierOf(lastInLeaves(), first);
    if (tier > open) {
      return keys.lowerBound(from, beyond, (first | ~(-256L << open)) + 1);
    }
    return full || next != null ? keys.lowerBound(from, beyond, limit & (-1L << tier)) : beyond;
  }

  private void count(int added) {
    Trie.checkRoom(sizeInLeaves, added);
    sizeInLeaves += added;
  }
}
