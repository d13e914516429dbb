package io.kntrie.internal.node;

/** A directory: the slot at which each bucket of keys starts, and then where the last one ends. */
final class Buckets {
  private Buckets() {}

  /** The directory of the keys {@code [from, to)}, which lie in the slots from {@code start} on. */
  static char[] of(long[] keys, int from, int to, int start, long base, int shift, int buckets) {
    char[] slots = new char[buckets + 1];
    for (int i = from; i < to; i++) {
      slots[(int) ((keys[i] - base) >>> shift) + 1] = (char) (start + i - from + 1);
    }
    for (int bucket = 0, slot = start; bucket < slots.length; bucket++) {
      slot = Math.max(slot, slots[bucket]); // An empty bucket ends where the one before it does.
      slots[bucket] = (char) slot;
    }
    return slots;
  }

  /** Of the buckets {@code [from, to)}, the one that holds {@code slot}. */
  static int holding(char[] slots, int from, int to, int slot) {
    int bucket = from;
    for (int rest = to - from; rest > 1; rest -= rest >>> 1) {
      int half = rest >>> 1;
      bucket += half & ~((slot - slots[bucket + half]) >> 31); // unless that one starts later
    }
    return bucket;
  }
}
