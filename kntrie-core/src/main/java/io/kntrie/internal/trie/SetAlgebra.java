package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.TightLeaf;
import io.kntrie.internal.node.ValueKind;
import io.kntrie.internal.node.Words;

/**
 * Combines the keys of two tries. Where one side has no keys, the other side's leaves are shared,
 * copied or skipped by a seek, as the operation requires. Where leaves overlap, it works on {@link
 * Words}, so that runs and bitmaps take one step for 64 keys.
 */
public enum SetAlgebra {
  UNION(true, true, true),
  INTERSECTION(false, true, false),
  DIFFERENCE(true, false, false);

  /** A look-up takes about as long as unpacking this many keys. */
  private static final int KEYS_PER_LOOKUP = 6;

  private final boolean keepsLeft;
  private final boolean keepsCommon;
  private final boolean keepsRight;

  SetAlgebra(boolean keepsLeft, boolean keepsCommon, boolean keepsRight) {
    this.keepsLeft = keepsLeft;
    this.keepsCommon = keepsCommon;
    this.keepsRight = keepsRight;
  }

  /** The keys of a trie from {@code low} through {@code high}. */
  public record Operand(Trie trie, long low, long high) {}

  public Trie apply(Operand leftKeys, Operand rightKeys) {
    Loader result = new Loader(ValueKind.NONE);
    Side left = new Side(leftKeys, keepsLeft, result);
    Side right = new Side(rightKeys, keepsRight, result);
    while (right.keys.hasKeys()
        && left.passBelow(right.keys.firstKey())
        && right.passBelow(left.keys.firstKey())) {
      if (!Unsigned.less(left.keys.limit(), right.keys.firstKey())) {
        combineLeaves(left, right, result);
      }
    }
    left.passRest();
    right.passRest();
    return result.finish();
  }

  /** Combines the two current leaves until one of them ends. */
  private void combineLeaves(Side left, Side right, Loader result) {
    long limit = Unsigned.min(left.keys.limit(), right.keys.limit());
    int leftCount = left.keys.through(limit) - left.keys.from();
    int rightCount = right.keys.through(limit) - right.keys.from();
    if (!keepsRight && rightCount > KEYS_PER_LOOKUP * leftCount) {
      filter(left.unpack(leftCount), right.keys.leaf(), result.keys());
    } else if (!keepsLeft && leftCount > KEYS_PER_LOOKUP * rightCount) {
      filter(right.unpack(rightCount), left.keys.leaf(), result.keys());
    } else {
      merge(left.unpack(leftCount), right.unpack(rightCount), result.keys());
    }
    result.cutFullLeaves();
    left.keys.pass(limit);
    right.keys.pass(limit);
  }

  /** Looks a few keys up in the other side's leaf, whose own keys are not kept. */
  private void filter(Words few, Leaf other, Words result) {
    for (int word = 0; word < few.count(); word++) {
      for (long rest = few.bits(word); rest != 0; rest &= rest - 1) {
        long key = few.start(word) + Long.numberOfTrailingZeros(rest);
        if ((other.find(key) >= 0) == keepsCommon) {
          result.add(key);
        }
      }
    }
  }

  private void merge(Words left, Words right, Words result) {
    result.reserve((keepsLeft ? left.count() : 0) + (keepsRight ? right.count() : 0));
    int l = 0;
    int r = 0;
    while (l < left.count() && r < right.count()) {
      long a = left.start(l);
      long b = right.start(r);
      long least = Unsigned.min(a, b);
      result.add(least, combine(a == least ? left.bits(l++) : 0, b == least ? right.bits(r++) : 0));
    }
    for (; keepsLeft && l < left.count(); l++) {
      result.add(left.start(l), left.bits(l));
    }
    for (; keepsRight && r < right.count(); r++) {
      result.add(right.start(r), right.bits(r));
    }
  }

  private long combine(long left, long right) {
    return (keepsLeft ? left & ~right : 0)
        | (keepsCommon ? left & right : 0)
        | (keepsRight ? right & ~left : 0);
  }

  /** One operand's position, and whether the result has the keys that only this one has. */
  private static final class Side {
    final Leaves keys;
    private final boolean kept;
    private final Loader result;
    private final Words unpacked = new Words();

    Side(Operand operand, boolean kept, Loader result) {
      keys = new Leaves(operand.trie(), operand.low(), operand.high());
      this.kept = kept;
      this.result = result;
    }

    Words unpack(int count) {
      unpacked.clear();
      unpacked.addAll(keys.leaf(), keys.from(), keys.from() + count);
      return unpacked;
    }

    /** Gets past the keys below the other side's {@code key}, and tells whether any are left. */
    boolean passBelow(long key) {
      while (keys.hasKeys() && Unsigned.less(keys.firstKey(), key)) {
        if (kept) {
          keepThrough(key - 1);
        } else {
          keys.seek(key);
        }
      }
      return keys.hasKeys();
    }

    void passRest() {
      while (kept && keys.hasKeys()) {
        keepThrough(-1);
      }
    }

    /** Keeps the current leaf's keys up to a limit, up to which the other side has none. */
    private void keepThrough(long limit) {
      Leaf leaf = keys.leaf();
      int to = keys.through(limit);
      if (!(to - keys.from() == leaf.size()
          && leaf instanceof TightLeaf tight
          && result.tryShare(tight, limit))) {
        result.addAll(leaf, keys.from(), to);
      }
      keys.pass(Unsigned.min(limit, leaf.highest()));
    }
  }
}
