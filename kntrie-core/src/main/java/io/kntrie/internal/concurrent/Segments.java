package io.kntrie.internal.concurrent;

import io.kntrie.internal.bits.WholeKeys;
import io.kntrie.internal.node.HeapSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An immutable row of segments that covers all keys. A {@link Segment.Lone} is its own row. */
sealed interface Segments permits Segments.Row, Segment.Lone {
  static Segments of(List<Segment> segments) {
    return segments.get(0) instanceof Segment.Lone lone ? lone : new Row(segments);
  }

  int count();

  Segment get(int index);

  int indexOf(long key);

  Segment segmentOf(long key);

  /** The segments that have keys from {@code low} through {@code high}. */
  List<Segment> overlapping(long low, long high);

  /** The heap bytes without the segments. */
  long rowBytes();

  /** This row with others in place of the segments of their range. */
  default Segments with(List<Segment> others) {
    List<Segment> segments = new ArrayList<>(overlapping(0, -1));
    int from = indexOf(others.get(0).low());
    segments.subList(from, indexOf(others.get(others.size() - 1).high()) + 1).clear();
    segments.addAll(from, others);
    return of(segments);
  }

  /** Two segments or more. */
  final class Row implements Segments {
    private final Segment[] row;
    private final long[] lows;

    private Row(List<Segment> segments) {
      row = segments.toArray(new Segment[0]);
      lows = new long[row.length];
      Arrays.setAll(lows, index -> row[index].low());
    }

    @Override
    public int count() {
      return row.length;
    }

    @Override
    public Segment get(int index) {
      return row[index];
    }

    @Override
    public int indexOf(long key) {
      return WholeKeys.search(lows, 0, lows.length, key);
    }

    @Override
    public Segment segmentOf(long key) {
      return row[indexOf(key)];
    }

    @Override
    public List<Segment> overlapping(long low, long high) {
      return Arrays.asList(row).subList(indexOf(low), indexOf(high) + 1);
    }

    @Override
    public long rowBytes() {
      return HeapSize.of(this) + HeapSize.of(row) + HeapSize.of(lows);
    }
  }
}
