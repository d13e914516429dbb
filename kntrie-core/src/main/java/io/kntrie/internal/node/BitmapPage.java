package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * A page of dense keys, each as one bit, with the values in bit order. A directory holds the slot
 * at which each word starts, so a key's slot is one load and one popcount away. It is kept true
 * only from the first key's word to the last key's, which makes an edit at either end independent
 * of the page's size.
 */
final class BitmapPage extends Page {
  /** At one key in 16, a bitmap with its directory is as small as 16-bit suffixes. */
  private static final int MAX_GAP = 16;

  /** An edit moves values but no keys, so a bitmap can take more entries than an array. */
  private static final int MAX_VALUES = 512;

  private long first;
  private long last;

  /** The key of the first bit, which is a multiple of 64. */
  private long base;

  private long[] words;
  private char[] directory;
  private char capacity;

  /** A page of the keys in {@code words}, the first and the last of which are not zero. */
  BitmapPage(
      long base,
      long[] words,
      int start,
      int capacity,
      @Nullable Object values,
      @Nullable Object owner) {
    super(start, 0, values, owner);
    this.base = base;
    this.words = words;
    this.capacity = (char) capacity;
    directory = new char[words.length];
    for (int word = 0; word < words.length; word++) {
      directory[word] = (char) end();
      size += Long.bitCount(words[word]);
    }
    first = keyFrom(base);
    last = keyUpTo(keyOf(words.length - 1, Long.SIZE - 1));
  }

  private BitmapPage(BitmapPage source, @Nullable Object values, @Nullable Object owner) {
    super(source.start, source.size, values, owner);
    first = source.first;
    last = source.last;
    base = source.base;
    words = source.words.clone();
    directory = source.directory.clone();
    capacity = source.capacity;
  }

  static boolean isDense(int size, long span) {
    return Unsigned.less(span, (long) size * MAX_GAP);
  }

  /** The most entries that edits leave in a page with this column. */
  static int maxSize(@Nullable Object column) {
    return column == null ? CEILING : MAX_VALUES;
  }

  /** The words of the keys {@code [from, to)}, from the first key's on. */
  static long[] wordsOf(long[] keys, int from, int to) {
    long base = keys[from] & -Long.SIZE;
    long[] words = new long[(int) ((keys[to - 1] - base) >>> 6) + 1];
    for (int i = from; i < to; i++) {
      words[(int) ((keys[i] - base) >>> 6)] |= 1L << keys[i];
    }
    return words;
  }

  private int wordOf(long key) {
    return (int) ((key - base) >>> 6);
  }

  private long keyOf(int word, int bit) {
    return base + (long) word * Long.SIZE + bit;
  }

  /** Consecutive keys, which are common, need no search. */
  private boolean isOneRun() {
    return last - first == size - 1;
  }

  @Override
  public int find(long key) {
    if (Unsigned.less(last - first, key - first)) {
      return ~(Unsigned.less(key, first) ? start : end());
    }
    int word = wordOf(key);
    long upTo = words[word] << ~key; // the bits up to ours, with ours as the sign
    int slot = directory[word] + Long.bitCount(upTo);
    return upTo < 0 ? slot - 1 : ~slot;
  }

  @Override
  public int floorSlot(long key) {
    if (Unsigned.less(last - first, key - first)) {
      return (Unsigned.less(key, first) ? start : end()) - 1;
    }
    return directory[wordOf(key)] + Long.bitCount(words[wordOf(key)] << ~key) - 1;
  }

  @Override
  public long keyNear(long probe, boolean upwards, long ifNone) {
    if (upwards) {
      return Unsigned.less(last, probe) ? ifNone : keyFrom(Unsigned.max(probe, first));
    }
    return Unsigned.less(probe, first) ? ifNone : keyUpTo(Unsigned.min(probe, last));
  }

  /** The least key at or above one that has a word. There must be one. */
  private long keyFrom(long probe) {
    int word = wordOf(probe);
    long bits = words[word] & (-1L << probe);
    while (bits == 0) {
      bits = words[++word];
    }
    return keyOf(word, Long.numberOfTrailingZeros(bits));
  }

  /** As {@link #keyFrom}, for the greatest at or below. */
  private long keyUpTo(long probe) {
    int word = wordOf(probe);
    long bits = words[word] & (-1L >>> ~probe); // keeps the bits up to and including ours
    while (bits == 0) {
      bits = words[--word];
    }
    return keyOf(word, 63 - Long.numberOfLeadingZeros(bits));
  }

  @Override
  public long keyAt(int slot) {
    if (isOneRun()) {
      return first + slot - start;
    }
    int word = Buckets.holding(directory, wordOf(first), wordOf(last) + 1, slot);
    long bits = words[word];
    for (int skipped = directory[word]; skipped < slot; skipped++) {
      bits &= bits - 1; // clears the lowest bit
    }
    return keyOf(word, Long.numberOfTrailingZeros(bits));
  }

  @Override
  public long lowest() {
    return first;
  }

  @Override
  public long highest() {
    return last;
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    return isOneRun() ? keyAt(slot) : keyFrom(Unsigned.max(probe, first));
  }

  @Override
  public long floorKey(long probe, int slot) {
    return isOneRun() ? keyAt(slot) : keyUpTo(Unsigned.min(probe, last));
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    if (from == to) {
      return;
    }
    long key = keyAt(from);
    int word = wordOf(key);
    long bits = words[word] & (-1L << key);
    for (int i = 0; i < to - from; i++) {
      while (bits == 0) {
        bits = words[++word];
      }
      target[at + i] = keyOf(word, Long.numberOfTrailingZeros(bits));
      bits &= bits - 1;
    }
  }

  @Override
  void copyKeys(int from, int to, Words target) {
    long low = keyAt(from);
    long high = keyAt(to - 1);
    long mask = -1L << low;
    for (int word = wordOf(low); word < wordOf(high); word++, mask = -1L) {
      target.add(keyOf(word, 0), words[word] & mask);
    }
    target.add(high & -Long.SIZE, words[wordOf(high)] & mask & (-1L >>> ~high));
  }

  @Override
  public int tryAdd(long key, long number, @Nullable Object object) {
    int found = findToEdit(key);
    return found < 0 && tryInsert(~found, key, number, object) ? ADDED : found;
  }

  @Override
  public boolean tryInsert(int slot, long key, long number, @Nullable Object object) {
    if (size >= maxSize() || !(Unsigned.less((key - base) >>> 6, words.length) || tryReach(key))) {
      return false;
    }
    int at = reserve(slot, capacity, number);
    int word = wordOf(key);
    if (at == start) {
      fillDirectory(word, wordOf(first), start);
      first = key;
    } else if (at == end()) {
      fillDirectory(wordOf(last) + 1, word, at);
      last = key;
    }
    if (at == start && at > 0) {
      at = --start;
      directory[word] = start;
    } else if (at < end()) {
      Column.move(values, at, at + 1, end() - at);
      shiftDirectory(word + 1, wordOf(last), 1);
    }
    words[word] |= 1L << key;
    Column.set(values, at, number, object);
    size++;
    return true;
  }

  /** Gets words for a key, and half as many again beyond it, unless that makes the page sparse. */
  private boolean tryReach(long key) {
    long low = Unsigned.min(key, first);
    long high = Unsigned.max(key, last);
    if (!isDense(capacity, high - low)) {
      return false;
    }
    long spare = (high - low) / 2 + Long.SIZE;
    long newBase = (key == low ? low - Unsigned.min(spare, low) : low) & -Long.SIZE;
    long top = key == low ? high : high + Unsigned.min(spare, ~high);
    long[] newWords = new long[(int) ((top - newBase) >>> 6) + 1];
    char[] newDirectory = new char[newWords.length];
    int at = (int) ((first - newBase) >>> 6);
    int count = wordOf(last) - wordOf(first) + 1;
    System.arraycopy(words, wordOf(first), newWords, at, count);
    System.arraycopy(directory, wordOf(first), newDirectory, at, count);
    base = newBase;
    words = newWords;
    directory = newDirectory;
    return true;
  }

  /** Only the loader fills a page beyond its limit. Then it loses keys at its ends alone. */
  @Override
  public boolean tryRemove(int from, int to, long low, long high) {
    boolean atStart = from == start;
    boolean atEnd = to == end();
    if (!canSpare(from, to, capacity) || (size > maxSize() && !atStart && !atEnd)) {
      return false;
    }
    long least = atStart ? first : low;
    long greatest = atEnd ? last : high;
    long mask = -1L << least;
    for (int word = wordOf(least); word < wordOf(greatest); word++, mask = -1L) {
      words[word] &= ~mask;
      directory[word + 1] = (char) from;
    }
    words[wordOf(greatest)] &= ~(mask & (-1L >>> ~greatest));
    if (atStart) {
      first = keyFrom(high);
      directory[wordOf(first)] = (char) to;
    } else if (atEnd) {
      last = keyUpTo(low);
    } else {
      shiftDirectory(wordOf(high) + 1, wordOf(last), from - to);
    }
    removeValues(from, to);
    return true;
  }

  // A char counter keeps the JIT from unrolling, which costs these short loops more than it saves.

  private void fillDirectory(int fromWord, int throughWord, int slot) {
    for (char word = (char) fromWord; word <= throughWord; word++) {
      directory[word] = (char) slot;
    }
  }

  private void shiftDirectory(int fromWord, int throughWord, int delta) {
    char[] slots = directory;
    for (char word = (char) fromWord; word <= throughWord; word++) {
      slots[word] = (char) (slots[word] + delta);
    }
  }

  @Override
  int capacity() {
    return capacity;
  }

  @Override
  int maxSize() {
    return maxSize(values);
  }

  @Override
  void relocateKeys(int newStart, int newCapacity) {
    shiftDirectory(wordOf(first), wordOf(last), newStart - start);
    capacity = (char) newCapacity;
  }

  @Override
  public BitmapPage copy(@Nullable Object newOwner) {
    return new BitmapPage(this, Column.resized(values, start, size, start, capacity), newOwner);
  }

  @Override
  public long bytes() {
    return HeapSize.of(this) + HeapSize.of(words) + HeapSize.of(directory) + Column.bytes(values);
  }
}
