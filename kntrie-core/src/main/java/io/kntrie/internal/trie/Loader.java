package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Entries;
import io.kntrie.internal.node.Growth;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.Node;
import io.kntrie.internal.node.SplitNode;
import io.kntrie.internal.node.ValueKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tightly packed trie. While keys ascend it takes linear time and a bounded buffer,
 * cutting full leaves as it goes. From the first key that does not, it sorts by inserting.
 */
public final class Loader {
  /** A cut needs to see one entry past a full leaf. */
  private static final int MAX_BUFFERED = Leaf.CEILING + 1;

  private static final int TOP_TIER = Long.SIZE - Byte.SIZE;

  private final ValueKind kind;
  private final Entries buffer;
  private final List<Node> leaves = new ArrayList<>();
  private int sizeInLeaves;

  /** The tier that separates the last leaf from the buffer. The next leaf cannot spread higher. */
  private int openTier = TOP_TIER;

  private @Nullable Trie unsorted;

  public Loader(ValueKind kind) {
    this.kind = kind;
    buffer = new Entries(kind, 16);
  }

  /** Adds an entry. Of equal keys, the last one's value stays. */
  public void add(long key, long number, @Nullable Object object) {
    int size = buffer.size();
    if (unsorted != null || (size > 0 && !Unsigned.less(buffer.key(size - 1), key))) {
      insert(key, number, object);
      return;
    }
    if (buffer.isFull()) {
      makeRoom();
    }
    buffer.add(key, number, object);
  }

  /** Adds a leaf's slots {@code [from, to)}, whose keys are above all keys so far. */
  void addAll(Leaf leaf, int from, int to) {
    for (int next = from; next < to; ) {
      if (buffer.isFull()) {
        makeRoom();
      }
      int count = Math.min(to - next, buffer.room());
      buffer.addAll(leaf, next, next + count);
      next += count;
    }
  }

  public Trie finish() {
    if (unsorted != null) {
      return unsorted.copy(0, -1, kind);
    }
    while (buffer.size() > 0) {
      cutLeaf();
    }
    return new Trie(kind, leaves.isEmpty() ? null : SplitNode.join(leaves, null), false);
  }

  private void insert(long key, long number, @Nullable Object object) {
    if (unsorted == null) {
      unsorted = finish();
    }
    unsorted.put(key, number, object);
  }

  private void makeRoom() {
    if (buffer.size() < MAX_BUFFERED) {
      buffer.grow(Math.min(4 * buffer.size(), MAX_BUFFERED));
    } else {
      cutLeaf();
    }
  }

  /** Cuts the longest leaf that ends at a byte boundary no lower than the bytes it spreads over. */
  private void cutLeaf() {
    int size = buffer.size();
    long first = buffer.key(0);
    long last = buffer.key(size - 1);
    int tier = SplitNode.tierOf(first, last);
    int cut = size;
    if (tier > openTier) {
      cut = buffer.lowerBound(0, size, (first | ~(-256L << openTier)) + 1);
    } else if (size > Leaf.CEILING) {
      cut = buffer.lowerBound(0, size, last & (-1L << tier));
    }
    Trie.checkRoom(sizeInLeaves, cut);
    sizeInLeaves += cut;
    leaves.add(buffer.toLeaf(0, cut, Growth.NONE, null));
    if (cut < size) {
      openTier = SplitNode.tierOf(buffer.key(cut - 1), buffer.key(cut));
    }
    buffer.dropFirst(cut);
  }
}
