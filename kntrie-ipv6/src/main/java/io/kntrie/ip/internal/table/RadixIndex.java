package io.kntrie.ip.internal.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;

/**
 * Narrows a search among sorted, unsigned keys to a window of 16.
 *
 * <p>A node cuts the span of its keys into buckets of equal width. It is a run of 32-bit words: its
 * lowest key in two, {@code buckets << 6 | shift}, an entry for lower keys, and one for each
 * bucket. An entry is the position of the last key at or below the bucket's start, or, if the
 * bucket holds too many keys, minus the distance to a node for them.
 */
final class RadixIndex {
  /** The key sought is the one that an entry names, or one of this many after it. */
  static final int WINDOW = 15;

  /** Buckets average this many keys to twice as many, for at most one byte a key on each level. */
  private static final int KEYS_PER_BUCKET = 4;

  private static final int HEADER_WORDS = 3;
  private static final int SHIFT_BITS = 6;
  private static final int MAX_BUCKETS = 1 << 24;

  private RadixIndex() {}

  /** The position at which the window for a key starts. The root node is at byte {@code root}. */
  static int windowOf(ByteBuffer bytes, int root, long key) {
    for (int node = root; ; ) {
      long base = bytes.getLong(node);
      int shape = bytes.getInt(node + Long.BYTES);
      // Halved, the offset is never negative, and no shift is below 1.
      long bucket = Math.min((key - base) >>> 1 >>> (shape - 1), (shape >>> SHIFT_BITS) - 1);
      int slot = key + Long.MIN_VALUE < base + Long.MIN_VALUE ? 0 : 1 + (int) bucket;
      int entry = bytes.getInt(node + Integer.BYTES * (HEADER_WORDS + slot));
      if (entry >= 0) {
        return entry;
      }
      node = Math.addExact(node, Math.multiplyExact(-Integer.BYTES, entry));
    }
  }

  /** The first key must be 0. Keys may repeat. */
  static int[] build(long[] keys) {
    IntArrayList words = new IntArrayList();
    addNode(words, keys, 0, keys.length);
    return words.toIntArray();
  }

  private static void addNode(IntArrayList words, long[] keys, int from, int to) {
    long base = keys[from];
    long span = keys[to - 1] - base;
    long width =
        Long.divideUnsigned(
            span, Math.max(2, Math.min((to - from) / KEYS_PER_BUCKET, MAX_BUCKETS)));
    int shift = Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(width));
    int buckets = (int) (span >>> shift) + 1;
    int node = words.size();
    words.addElements(
        node,
        new int[] {
          (int) base,
          (int) (base >>> Integer.SIZE),
          buckets << SHIFT_BITS | shift,
          Math.max(0, from - 1)
        });
    words.size(words.size() + buckets);
    int end = from;
    for (int bucket = 0; bucket < buckets; bucket++) {
      int inside = end;
      while (inside < to && keys[inside] == base + ((long) bucket << shift)) {
        inside++;
      }
      end = inside;
      while (end < to && (keys[end] - base) >>> shift == bucket) {
        end++;
      }
      boolean crowded = end - inside > WINDOW;
      words.set(node + HEADER_WORDS + 1 + bucket, crowded ? node - words.size() : inside - 1);
      if (crowded) {
        addNode(words, keys, inside, end);
      }
    }
  }
}
