package io.kntrie.internal.node;

import io.kntrie.internal.bits.Lows;
import io.kntrie.internal.bits.Unsigned;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A leaf without free slots, over a row of ascending marks that never changes: its keys, or the
 * keys at which its runs start. It can lose keys at either end, and declines any other edit.
 *
 * <p>As in Elias-Fano coding, a mark's upper bits are the number of its bucket in the directory,
 * and only the bits below are stored. With a base of 1000 and a width of 4:
 *
 * <pre>
 * marks      1000 1003 1015 | 1021 |  | 1050 1060
 * lows          0    3   15 |    5 |  |    2   12
 * directory     0                3   4     4        6
 * </pre>
 */
public abstract sealed class TightLeaf extends Leaf permits PackedLeaf, RunLeaf {
  /** Buckets average this many marks to twice as many. Larger ones would save no bytes. */
  private static final int MARKS_PER_BUCKET = 4;

  long first;
  long last;
  final long base;

  /** For each bucket, and for one past the last, the number of marks in those below. */
  final char[] directory;

  private final byte[] lows;
  private final char markCount;
  final byte width;

  /** The size that the leaf was built with. */
  private final char capacity;

  /** A leaf of {@code size} keys up to {@code last}, over the marks {@code [from, to)}. */
  TightLeaf(
      long[] marks,
      int from,
      int to,
      long last,
      int size,
      @Nullable Object values,
      @Nullable Object owner) {
    super(owner, 0, size, values);
    first = marks[from];
    this.last = last;
    base = first;
    capacity = (char) size;
    width = (byte) widthFor(to - from, last - base);
    markCount = (char) (to - from);
    lows = Lows.pack(marks, from, to, base, width - Byte.SIZE);
    directory = Buckets.of(marks, from, to, 0, base, width, bucketOf(last) + 1);
  }

  /** Shares the marks. */
  TightLeaf(TightLeaf source, @Nullable Object values, @Nullable Object owner) {
    super(owner, source.start, source.size, values);
    first = source.first;
    last = source.last;
    base = source.base;
    capacity = source.capacity;
    width = source.width;
    markCount = source.markCount;
    lows = source.lows;
    directory = source.directory;
  }

  /** A leaf of a set, with so many consecutive keys. */
  public static TightLeaf ofRun(long first, int size, @Nullable Object owner) {
    return new RunLeaf(
        new long[] {first}, new char[] {0, (char) size}, first + size - 1, null, owner);
  }

  private static int widthFor(int marks, long span) {
    long bucketSpan = Long.divideUnsigned(span, Math.max(1, marks / MARKS_PER_BUCKET));
    return Math.min(Long.SIZE - Long.numberOfLeadingZeros(bucketSpan | 0xFF), Long.SIZE - 1);
  }

  /** The bytes in the directory and the lows of so many marks. */
  static int markBytes(int marks, long span) {
    int width = widthFor(marks, span);
    return Character.BYTES * ((int) (span >>> width) + 2) + Lows.bytes(marks, width - Byte.SIZE);
  }

  @Override
  public final long lowest() {
    return first;
  }

  @Override
  public final long highest() {
    return last;
  }

  /** Consecutive keys, which are common, need no search. */
  final boolean isOneRun() {
    return last - first == size - 1;
  }

  /** Whether {@code key} lies before the first key or after the last. */
  final boolean excludes(long key) {
    return Unsigned.less(last - first, key - first);
  }

  /** The slot at which a key that it {@link #excludes} would be inserted. */
  final int slotOfExcluded(long key) {
    return Unsigned.less(key, first) ? start : end();
  }

  final int bucketOf(long key) {
    return (int) ((key - base) >>> width);
  }

  final long mask() {
    return ~(-1L << width);
  }

  final long lowOf(long key) {
    return (key - base) & mask();
  }

  final long lowAt(int index) {
    return Lows.get(lows, markCount, width - Byte.SIZE, index);
  }

  /** The index of a mark that the leaf spans, or the complement of the index of the next. */
  final int findMark(long key) {
    int to = directory[bucketOf(key) + 1];
    long low = lowOf(key);
    int index = passHeads(directory[bucketOf(key)], to, low);
    long found = lowAt(index);
    if (isBefore(found, low, index, to)) {
      index = searchLows(index + 1, to, low);
      found = lowAt(index);
    }
    return found == low && index < to ? index : ~index;
  }

  /** The number of marks below a key that the leaf spans. */
  final int marksBelow(long key) {
    int to = directory[bucketOf(key) + 1];
    long low = lowOf(key);
    int index = passHeads(directory[bucketOf(key)], to, low);
    return isBefore(lowAt(index), low, index, to) ? searchLows(index + 1, to, low) : index;
  }

  /** One test for both, because either alone is hard to predict. */
  private static boolean isBefore(long found, long low, int index, int to) {
    return ((found - low) & (index - to)) < 0;
  }

  /**
   * A mark of a bucket that is not past the first at or above {@code low}, and likely is that one.
   * The heads of a crowded bucket, which a cluster makes, tell little.
   */
  private int passHeads(int from, int to, long low) {
    if (to - from > Lows.SCAN) {
      return searchLows(from, to, low);
    }
    int head = (int) (low >>> (width - Byte.SIZE));
    return Math.min(from + Lows.headsBelow(lows, from, head), to);
  }

  /** The first mark in {@code [from, to)} that is not below {@code low}, or {@code to}. */
  private int searchLows(int from, int to, long low) {
    int index = from;
    for (int rest = to - from + 1; rest > 1; rest -= rest >>> 1) {
      int half = rest >>> 1;
      index += half & (int) ((lowAt(index + half - 1) - low) >> 63);
    }
    return index;
  }

  final int bucketHolding(int index) {
    return Buckets.holding(directory, 0, directory.length - 1, index);
  }

  final long markAt(int index) {
    return base + ((long) bucketHolding(index) << width) + lowAt(index);
  }

  /**
   * A mark that is at or above {@code probe}, and likely within a bucket's width of it. Its low
   * bits then tell how far, and the directory need only confirm that.
   */
  final long markFrom(long probe, int index) {
    long guess = probe + ((lowAt(index) + base - probe) & mask());
    return index < directory[bucketOf(guess) + 1] ? guess : markAt(index);
  }

  /** As {@link #markFrom}, for one at or below {@code probe}. */
  final long markUpTo(long probe, int index) {
    long guess = probe - ((probe - base - lowAt(index)) & mask());
    return index >= directory[bucketOf(guess)] ? guess : markAt(index);
  }

  @Override
  public final boolean tryInsert(int slot, long key, long number, @Nullable Object object) {
    return false;
  }

  @Override
  public final boolean tryRemove(int from, int to, long low, long high) {
    int rest = size - (to - from);
    if ((from > start && to < end()) || DRAINED_SHARE * rest < capacity) {
      return false;
    }
    Column.clear(values, from, to);
    size = rest;
    if (from == start) {
      start = (char) to;
      first = high + 1; // or the leaf could not tell whether it is one run
      first = ceilingKey(first, start);
    } else {
      last = low - 1;
      last = floorKey(last, end() - 1);
    }
    return true;
  }

  /** Whether it has all the keys that it was built with. */
  public final boolean isIntact() {
    return size == capacity;
  }

  /** This leaf over another column. */
  public abstract TightLeaf with(@Nullable Object column, @Nullable Object newOwner);

  @Override
  public final TightLeaf copy(@Nullable Object newOwner) {
    return with(Column.resized(values, start, size, start, capacity), newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(directory) + HeapSize.of(lows) + Column.bytes(values);
  }

  /** Writes the marks {@code [from, to)}. */
  final void copyMarks(int from, int to, long[] target, int at) {
    // Each is the sum of the steps up to it, so that no branch depends on a bucket's size.
    Arrays.fill(target, at, at + to - from, 0);
    int bucket = bucketHolding(from);
    target[at] = base + ((long) bucket << width);
    addBucketSteps(bucket + 1, to, target, at - from);
    Lows.addToSums(lows, markCount, width - Byte.SIZE, from, target, at, at + to - from);
  }

  private void addBucketSteps(int fromBucket, int toMark, long[] steps, int offset) {
    long step = 1L << width;
    for (int bucket = fromBucket; directory[bucket] < toMark; bucket++) {
      steps[offset + directory[bucket]] += step;
    }
  }
}
