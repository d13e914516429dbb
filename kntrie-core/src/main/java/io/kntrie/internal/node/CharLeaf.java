package io.kntrie.internal.node;

import io.kntrie.internal.bits.Suffixes;
import org.jspecify.annotations.Nullable;

/** A compact leaf whose sorted suffixes are stored as {@code char[]}. */
final class CharLeaf extends Leaf {
  private static final long MAX_SUFFIX = -1L >>> (Long.SIZE - Character.SIZE);

  /** The number of candidates that one scan of idx_search tells apart. */
  private static final int SCAN = 16;

  private char[] suffixes;

  CharLeaf(LeafPlan plan, Entries entries, int from, @Nullable Object owner) {
    super(plan, entries, from, owner);
    suffixes = new char[plan.capacity()];
    for (int i = 0; i < size; i++) {
      Suffixes.set(suffixes, start + i, entries.key(from + i) - base);
    }
    indexBuckets(entries, from);
  }

  private CharLeaf(CharLeaf source, @Nullable Object owner) {
    super(source, owner);
    suffixes = source.suffixes.clone();
  }

  @Override
  int search(long suffix) {
    int slot = lowerBound(suffix);
    return Suffixes.get(suffixes, slot) == suffix ? slot : ~slot;
  }

  /**
   * The directory narrows the candidates to one bucket, which one scan settles when the keys are
   * evenly spread. idx_search bounds a crowded bucket: it scans every 256th key, then every 16th.
   */
  @Override
  int lowerBound(long suffix) {
    int from = start;
    int through = end() - 1;
    var slots = directory;
    if (slots != null) {
      int bucket = (int) (suffix >>> bucketShift);
      from = slots[bucket];
      through = Math.min(through, slots[bucket + 1]);
    }
    if (through - from >= SCAN) {
      from = scanSamples(from, through, suffix);
    }
    return scan(from, through, 1, suffix);
  }

  private int scanSamples(int from, int through, long suffix) {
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
    System.arraycopy(suffixes, from, suffixes, to, count);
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
