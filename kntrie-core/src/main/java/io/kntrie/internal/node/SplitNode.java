package io.kntrie.internal.node;

import io.kntrie.internal.bits.Bitmap256;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One tier of a level: routes a key by one of its bytes to one of two or more children.
 *
 * <p>A set bit marks the byte value at which the next child's run starts, so every byte value has a
 * child and one leaf can serve many. A child that is itself a split node holds keys of a single
 * byte value. All keys below share {@code prefix}, so the tiers between this node and its parent
 * are skipped.
 */
public final class SplitNode extends Node {
  private final long prefix;
  private final int shift;
  private final long[] runStarts;
  private final int wordRanks;
  private final Node[] children;

  /** The children's sizes, side by side so that a rank need not touch the children. */
  private final int[] counts;

  private SplitNode(List<Node> nodes, int shift, @Nullable Object owner) {
    super(owner, 0);
    this.shift = shift;
    prefix = nodes.get(0).lowest() & (-256L << shift);
    children = nodes.toArray(new Node[0]);
    counts = new int[children.length];
    runStarts = Bitmap256.create();
    for (int slot = 0; slot < children.length; slot++) {
      counts[slot] = children[slot].size;
      size += counts[slot];
      if (slot > 0) {
        // The unused byte values beside a split node go to the leaf next to it, for stray keys.
        Bitmap256.set(
            runStarts,
            children[slot - 1] instanceof SplitNode before
                ? byteAt(before.prefix, shift) + 1
                : byteAt(children[slot].lowest(), shift));
      }
    }
    wordRanks = Bitmap256.wordRanks(runStarts);
  }

  private SplitNode(SplitNode source, @Nullable Object owner) {
    super(owner, source.size);
    prefix = source.prefix;
    shift = source.shift;
    runStarts = source.runStarts;
    wordRanks = source.wordRanks;
    children = source.children.clone();
    counts = source.counts.clone();
  }

  /**
   * Builds the split nodes above one or more nodes in key order. No node may spread over a higher
   * byte than the one that separates it from a neighbour.
   */
  public static Node join(List<Node> nodes, @Nullable Object owner) {
    if (nodes.size() == 1) {
      return nodes.get(0);
    }
    int shift = tierOf(nodes.get(0).lowest(), nodes.get(nodes.size() - 1).highest());
    List<Node> children = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= nodes.size(); to++) {
      if (to == nodes.size()
          || tierOf(nodes.get(to - 1).highest(), nodes.get(to).lowest()) == shift) {
        children.add(to - from == 1 ? nodes.get(from) : join(nodes.subList(from, to), owner));
        from = to;
      }
    }
    return new SplitNode(children, shift, owner);
  }

  /** The shift of the highest byte in which two keys differ; 0 if they are equal. */
  public static int tierOf(long a, long b) {
    return (63 - Long.numberOfLeadingZeros((a ^ b) | 1)) & -Byte.SIZE;
  }

  private static int byteAt(long key, int shift) {
    return (int) (key >>> shift) & 0xFF;
  }

  /** The slot of the child for {@code key}. It ignores the prefix: see {@link #covers}. */
  public int slotOf(long key) {
    return Bitmap256.rank(runStarts, wordRanks, byteAt(key, shift));
  }

  /** Whether {@code key} has this node's prefix. If not, it lies before or after all keys here. */
  public boolean covers(long key) {
    return (key ^ prefix) >>> shift >>> Byte.SIZE == 0;
  }

  public int shift() {
    return shift;
  }

  public int childCount() {
    return children.length;
  }

  public Node child(int slot) {
    return children[slot];
  }

  public int count(int slot) {
    return counts[slot];
  }

  /** The number of entries in the children before {@code slot}. */
  public int countBefore(int slot) {
    int sum = 0;
    for (int i = 0; i < slot; i++) {
      sum += counts[i];
    }
    return sum;
  }

  /** Records that the child in {@code slot} has gained or lost entries. */
  public void addCount(int slot, int delta) {
    counts[slot] += delta;
    size += delta;
  }

  /** Replaces a child by one whose keys lie in the same run. */
  public void setChild(int slot, Node child) {
    children[slot] = child;
    addCount(slot, child.size - counts[slot]);
  }

  @Override
  public long lowest() {
    return prefix;
  }

  @Override
  public long highest() {
    return prefix | ~(-256L << shift);
  }

  @Override
  public SplitNode copy(@Nullable Object newOwner) {
    return new SplitNode(this, newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(runStarts) + HeapSize.of(children) + HeapSize.of(counts);
  }
}
