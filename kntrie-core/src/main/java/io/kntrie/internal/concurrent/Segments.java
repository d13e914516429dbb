package io.kntrie.internal.concurrent;

import io.kntrie.internal.bits.WholeKeys;
import io.kntrie.internal.node.HeapSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An immutable row of segments that covers all keys. */
final class Segments {
  private final Segment[] row;
  private final long[] lows;

  Segments(List<Segment> segments) {
    row = segments.toArray(new Segment[0]);
    lows = new long[row.length];
    Arrays.setAll(lows, index -> row[index].low);
  }

  int count() {
    return row.length;
  }

  Segment get(int index) {
    return row[index];
  }

  int indexOf(long key) {
    return lows.length == 1 ? 0 : WholeKeys.search(lows, 0, lows.length, key);
  }

  /** The segments that have keys from {@code low} through {@code high}. */
  List<Segment> overlapping(long low, long high) {
    return Arrays.asList(row).subList(indexOf(low), indexOf(high) + 1);
  }

  /** This row with others in place of the segments of their range. */
  Segments with(List<Segment> others) {
    List<Segment> segments = new ArrayList<>(Arrays.asList(row));
    int from = indexOf(others.get(0).low);
    segments.subList(from, indexOf(others.get(others.size() - 1).high) + 1).clear();
    segments.addAll(from, others);
    return new Segments(segments);
  }

  /** Without the segments. */
  long bytes() {
    return HeapSize.of(this) + HeapSize.of(row) + HeapSize.of(lows);
  }
}
