package io.kntrie.internal.trie;

import io.kntrie.internal.bits.Unsigned;
import io.kntrie.internal.node.Leaf;
import io.kntrie.internal.node.ValueKind;

/**
 * Combines the keys of two tries leaf by leaf. Where one side has no keys, the other side's leaves
 * are copied whole or skipped by a seek, as the operation requires.
 */
public enum SetAlgebra {
  UNION(true, true, true),
  INTERSECTION(false, true, false),
  DIFFERENCE(true, false, false);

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
    Side left = new Side(leftKeys, keepsLeft);
    Side right = new Side(rightKeys, keepsRight);
    while (left.hasKeys() && right.hasKeys()) {
      if (Unsigned.less(left.lastOfRun(), right.key())) {
        left.passBelow(right.key(), result);
      } else if (Unsigned.less(right.lastOfRun(), left.key())) {
        right.passBelow(left.key(), result);
      } else {
        mergeRuns(left, right, result);
      }
    }
    left.passRest(result);
    right.passRest(result);
    return result.finish();
  }

  /** Merges the two current runs until one of them ends. */
  private void mergeRuns(Side left, Side right, Loader result) {
    long[] leftKeys = left.keys();
    long[] rightKeys = right.keys();
    int l = left.next;
    int r = right.next;
    while (l < left.count && r < right.count) {
      long a = leftKeys[l];
      long b = rightKeys[r];
      boolean keep = a == b ? keepsCommon : Unsigned.less(a, b) ? keepsLeft : keepsRight;
      long least = Unsigned.min(a, b);
      if (keep) {
        result.add(least, 0, null);
      }
      l += a == least ? 1 : 0;
      r += b == least ? 1 : 0;
    }
    left.advanceTo(l);
    right.advanceTo(r);
  }

  /** One operand's position. Its current run is unpacked only if it has to be merged. */
  private static final class Side {
    private final Runs runs;
    private final boolean kept;
    private long[] keys = new long[0];
    private boolean unpacked;
    int next;
    int count;

    Side(Operand operand, boolean kept) {
      runs = new Runs(operand.trie(), operand.low(), operand.high());
      this.kept = kept;
      startRun();
    }

    boolean hasKeys() {
      return runs.hasRun();
    }

    long key() {
      return unpacked ? keys[next] : runs.leaf().keyAt(runs.from());
    }

    /** No key of the current run is above this. */
    long lastOfRun() {
      return runs.leaf().highest();
    }

    long[] keys() {
      if (!unpacked) {
        if (keys.length < count) {
          keys = new long[Math.min(2 * count, Leaf.CEILING)];
        }
        runs.leaf().copyKeys(runs.from(), runs.to(), keys, 0);
        unpacked = true;
      }
      return keys;
    }

    void advanceTo(int index) {
      next = index;
      if (next == count) {
        runs.nextRun();
        startRun();
      }
    }

    /** Gets past the current run, all of which is below the other side's {@code key}. */
    void passBelow(long key, Loader result) {
      if (kept) {
        copyRun(result);
      } else {
        runs.seek(key);
        startRun();
      }
    }

    void passRest(Loader result) {
      while (kept && hasKeys()) {
        copyRun(result);
      }
    }

    private void copyRun(Loader result) {
      result.addAll(runs.leaf(), runs.from() + next, runs.to());
      advanceTo(count);
    }

    private void startRun() {
      unpacked = false;
      next = 0;
      count = runs.to() - runs.from();
    }
  }
}
