package io.kntrie.internal.node;

import io.kntrie.internal.bits.Fixed;
import io.kntrie.internal.bits.Suffixes;
import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/** A compact leaf whose sorted suffixes are stored as {@code char[]}. */
final class CharLeaf extends SuffixLeaf {
  private static final long MAX_SUFFIX = -1L >>> (Long.SIZE - Character.SIZE);

  /** The number of candidates that one scan of idx_search tells apart. */
  private static final int SCAN = 16;

  private char[] suffixes;

  CharLeaf(LeafPlan plan, long[] keys, int from, @Nullable Object values, @Nullable Object owner) {
    super(
        plan, keys[from], keys[from + plan.size() - 1], plan.directory(keys, from), values, owner);
    suffixes = new char[plan.capacity()];
    for (int i = 0; i < size; i++) {
      Suffixes.set(suffixes, start + i, keys[from + i] - base);
    }
  }

  private CharLeaf(CharLeaf source, @Nullable Object owner) {
    super(source, owner);
    suffixes = source.suffixes.clone();
  }

  @Override
  int search(long key) {
    int slot = lowerBound(key);
    return Suffixes.get(suffixes, slot) == key - base ? slot : ~slot;
  }

  /**
   * The directory narrows the candidates to one bucket, which one scan settles when the keys are
   * evenly spread. A crowded bucket takes {@link #idxSearch} first.
   */
  @Override
  int lowerBound(long key) {
    long suffix = key - base;
    @Fixed char[] slots = directory;
    if (size < SCAN) {
      return scanFew(suffix);
    }
    int bucket = (int) (suffix >>> bucketShift);
    int from = slots[bucket];
    if (slots[bucket + 1] - from >= SCAN) {
      from = idxSearch(from, Math.min(end() - 1, slots[bucket + 1]), suffix);
    }
    touchValue(from);
    return scanWindow(Math.min(from, end() - SCAN), suffix);
  }

  private int scanFew(long suffix) {
    int slot = start;
    while (Unsigned.less(Suffixes.get(suffixes, slot), suffix)) {
      slot++;
    }
    return slot;
  }

  /** As {@link #scan}, in half the instructions: for 16 slots that all hold keys. */
  private int scanWindow(int from, long suffix) {
    int near =
        from
            + 4
                * (wellBelow(from + 3, suffix)
                    + wellBelow(from + 7, suffix)
                    + wellBelow(from + 11, suffix));
    int slot =
        near + wellBelow(near, suffix) + wellBelow(near + 1, suffix) + wellBelow(near + 2, suffix);
    return Suffixes.get(suffixes, slot) == suffix - 1 && suffix != 0 ? slot + 1 : slot;
  }

  private int wellBelow(int slot, long suffix) {
    return Suffixes.wellBelow(suffixes, slot, suffix);
  }

  /**
   * Narrows a bucket to one scan's slots: it scans every 256th key, then every 16th, and leaves out
   * the rounds that a short bucket does not need.
   */
  private int idxSearch(int from, int through, long suffix) {
    if (through - from < 4 * SCAN) {
      return quarter(from, through, SCAN, suffix);
    }
    int near = through - from >= SCAN * SCAN ? scan(from, through, SCAN * SCAN, suffix) : from;
    return scan(near, through, SCAN, suffix);
  }

  /**
   * Of 16 groups of {@code stride} slots, finds the first that ends at or above {@code suffix}, in
   * two rounds of three independent loads. The key in {@code through} must not be below it.
   */
  private int scan(int from, int through, int stride, long suffix) {
    return quarter(quarter(from, through, 4 * stride, suffix), through, stride, suffix);
  }

  private int quarter(int from, int through, int stride, long suffix) {
    char[] array = suffixes;
    int passed =
        Suffixes.below(array, Math.min(from + stride - 1, through), suffix)
            + Suffixes.below(array, Math.min(from + 2 * stride - 1, through), suffix)
            + Suffixes.below(array, Math.min(from + 3 * stride - 1, through), suffix);
    return from + passed * stride;
  }

  @Override
  public long keyAt(int slot) {
    return base + Suffixes.get(suffixes, slot);
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    return keyAt(slot);
  }

  @Override
  public long floorKey(long probe, int slot) {
    return keyAt(slot);
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    for (int i = 0; i < to - from; i++) {
      target[at + i] = keyAt(from + i);
    }
  }

  @Override
  boolean fitsWidth(long suffix) {
    return (suffix & ~MAX_SUFFIX) == 0;
  }

  @Override
  void moveKeys(int from, int to, int count) {
    if (count == 1) {
      suffixes[to] = suffixes[from];
    } else {
      System.arraycopy(suffixes, from, suffixes, to, count);
    }
  }

  @Override
  void resizeKeys(int newStart, int newCapacity) {
    char[] resized = new char[newCapacity];
    System.arraycopy(suffixes, start, resized, newStart, size);
    suffixes = resized;
  }

  @Override
  void addKey(int slot, long suffix) {
    Suffixes.set(suffixes, slot, suffix);
  }

  @Override
  void dropKey(long suffix) {
    // Closing the gap overwrites it.
  }

  @Override
  long keyBytes() {
    return HeapSize.of(suffixes);
  }

  @Override
  public CharLeaf copy(@Nullable Object newOwner) {
    return new CharLeaf(this, newOwner);
  }
}
