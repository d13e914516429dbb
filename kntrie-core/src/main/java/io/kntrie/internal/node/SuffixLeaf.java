package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * A leaf whose keys are stored as suffixes: offsets from {@code base}. It has free slots at both
 * ends, so that an edit moves only the shorter side.
 *
 * <p>The directory cuts the suffixes into buckets of equal width and holds each bucket's first
 * slot. It is kept true only from the first key's bucket to one past the last key's, which makes an
 * edit at either end independent of the leaf's size.
 */
abstract sealed class SuffixLeaf extends SpanLeaf permits BitmapLeaf, CharLeaf, IntLeaf, LongLeaf {
  /** Moving this many entries towards the far end is cheaper than new arrays. */
  private static final int SHORT_MOVE = 32;

  final long base;
  final char[] directory;
  final byte bucketShift;
  private char capacity;

  /** The size that the directory and the kind of leaf were chosen for. */
  private final char plannedSize;

  SuffixLeaf(
      LeafPlan plan,
      long first,
      long last,
      char[] directory,
      @Nullable Object values,
      @Nullable Object owner) {
    super(owner, plan.start(), plan.size(), values, first, last);
    base = plan.base();
    bucketShift = (byte) plan.bucketShift();
    this.directory = directory;
    capacity = (char) plan.capacity();
    plannedSize = (char) size;
  }

  SuffixLeaf(SuffixLeaf source, @Nullable Object owner) {
    super(
        owner,
        source.start,
        source.size,
        Column.resized(source.values, source.start, source.size, source.start, source.capacity),
        source.first,
        source.last);
    base = source.base;
    bucketShift = source.bucketShift;
    directory = source.directory.clone();
    capacity = source.capacity;
    plannedSize = source.plannedSize;
  }

  abstract boolean fitsWidth(long suffix);

  abstract void moveKeys(int from, int to, int count);

  abstract void resizeKeys(int newStart, int newCapacity);

  abstract void addKey(int slot, long suffix);

  abstract void dropKey(long suffix);

  abstract long keyBytes();

  @Override
  public final boolean tryInsert(int slot, long key, long number, @Nullable Object object) {
    int before = slot - start;
    int after = size - before;
    boolean inside = before > 0 && after > 0;
    if (size == CEILING || Math.min(before, after) > MAX_MOVE || !(inside || reaches(key))) {
      return false;
    }
    widenFor(number); // before a resize, after which nothing may fail
    boolean downwards = before < after;
    if (!hasRoom(downwards)) {
      if (hasRoom(!downwards) && (size <= SHORT_MOVE || (inside && size <= 2 * MAX_MOVE))) {
        downwards = !downwards;
      } else if (LeafPlan.isOutdated(plannedSize, size)) {
        return false;
      } else {
        resize(Growth.at(before, after));
      }
    }
    if (!inside) {
      stretchTo(key);
    }
    if (downwards) {
      move(start, start - 1, before);
      shiftDirectory(bucketOf(first), bucketOf(key), -1);
      start--;
    } else {
      move(start + before, start + before + 1, after);
      shiftDirectory(bucketOf(key) + 1, bucketOf(last) + 1, 1);
    }
    size++;
    addKey(start + before, key - base);
    Column.set(values, start + before, number, object);
    return true;
  }

  @Override
  public final boolean tryRemove(int slot, long key) {
    int before = slot - start;
    int after = size - before - 1;
    // A leaf that is drained from an end will soon be gone, so it may get twice as empty.
    int counted = before == 0 || after == 0 ? 2 * (size - 1) : size - 1;
    if (size == 1 || Math.min(before, after) > MAX_MOVE || Growth.isWasteful(counted, capacity)) {
      return false;
    }
    dropKey(key - base);
    if (before < after) {
      move(start, start + 1, before);
      shiftDirectory(bucketOf(first), bucketOf(key), 1);
      Column.clear(values, start);
      start++;
    } else {
      move(slot + 1, slot, after);
      shiftDirectory(bucketOf(key) + 1, bucketOf(last) + 1, -1);
      Column.clear(values, end() - 1);
    }
    size--;
    if (before == 0) {
      passFirst(key);
    } else if (after == 0) {
      passLast(key);
    }
    return true;
  }

  /** Whether the suffix type and the directory extend to {@code key}. */
  private boolean reaches(long key) {
    long suffix = key - base;
    return !Unsigned.less(key, base)
        && fitsWidth(suffix)
        && Unsigned.less(suffix >>> bucketShift, directory.length - 1);
  }

  private boolean hasRoom(boolean downwards) {
    return downwards ? start > 0 : end() < capacity;
  }

  private void resize(Growth growth) {
    int newCapacity = growth.capacity(size);
    int newStart = growth.start(size);
    Object newValues = Column.resized(values, start, size, newStart, newCapacity);
    resizeKeys(newStart, newCapacity);
    values = newValues;
    shiftDirectory(bucketOf(first), bucketOf(last) + 1, newStart - start);
    start = (char) newStart;
    capacity = (char) newCapacity;
  }

  private void move(int from, int to, int count) {
    if (count > 0) {
      moveKeys(from, to, count);
      Column.move(values, from, to, count);
    }
  }

  /** Makes {@code key} the first or the last key if it lies outside, with true buckets up to it. */
  private void stretchTo(long key) {
    if (Unsigned.less(key, first)) {
      fillDirectory(bucketOf(key), bucketOf(first) - 1, start);
      first = key;
    } else if (Unsigned.less(last, key)) {
      fillDirectory(bucketOf(last) + 2, bucketOf(key) + 1, end());
      last = key;
    }
  }

  private int bucketOf(long key) {
    return (int) ((key - base) >>> bucketShift);
  }

  private void fillDirectory(int fromBucket, int throughBucket, int slot) {
    for (int bucket = fromBucket; bucket <= throughBucket; bucket++) {
      directory[bucket] = (char) slot;
    }
  }

  private void shiftDirectory(int fromBucket, int throughBucket, int delta) {
    char[] slots = directory;
    // A char counter keeps the JIT from unrolling, which costs these short loops more than it
    // saves.
    for (char bucket = (char) fromBucket; bucket <= throughBucket; bucket++) {
      slots[bucket] = (char) (slots[bucket] + delta);
    }
  }

  @Override
  public final long bytes() {
    return HeapSize.of(this) + HeapSize.of(directory) + Column.bytes(values) + keyBytes();
  }
}
