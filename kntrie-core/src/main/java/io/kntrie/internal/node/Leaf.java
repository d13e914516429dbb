package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * Sorted entries in the slots {@code [start, end)}, with free slots at both ends so that an edit
 * moves only the shorter side. Subclasses store the keys, as suffixes: offsets from {@code base}. A
 * leaf thus knows its whole keys and can hang at any depth.
 *
 * <p>The directory cuts the suffixes into buckets of equal width and holds each bucket's first
 * slot. It is kept true only from the first key's bucket to one past the last key's, which makes an
 * edit at either end independent of the leaf's size.
 *
 * <p>An edit allocates before it changes anything. One that needs another kind of leaf, or two
 * leaves, is declined, and the caller rebuilds.
 */
public abstract sealed class Leaf extends Node
    permits BitmapLeaf, ByteLeaf, CharLeaf, IntLeaf, LongLeaf {
  /** The most entries in a leaf: what three scans of 16 can search. */
  public static final int CEILING = 4096;

  /**
   * The most entries that an edit may move; a leaf that would move more is halved. Random edits
   * thus work on leaves of 256 to 512 entries, while appends and bulk loads fill them to the
   * ceiling.
   */
  public static final int MAX_MOVE = 256;

  /** Moving this many entries towards the far end is cheaper than new arrays. */
  private static final int SHORT_MOVE = 32;

  final long base;
  final char @Nullable [] directory;
  final byte bucketShift;
  long first;
  long last;
  char start;
  private char capacity;

  /** The size that the directory and the kind of leaf were chosen for. */
  private final char plannedSize;

  private @Nullable Object values;

  Leaf(LeafPlan plan, Entries entries, int from, @Nullable Object owner) {
    super(owner, plan.size());
    base = plan.base();
    bucketShift = (byte) plan.bucketShift();
    directory = plan.buckets() == 0 ? null : new char[plan.buckets() + 1];
    first = entries.key(from);
    last = entries.key(from + size - 1);
    start = (char) plan.start();
    capacity = (char) plan.capacity();
    plannedSize = (char) size;
    values = Column.narrowed(entries.column(), from, size, start, capacity);
  }

  Leaf(Leaf source, @Nullable Object owner) {
    super(owner, source.size);
    base = source.base;
    bucketShift = source.bucketShift;
    directory = source.directory == null ? null : source.directory.clone();
    first = source.first;
    last = source.last;
    start = source.start;
    capacity = source.capacity;
    plannedSize = source.plannedSize;
    values = Column.resized(source.values, start, size, start, capacity);
  }

  /** As {@link #find}, for the suffix of a key from {@code first} to {@code last}. */
  abstract int search(long suffix);

  /** As {@link #ceilingSlot}, for the suffix of a key from {@code first} to {@code last}. */
  abstract int lowerBound(long suffix);

  public abstract long keyAt(int slot);

  /** The key in {@code slot}, which the caller knows to be the least at or above {@code probe}. */
  public abstract long ceilingKey(long probe, int slot);

  /**
   * The key in {@code slot}, which the caller knows to be the greatest at or below {@code probe}.
   */
  public abstract long floorKey(long probe, int slot);

  /** Writes the keys of the slots {@code [from, to)} to {@code target}, starting at {@code at}. */
  public abstract void copyKeys(int from, int to, long[] target, int at);

  abstract boolean fitsWidth(long suffix);

  abstract void moveKeys(int from, int to, int count);

  abstract void resizeKeys(int newStart, int newCapacity);

  abstract void addKey(int slot, long suffix);

  abstract void dropKey(long suffix);

  abstract long keyBytes();

  public final int start() {
    return start;
  }

  public final int end() {
    return start + size;
  }

  @Override
  public final long lowest() {
    return first;
  }

  @Override
  public final long highest() {
    return last;
  }

  /** The slot of {@code key}, or the complement of the slot at which it would be inserted. */
  public final int find(long key) {
    if (spans(key)) {
      return search(key - base);
    }
    return ~(Unsigned.less(key, first) ? start : end());
  }

  /** Whether {@code key} lies from the first key to the last. */
  public final boolean spans(long key) {
    return !Unsigned.less(key, first) && !Unsigned.less(last, key);
  }

  /** Whether {@code key} lies strictly between the first key and the last. */
  public final boolean surrounds(long key) {
    return Unsigned.less(first, key) && Unsigned.less(key, last);
  }

  /** The neighbour of a key that this leaf {@link #surrounds}. */
  public final long keyBeside(long key, boolean upwards, boolean inclusive) {
    long above = upwards == inclusive ? key : key + 1;
    int slot = lowerBound(above - base);
    return upwards ? ceilingKey(above, slot) : floorKey(above - 1, slot - 1);
  }

  /** The slot of the least key at or above {@code key}; {@code end()} if there is none. */
  public final int ceilingSlot(long key) {
    if (!Unsigned.less(first, key)) {
      return start;
    }
    return Unsigned.less(last, key) ? end() : lowerBound(key - base);
  }

  /** The slot of the greatest key at or below {@code key}; {@code start() - 1} if there is none. */
  public final int floorSlot(long key) {
    return (Unsigned.less(key, last) ? ceilingSlot(key + 1) : end()) - 1;
  }

  public final @Nullable Object object(int slot) {
    return Column.object(values, slot);
  }

  public final long number(int slot) {
    return Column.number(values, slot);
  }

  /**
   * Starts loading the values near {@code slot} while the keys are still being searched, which
   * hides one cache miss. Java has no prefetch, so this is a test that cannot come true.
   */
  final void touchValue(int slot) {
    if (values instanceof Object[] objects && objects[slot] == this) {
      throw new AssertionError("A leaf holds itself");
    }
  }

  final @Nullable Object column() {
    return values;
  }

  public final void setValue(int slot, long number, @Nullable Object object) {
    widenFor(number);
    Column.set(values, slot, number, object);
  }

  /** Inserts an absent key before {@code slot}, unless that needs a rebuild or too long a move. */
  public final boolean tryInsert(
      int slot, long key, long number, @Nullable Object object, int maxMove) {
    int before = slot - start;
    int after = size - before;
    boolean inside = before > 0 && after > 0;
    if (size == CEILING || Math.min(before, after) > maxMove || !(inside || reaches(key))) {
      return false;
    }
    widenFor(number); // before a resize, after which nothing may fail
    boolean downwards = before < after;
    if (!hasRoom(downwards)) {
      if (hasRoom(!downwards) && (size <= SHORT_MOVE || (inside && size <= 2 * maxMove))) {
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

  /** Removes {@code key} from {@code slot}, unless the leaf has to be rebuilt or dropped for it. */
  public final boolean tryRemove(int slot, long key) {
    int before = slot - start;
    int after = size - before - 1;
    if (size == 1 || Math.min(before, after) > MAX_MOVE || Growth.isWasteful(size - 1, capacity)) {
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
    // The bound moves past the key first, or a bitmap leaf could not tell whether it is a run.
    if (before == 0) {
      first = key + 1;
      first = ceilingKey(first, start);
    } else if (after == 0) {
      last = key - 1;
      last = floorKey(last, end() - 1);
    }
    return true;
  }

  /** Whether the suffix type and the directory extend to {@code key}. */
  private boolean reaches(long key) {
    long suffix = key - base;
    return !Unsigned.less(key, base)
        && fitsWidth(suffix)
        && (directory == null || Unsigned.less(suffix >>> bucketShift, directory.length - 1));
  }

  private boolean hasRoom(boolean downwards) {
    return downwards ? start > 0 : end() < capacity;
  }

  private void widenFor(long number) {
    if (!Column.holds(values, number)) {
      values = Column.widened(values, number);
    }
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

  /** Fills the directory of a new leaf: marks where each bucket ends, then the empty ones. */
  final void indexBuckets(Entries entries, int from) {
    char[] slots = directory;
    if (slots != null) {
      for (int i = 0; i < size; i++) {
        slots[bucketOf(entries.key(from + i)) + 1] = (char) (start + i + 1);
      }
      int slot = start;
      for (int bucket = 0; bucket < slots.length; bucket++) {
        slot = Math.max(slot, slots[bucket]);
        slots[bucket] = (char) slot;
      }
    }
  }

  private void fillDirectory(int fromBucket, int throughBucket, int slot) {
    char[] slots = directory;
    if (slots != null) {
      for (int bucket = fromBucket; bucket <= throughBucket; bucket++) {
        slots[bucket] = (char) slot;
      }
    }
  }

  private void shiftDirectory(int fromBucket, int throughBucket, int delta) {
    char[] slots = directory;
    if (slots != null) {
      // A char counter keeps the JIT from unrolling, which costs these short loops more than it
      // saves.
      for (char bucket = (char) fromBucket; bucket <= throughBucket; bucket++) {
        slots[bucket] = (char) (slots[bucket] + delta);
      }
    }
  }

  @Override
  public abstract Leaf copy(@Nullable Object newOwner);

  @Override
  public final long bytes() {
    return HeapSize.of(this) + HeapSize.of(directory) + HeapSize.of(values) + keyBytes();
  }
}
