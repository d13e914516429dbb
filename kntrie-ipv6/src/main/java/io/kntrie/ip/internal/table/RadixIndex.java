package io.kntrie.ip.internal.table;

import io.kntrie.ip.internal.file.Chunks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;

/**
 * Narrows a search among sorted, unsigned keys to one position, or to a window of 16.
 *
 * <p>A node cuts the span of its keys into buckets of equal width, and holds the position of the
 * last key at or below each bucket's start. A bucket with too many keys for a window links to a
 * bitmap of them if they lie on a coarse grid, as the /24s of a routing table do, and otherwise to
 * a node of its own. docs/ip-table.md gives the layout.
 *
 * <p>For example, take 22 keys: 0, every 32nd from 1,056 through 1,664, and 5,000. They make one
 * node of five buckets that are 1,024 wide:
 *
 * <pre>
 * word   content        meaning
 * 0, 1   0              the base
 * 2      5 &lt;&lt; 6 | 10    5 buckets, and a shift of 10
 * 3      0              the position for a key below the base
 * 4      0              bucket 0: the window starts at position 0
 * 5      ~(8 &lt;&lt; 4 | 5)  bucket 1: a link to word 1 + 8, a bitmap of 2^5 slots
 * 6 - 8  20             buckets 2 to 4: the window starts at position 20
 * 9      0x001FFFFE     the bitmap: slots 1 to 20, each 32 wide, start with a key
 * 10     0              the position before its first key
 * </pre>
 *
 * <p>The key 1,130 lies in bucket 1, and there in slot 3. Three bits are set through that slot, so
 * the last key at or below it is at position 0 + 3. That is 1,120.
 */
final class RadixIndex {
  /** The key sought is the one that an entry names, or one of this many after it. */
  static final int WINDOW = 15;

  /** Buckets average this many keys to twice as many, for at most one byte a key on each level. */
  private static final int KEYS_PER_BUCKET = 4;

  /** With a bit a slot, and as much again for positions, a bitmap takes at most two bytes a key. */
  private static final int MAX_SLOTS_PER_KEY = 8;

  /** Two words hold a node's base, and one its number of buckets and its shift. */
  private static final int HEADER_WORDS = 3;

  /** They hold any shift of a 64-bit key. */
  private static final int SHIFT_BITS = 6;

  /** The number of buckets shares a word with the shift. */
  private static final int MAX_BUCKETS = 1 << 24;

  /** A link ends in the logarithm of a bitmap's slots, or in 0 for a node. */
  private static final int KIND_BITS = 4;

  private static final int KIND_MASK = (1 << KIND_BITS) - 1;

  /** The logarithm of the slots in one word of a bitmap. */
  private static final int WORD_SHIFT = 5;

  private final long[] keys;
  private final IntArrayList words = new IntArrayList();

  private RadixIndex(long[] keys) {
    this.keys = keys;
  }

  /**
   * The position at which the window for a key starts, or the complement of the very position of
   * the last key at or below it. The root node is at byte {@code root}.
   */
  static int search(ByteBuffer bytes, int root, long key) {
    for (int node = root; ; ) {
      long base = bytes.getLong(node);
      int shape = bytes.getInt(node + Long.BYTES);
      // Halved, the offset is never negative, and no shift is below 1. Shifts use six bits.
      int halfShift = shape - 1;
      long half = Math.min((key - base) >>> 1, ((long) (shape >>> SHIFT_BITS) << halfShift) - 1);
      int slot = key + Long.MIN_VALUE < base + Long.MIN_VALUE ? 0 : 1 + (int) (half >>> halfShift);
      int entry = bytes.getInt(node + Integer.BYTES * (HEADER_WORDS + slot));
      if (entry >= 0) {
        return entry;
      }
      node = Math.addExact(node, Integer.BYTES * (1 + (~entry >>> KIND_BITS)));
      int kind = ~entry & KIND_MASK;
      if (kind != 0) {
        int bit = (int) (half >>> (halfShift - kind)) & ~(-1 << kind);
        long pair = bytes.getLong(node + Long.BYTES * (bit >>> WORD_SHIFT));
        return ~((int) (pair >>> Integer.SIZE) + Integer.bitCount((int) pair << ~bit));
      }
    }
  }

  /** The first key must be 0. Keys may repeat. */
  static int[] build(long[] keys) {
    RadixIndex index = new RadixIndex(keys);
    index.addNode(0, keys.length);
    return index.words.toIntArray();
  }

  private void addNode(int from, int to) {
    long base = keys[from];
    long span = keys[to - 1] - base;
    int wanted = Math.max(2, Math.min((to - from) / KEYS_PER_BUCKET, MAX_BUCKETS));
    int shift =
        Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(Long.divideUnsigned(span, wanted)));
    int buckets = (int) (span >>> shift) + 1;
    int node = words.size();
    words.add((int) base);
    words.add((int) (base >>> Integer.SIZE));
    words.add(buckets << SHIFT_BITS | shift);
    words.add(Math.max(0, from - 1));
    words.size(words.size() + buckets);
    int end = from;
    for (int bucket = 0; bucket < buckets; bucket++) {
      long start = base + ((long) bucket << shift);
      int inside = end;
      while (inside < to && keys[inside] == start) {
        inside++;
      }
      end = inside;
      while (end < to && (keys[end] - base) >>> shift == bucket) {
        end++;
      }
      int entry = end - inside > WINDOW ? link(node, inside, end, start, shift) : inside - 1;
      words.set(node + HEADER_WORDS + 1 + bucket, entry);
    }
  }

  /** Adds a bitmap or a node for the keys of a crowded bucket, and returns the entry for it. */
  private int link(int parent, int from, int to, long start, int shift) {
    int distance = Chunks.checkSize((words.size() - parent - 1L) << KIND_BITS);
    int kind = Math.max(WORD_SHIFT, shift - gridOf(from, to, start));
    if (kind >= shift || kind > KIND_MASK || 1 << kind > (long) (to - from) * MAX_SLOTS_PER_KEY) {
      addNode(from, to);
      return ~distance;
    }
    int next = from;
    for (int word = 0; word < 1 << (kind - WORD_SHIFT); word++) {
      int before = next - 1;
      int bits = 0;
      for (; next < to && (keys[next] - start) >>> (shift - kind) >>> WORD_SHIFT == word; next++) {
        bits |= 1 << (int) ((keys[next] - start) >>> (shift - kind));
      }
      words.add(bits);
      words.add(before);
    }
    return ~(distance | kind);
  }

  /** The low bits that are zero in every key's offset from the start; none if a key repeats. */
  private int gridOf(int from, int to, long start) {
    long offsets = 0;
    for (int position = from; position < to; position++) {
      offsets |= keys[position] == keys[position - 1] ? 1 : keys[position] - start;
    }
    return Long.numberOfTrailingZeros(offsets);
  }
}
