package io.kntrie.internal.node;

import io.kntrie.internal.bits.Unsigned;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A tight leaf of runs of consecutive keys, whose marks are the first key of each. */
final class RunLeaf extends TightLeaf {
  /** The slot at which each run starts, and then where the last one ends. */
  private final char[] slots;

  RunLeaf(long[] firsts, char[] slots, long last, @Nullable Object values, @Nullable Object owner) {
    super(firsts, 0, slots.length - 1, last, slots[slots.length - 1], values, owner);
    this.slots = slots;
  }

  private RunLeaf(RunLeaf source, @Nullable Object values, @Nullable Object owner) {
    super(source, values, owner);
    slots = source.slots;
  }

  @Override
  public int find(long key) {
    if (excludes(key)) {
      return ~slotOfExcluded(key);
    } else if (isOneRun()) {
      return start + (int) (key - first);
    }
    int run = key == last ? runOf(end() - 1) : marksBelow(key + 1) - 1;
    long ahead = key - markUpTo(key, run);
    int end = slots[run + 1];
    return Unsigned.less(ahead, end - slots[run]) ? slots[run] + (int) ahead : ~end;
  }

  @Override
  public int floorSlot(long key) {
    int found = find(key);
    return (found ^ (found >> 31)) + (found >> 31); // the slot before, if it is a complement
  }

  @Override
  public long keyNear(long probe, boolean upwards, long ifNone) {
    if (excludes(probe)) {
      return Unsigned.less(probe, first) != upwards ? ifNone : upwards ? first : last;
    } else if (isOneRun() || probe == last) {
      return probe;
    }
    int run = marksBelow(probe + 1) - 1;
    long end = markUpTo(probe, run) + slots[run + 1] - slots[run] - 1;
    return upwards && Unsigned.less(end, probe)
        ? markFrom(probe, run + 1)
        : Unsigned.min(probe, end);
  }

  /** The run of a slot. */
  private int runOf(int slot) {
    return Buckets.holding(slots, 0, slots.length - 1, slot);
  }

  /** As {@link #runOf}, if no other run starts between that one and {@code probe}. */
  private int runNear(long probe, int slot) {
    int bucket = bucketOf(probe);
    int to = Math.min(directory[bucket + 1] + 1, slots.length - 1);
    return Buckets.holding(slots, Math.max(directory[bucket] - 1, 0), to, slot);
  }

  @Override
  public long keyAt(int slot) {
    int run = runOf(slot);
    return markAt(run) + slot - slots[run];
  }

  @Override
  public long ceilingKey(long probe, int slot) {
    long from = Unsigned.max(probe, first);
    if (isOneRun()) {
      return from;
    }
    int run = runNear(from, slot);
    return slots[run] == slot ? markFrom(from, run) : from;
  }

  @Override
  public long floorKey(long probe, int slot) {
    long through = Unsigned.min(probe, last);
    if (isOneRun()) {
      return through;
    }
    int run = runNear(through, slot);
    return markUpTo(through, run) + slot - slots[run];
  }

  @Override
  public void copyKeys(int from, int to, long[] target, int at) {
    if (from == to) {
      return;
    }
    int run = runOf(from);
    long key = markAt(run) + from - slots[run];
    // Each run leaves the gap before it at its first slot, so that no branch depends on its length.
    Arrays.fill(target, at, at + to - from, 0);
    for (long end = key + slots[run + 1] - from; slots[++run] < to; ) {
      long mark = markFrom(end, run);
      target[at - from + slots[run]] = mark - end;
      end = mark + slots[run + 1] - slots[run];
    }
    for (int i = at; i < at + to - from; i++) {
      key += target[i];
      target[i] = key++;
    }
  }

  @Override
  void copyKeys(int from, int to, Words target) {
    int run = runOf(from);
    long mark = markAt(run);
    target.reserve(runOf(to - 1) - run);
    for (int slot = from; slot < to; slot = slots[++run]) {
      mark = markFrom(mark, run);
      target.addRun(mark + slot - slots[run], Math.min(slots[run + 1], to) - slot);
    }
  }

  @Override
  public RunLeaf with(@Nullable Object column, @Nullable Object newOwner) {
    return new RunLeaf(this, column, newOwner);
  }

  @Override
  public long bytes() {
    return super.bytes() + HeapSize.of(slots);
  }
}
