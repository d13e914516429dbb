package io.kntrie.internal.node;

import io.kntrie.internal.bits.Bitmap256;
import io.kntrie.internal.bits.Unsigned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One tier of a level: routes a key by one of its bytes to one of two or more children.
 *
 * <p>A set bit marks the byte value at which the next child's run starts, so every byte value has a
 * child and one leaf can serve many. All runs start at keys that share {@code prefix}, so the tiers
 * between this node and its parent are skipped. A key before the prefix goes to the first child,
 * and one after it to the last. So a stray key needs no node of its own, and a fork waits until its
 * leaf is cut.
 *
 * <p>The fan is a shortcut past the bitmap. It cuts the children's keys into cells of equal width
 * that no run starts within, and holds each cell's child, so a step is one load. Keys outside it
 * take the bitmap, as do all keys of a node that is too small to pay for a fan.
 */
public final class SplitNode extends Branch {
  /** A fan costs at most a quarter of a byte for each entry below it, or two cells a child. */
  private static final int ENTRIES_PER_CELL = 16;

  private static final Node[] NO_FAN = {};

  private final long prefix;
  private final byte shift;
  private final long[] runStarts;
  private final int wordRanks;
  private final Node[] children;

  /** The children's sizes, side by side so that a rank need not touch the children. */
  private final int[] counts;

  /** The same array as {@code children} where each run is one cell. */
  private final Node[] fan;

  private final long fanStart;
  private final byte cellShift;

  private SplitNode(
      long prefix,
      int shift,
      Node[] children,
      int[] counts,
      long[] runStarts,
      @Nullable Object owner) {
    super(owner, 0);
    this.prefix = prefix;
    this.shift = (byte) shift;
    this.children = children;
    this.counts = counts;
    this.runStarts = runStarts;
    for (int count : counts) {
      size += count;
    }
    wordRanks = Bitmap256.wordRanks(runStarts);
    cellShift = (byte) (shift + Bitmap256.commonTrailingZeros(runStarts));
    fanStart = Unsigned.max(children[0].lowest(), prefix) & (-1L << cellShift);
    long top = Unsigned.min(children[children.length - 1].highest(), prefix | ~(-256L << shift));
    fan = newFan(cellOf(top) + 1);
  }

  private static SplitNode of(Node[] children, int shift, @Nullable Object owner) {
    int[] counts = new int[children.length];
    long[] runStarts = Bitmap256.create();
    for (int slot = 0; slot < children.length; slot++) {
      counts[slot] = children[slot].size;
      if (slot > 0) {
        Bitmap256.set(runStarts, runStart(children[slot - 1], children[slot], shift));
      }
    }
    long prefix = children[1].lowest() & (-256L << shift);
    return new SplitNode(prefix, shift, children, counts, runStarts, owner);
  }

  /**
   * This node with the child in {@code slot} replaced by the children of a node of the same tier.
   * It copies arrays, and does not touch the other children, each of which could miss the cache.
   */
  public SplitNode withChildrenOf(int slot, SplitNode parts, @Nullable Object owner) {
    int added = parts.children.length;
    int after = children.length - slot - 1;
    Node[] more = Arrays.copyOf(children, slot + added + after);
    int[] moreCounts = Arrays.copyOf(counts, more.length);
    System.arraycopy(parts.children, 0, more, slot, added);
    System.arraycopy(parts.counts, 0, moreCounts, slot, added);
    System.arraycopy(children, slot + 1, more, slot + added, after);
    System.arraycopy(counts, slot + 1, moreCounts, slot + added, after);
    long[] starts = Bitmap256.union(runStarts, parts.runStarts);
    return new SplitNode(prefix, shift, more, moreCounts, starts, owner);
  }

  private SplitNode(SplitNode source, Node[] children, @Nullable Object owner) {
    super(owner, source.size);
    prefix = source.prefix;
    shift = source.shift;
    runStarts = source.runStarts;
    wordRanks = source.wordRanks;
    this.children = children;
    counts = source.counts.clone();
    fanStart = source.fanStart;
    cellShift = source.cellShift;
    fan = newFan(source.fan.length);
  }

  /** The byte value at which the run of {@code upper} starts. */
  private static int runStart(Node lower, Node upper, int shift) {
    // The roundest makes the widest cells.
    return byteAt(Unsigned.roundest(lower.highest(), upper.lowest()), shift);
  }

  private Node[] newFan(long cells) {
    if (cells == children.length) {
      return children;
    }
    if (cells == 0 || cells > Math.max(2 * children.length, size / ENTRIES_PER_CELL)) {
      return NO_FAN;
    }
    Node[] spread = new Node[(int) cells];
    for (int cell = 0; cell < spread.length; cell++) {
      spread[cell] = children[slotOf(fanStart + ((long) cell << cellShift))];
    }
    return spread;
  }

  private long cellOf(long key) {
    return (key - fanStart) >>> cellShift;
  }

  public Node childFor(long key) {
    long cell = cellOf(key);
    // One test for both ends of the fan: a key below it wraps around to a high cell.
    return Unsigned.less(cell, fan.length) ? fan[(int) cell] : children[slotOf(key)];
  }

  /**
   * Builds the split nodes above one or more nodes in key order. Each node must have, on one side
   * at least, a gap that differs in as high a byte as its own keys do; the outer ends count as
   * such.
   */
  public static Node join(List<Node> nodes, @Nullable Object owner) {
    if (nodes.size() == 1) {
      return nodes.get(0);
    }
    int shift = tierOf(nodes.get(0).highest(), nodes.get(nodes.size() - 1).lowest());
    List<Node> children = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= nodes.size(); to++) {
      if (to == nodes.size()
          || tierOf(nodes.get(to - 1).highest(), nodes.get(to).lowest()) == shift) {
        children.add(to - from == 1 ? nodes.get(from) : join(nodes.subList(from, to), owner));
        from = to;
      }
    }
    return of(children.toArray(new Node[0]), shift, owner);
  }

  /** The shift of the highest byte in which two keys differ; 0 if they are equal. */
  public static int tierOf(long a, long b) {
    return (63 - Long.numberOfLeadingZeros((a ^ b) | 1)) & -Byte.SIZE;
  }

  private static int byteAt(long key, int shift) {
    return (int) (key >>> shift) & 0xFF;
  }

  @Override
  public int slotOf(long key) {
    if (covers(key)) {
      return Bitmap256.rank(runStarts, wordRanks, byteAt(key, shift));
    }
    return Unsigned.less(key, prefix) ? 0 : children.length - 1;
  }

  private boolean covers(long key) {
    return (key ^ prefix) >>> shift >>> Byte.SIZE == 0;
  }

  /** Whether another split node may be a child of this one. */
  public boolean canHold(SplitNode other) {
    return other.shift < shift && covers(other.prefix);
  }

  /** Whether another split node has this one's tier and prefix. */
  public boolean isLevelWith(SplitNode other) {
    return other.shift == shift && other.prefix == prefix;
  }

  /** The least key with this node's prefix. */
  public long prefix() {
    return prefix;
  }

  public int shift() {
    return shift;
  }

  @Override
  public int childCount() {
    return children.length;
  }

  @Override
  public Node child(int slot) {
    return children[slot];
  }

  @Override
  public int count(int slot) {
    return counts[slot];
  }

  @Override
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

  @Override
  public void setChild(int slot, Node child) {
    Node old = children[slot];
    for (int cell = 0; old != child && fan != children && cell < fan.length; cell++) {
      if (fan[cell] == old) {
        fan[cell] = child;
      }
    }
    children[slot] = child;
    addCount(slot, child.size - counts[slot]);
  }

  @Override
  public SplitNode copy(@Nullable Object newOwner) {
    return new SplitNode(this, children.clone(), newOwner);
  }

  @Override
  public SplitNode copyAll() {
    Node[] copies = new Node[children.length];
    for (int slot = 0; slot < copies.length; slot++) {
      copies[slot] = children[slot].copyAll();
    }
    return new SplitNode(this, copies, null);
  }

  @Override
  public long bytes() {
    long fanBytes = fan == children || fan == NO_FAN ? 0 : HeapSize.of(fan);
    return HeapSize.of(this)
        + HeapSize.of(runStarts)
        + HeapSize.of(children)
        + HeapSize.of(counts)
        + fanBytes;
  }
}
