package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * A leaf of dense keys: the bitmap is the key set, and the values are in bit order. Each word is
 * one bucket of the directory, so a key's slot is one load and one popcount away.
 */
final class BitmapLeaf extends SuffixLeaf {
  /** Shifts a suffix to the index of its word. */
  static final int WORD_SHIFT = 6;

  private final long[] words;

  /** A leaf of the words {@code [from, to)}. Its base is a multiple of 64, as their starts are. */
  BitmapLeaf(
      LeafPlan plan,
      Words keys,
      int from,
      int to,
      @Nullable Object values,
      @Nullable Object owner) {
    super(
        plan,
        keys.firstKey(from),
        keys.lastKey(to - 1),
        new char[plan.buckets() + 1],
        values,
        owner);
    words = new long[plan.buckets()];
    for (int word = from; word < to; word++) {
      words[wordOf(keys.start(word) - base)] = keys.bits(word);
    }
    directory[0] = start;
    for (int word = 0; word < words.length; word++) {
      directory[word + 1] = (char) (directory[word] + Long.bitCount(words[word]));
    }
  }

  private BitmapLeaf(BitmapLeaf source, @Nullable Object owner) {
    super(source, owner);
    words = source.words.clone();
  }

  private static int wordOf(long suffix) {
    return (int) (suffix >>> WORD_SHIFT);
  }

  @Override
  int search(long key) {
    if (isOneRun()) {
      return start + (int) (key - first);
    }
    long suffix = key - base;
    int word = wordOf(suffix);
    long upTo = words[word] << ~suffix; // the bits up to ours, with ours as the sign
    int slot = directory[word] + Long.bitCount(upTo);
    return upTo < 0 ? slot - 1 : ~slot;
  }

  @Override
  int lowerBound(long key) {
    if (isOneRun()) {
      return start + (int) (key - first);
    }
    long suffix = key - base;
    int word = wordOf(suffix);
    return directory[word] + Long.bitCount(words[word] & ~(-1L << suffix));
  }

  @Override
  public long keyAt(int slot) {
    if (isOneRun()) {
      return first + slot - start;
    }
    int word = Buckets.holding(directory, wordOf(first - base), wordOf(last - base) + 1, slot);
    long bits = words[word];
    for (int skipped = directory[word]; skipped < slot; skipped++) {
      bits &= bits - 1; // clears the lowest bit
    }
    return keyOf(word, Long.numberOfTrailingZeros(bits));
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    if (isOneRun()) {
      return keyAt(slot);
    }
    long suffix = Unsigned.max(probe, first) - base;
    int word = wordOf(suffix);
    long bits = words[word] & (-1L << suffix);
    while (bits == 0) {
      bits = words[++word];
    }
    return keyOf(word, Long.numberOfTrailingZeros(bits));
  }

  @Override
  public long floorKey(long probe, int slot) {
    if (isOneRun()) {
      return keyAt(slot);
    }
    long suffix = Unsigned.min(probe, last) - base;
    int word = wordOf(suffix);
    long bits = words[word] & (-1L >>> ~suffix); // keeps the bits up to and including ours
    while (bits == 0) {
      bits = words[--word];
    }
    return keyOf(word, 63 - Long.numberOfLeadingZeros(bits));
  }

  private long keyOf(int word, int bit) {
    return base + ((long) word << WORD_SHIFT) + bit;
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    if (from == to) {
      return;
    }
    long suffix = keyAt(from) - base;
    int word = wordOf(suffix);
    long bits = words[word] & (-1L << suffix);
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
    long low = keyAt(from) - base;
    long high = keyAt(to - 1) - base;
    long mask = -1L << low;
    for (int word = wordOf(low); word < wordOf(high); word++, mask = -1L) {
      target.add(keyOf(word, 0), words[word] & mask);
    }
    target.add(keyOf(wordOf(high), 0), words[wordOf(high)] & mask & (-1L >>> ~high));
  }

  @Override
  boolean fitsWidth(long suffix) {
    return true; // The directory is the only limit.
  }

  @Override
  void moveKeys(int from, int to, int count) {
    // A key's bit does not depend on its slot.
  }

  @Override
  void resizeKeys(int newStart, int newCapacity) {
    // Nor does the number of words depend on the number of slots.
  }

  @Override
  void addKey(int slot, long suffix) {
    words[wordOf(suffix)] |= 1L << suffix;
  }

  @Override
  void dropKey(long suffix) {
    words[wordOf(suffix)] &= ~(1L << suffix);
  }

  @Override
  long keyBytes() {
    return HeapSize.of(words);
  }

  @Override
  public BitmapLeaf copy(@Nullable Object newOwner) {
    return new BitmapLeaf(this, newOwner);
  }
}
