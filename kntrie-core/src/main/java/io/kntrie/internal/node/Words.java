package io.kntrie.internal.node;

import io.kntrie.internal.bits.WholeKeys;
import java.util.Arrays;

/**
 * Ascending keys as the words of a bitmap, less those that are zero. A run leaf or a bitmap page
 * thus passes at 64 keys a step, and scattered keys at one. It is scratch space for set algebra,
 * and for building leaves.
 */
public final class Words {
  /** The key of each word's lowest bit. */
  private long[] starts = new long[4];

  private long[] bits = new long[4];
  private int count;
  private int size;

  /** For each word, and for one past the last, the keys in the words before. See {@link #index}. */
  private int[] ranks = {0};

  /** Likewise the runs of consecutive keys that start in them. */
  private int[] runs = {0};

  /** The number of words. */
  public int count() {
    return count;
  }

  /** The number of keys. */
  public int size() {
    return size;
  }

  public long start(int word) {
    return starts[word];
  }

  public long bits(int word) {
    return bits[word];
  }

  public long firstKey(int word) {
    return starts[word] + Long.numberOfTrailingZeros(bits[word]);
  }

  public long lastKey(int word) {
    return starts[word] + 63 - Long.numberOfLeadingZeros(bits[word]);
  }

  public void clear() {
    count = 0;
    size = 0;
  }

  public void add(long key) {
    add(key & -Long.SIZE, 1L << key);
  }

  /** Adds the keys of a word, all above those so far. */
  public void add(long start, long word) {
    if (count > 0 && starts[count - 1] == start) {
      bits[count - 1] |= word;
    } else if (word != 0) {
      reserve(1);
      starts[count] = start;
      bits[count++] = word;
    }
    size += Long.bitCount(word);
  }

  void addRun(long first, int length) {
    long last = first + length - 1;
    long word = -1L << first;
    for (long start = first & -Long.SIZE; start != (last & -Long.SIZE); start += Long.SIZE) {
      add(start, word);
      word = -1L;
    }
    add(last & -Long.SIZE, word & (-1L >>> ~last)); // the bits up to and including the last
  }

  /** Adds the keys in a leaf's slots {@code [from, to)}, which are at least one. */
  public void addAll(Leaf leaf, int from, int to) {
    leaf.copyKeys(from, to, this);
  }

  /** As {@link #addAll}, key by key, but without a branch on whether two share a word. */
  void addEach(Leaf leaf, int from, int to) {
    reserve(to - from);
    leaf.copyKeys(from, to, starts, count);
    int end = count + to - from;
    int at = count - 1;
    long previous = at < 0 ? 1 : starts[at];
    long word = at < 0 ? 0 : bits[at];
    for (int i = count; i < end; i++) {
      long key = starts[i];
      long differing = previous ^ (key & -Long.SIZE);
      long fresh = (differing | -differing) >> 63; // all ones if the key starts a word
      at -= (int) fresh;
      previous = key & -Long.SIZE;
      word = (word & ~fresh) | (1L << key);
      starts[at] = previous;
      bits[at] = word;
    }
    count = at + 1;
    size += to - from;
  }

  /** Makes room for so many more words at once. */
  public void reserve(int more) {
    if (count + more > starts.length) {
      int capacity = Math.max(count + more, 2 * starts.length);
      starts = Arrays.copyOf(starts, capacity);
      bits = Arrays.copyOf(bits, capacity);
    }
  }

  /** The first word in {@code [from, to)} that starts at or above {@code key}, or {@code to}. */
  public int lowerBound(int from, int to, long key) {
    return WholeKeys.lowerBound(starts, from, to, key);
  }

  /** Counts keys and runs. The methods below need that, since the last change. */
  public void index() {
    if (ranks.length <= count) {
      ranks = new int[starts.length + 1];
      runs = new int[starts.length + 1];
    }
    for (int word = 0, keys = 0, heads = 0; word < count; word++) {
      keys += Long.bitCount(bits[word]);
      heads += Long.bitCount(heads(word, carry(word)));
      ranks[word + 1] = keys;
      runs[word + 1] = heads;
    }
  }

  /** 1 if the key just before a word is here. */
  private long carry(int word) {
    if (word == 0) {
      return 0;
    }
    long gap = starts[word] - starts[word - 1] - Long.SIZE;
    return (bits[word - 1] & ~(gap | -gap)) >>> 63; // the top bit, unless there is a gap
  }

  /** The bits of the keys that do not follow another. */
  private long heads(int word, long carry) {
    return bits[word] & ~(bits[word] << 1 | carry);
  }

  /** The number of keys in the words before {@code word}. */
  public int rank(int word) {
    return ranks[word];
  }

  /** The word of the key of this rank; {@link #count} if there are too few keys. */
  public int wordOfRank(int rank) {
    int found = Arrays.binarySearch(ranks, 0, count + 1, rank);
    return found < 0 ? ~found - 1 : found;
  }

  /** The runs in the words {@code [from, to)}, taken alone. */
  int runs(int from, int to) {
    return runs[to] - runs[from + 1] + Long.bitCount(heads(from, 0));
  }

  /** Writes the keys of the words {@code [from, to)}. */
  void copyKeys(int from, int to, long[] target) {
    for (int word = from, at = 0; word < to; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        target[at++] = starts[word] + Long.numberOfTrailingZeros(rest);
      }
    }
  }

  /** Writes the first key and the first slot of each of those runs, and then the end slot. */
  void copyRuns(int from, int to, long[] firsts, char[] slots) {
    for (int word = from, run = 0; word < to; word++) {
      for (long rest = heads(word, word == from ? 0 : carry(word)); rest != 0; rest &= rest - 1) {
        int bit = Long.numberOfTrailingZeros(rest);
        firsts[run] = starts[word] + bit;
        slots[run++] =
            (char) (ranks[word] - ranks[from] + Long.bitCount(bits[word] & ~(-1L << bit)));
      }
    }
    slots[slots.length - 1] = (char) (ranks[to] - ranks[from]);
  }

  void dropFirst(int words) {
    size -= ranks[words];
    count -= words;
    System.arraycopy(starts, words, starts, 0, count);
    System.arraycopy(bits, words, bits, 0, count);
  }
}
