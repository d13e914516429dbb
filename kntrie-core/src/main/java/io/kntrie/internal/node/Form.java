package io.kntrie.internal.node;

import org.jspecify.annotations.Nullable;

/** The kinds of leaf for keys that are not expected to change. The smallest is taken. */
enum Form {
  PAGE,
  BITMAP,
  RUNS,
  PACKED;

  /** Each is a leaf's object and the headers of its arrays, as under compressed references. */
  private static final int PAGE_BYTES = 32 + 16;

  private static final int BITMAP_BYTES = 64 + 2 * 16;
  private static final int TIGHT_BYTES = 72 + 2 * 16;

  /** A word, and its slot in the directory. */
  private static final int BYTES_PER_WORD = Long.BYTES + Character.BYTES;

  static Form smallest(int size, int runs, long span) {
    Form best = size <= Page.MAX_SIZE ? PAGE : PACKED;
    if (BitmapPage.isDense(size, span)) {
      best = best.or(BITMAP, size, runs, span);
    }
    best = best.or(PACKED, size, runs, span);
    return runs < size ? best.or(RUNS, size, runs, span) : best;
  }

  private Form or(Form other, int size, int runs, long span) {
    return other == this || bytes(size, runs, span) <= other.bytes(size, runs, span) ? this : other;
  }

  /** About what a leaf of this form takes, without its values. */
  int bytes(int size, int runs, long span) {
    return switch (this) {
      case PAGE -> PAGE_BYTES + Long.BYTES * size;
      case BITMAP -> BITMAP_BYTES + BYTES_PER_WORD * ((int) (span / Long.SIZE) + 2);
      case RUNS -> PACKED.bytes(runs, runs, span) + 16 + Character.BYTES * (runs + 1);
      case PACKED -> TIGHT_BYTES + TightLeaf.markBytes(size, span);
    };
  }

  /** A leaf of the indexed words {@code [from, to)}. */
  Leaf build(Words words, int from, int to, @Nullable Object values, @Nullable Object owner) {
    int size = words.rank(to) - words.rank(from);
    long last = words.lastKey(to - 1);
    if (this == BITMAP) {
      long base = words.start(from);
      long[] bits = new long[(int) ((last - base) / Long.SIZE) + 1];
      for (int word = from; word < to; word++) {
        bits[(int) ((words.start(word) - base) / Long.SIZE)] = words.bits(word);
      }
      return new BitmapPage(base, bits, 0, size, values, owner);
    }
    if (this == RUNS) {
      long[] firsts = new long[words.runs(from, to)];
      char[] slots = new char[firsts.length + 1];
      words.copyRuns(from, to, firsts, slots);
      return new RunLeaf(firsts, slots, last, values, owner);
    }
    long[] keys = new long[size];
    words.copyKeys(from, to, keys);
    if (this == PAGE) {
      long[] suffixes = LongPage.suffixesOf(keys, 0, size, WholePage.BASE, 0, size);
      return new LongPage(WholePage.BASE, suffixes, 0, size, values, owner);
    }
    return new PackedLeaf(keys, 0, size, values, owner);
  }
}
