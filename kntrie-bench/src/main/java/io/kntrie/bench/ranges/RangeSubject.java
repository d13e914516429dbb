package io.kntrie.bench.ranges;

import com.google.common.collect.Range;
import com.google.common.collect.TreeRangeMap;
import com.google.common.collect.TreeRangeSet;
import io.kntrie.LongRangeMap;
import io.kntrie.LongRangeSet;
import io.kntrie.bench.heap.Heap;
import java.util.Map;
import java.util.TreeMap;
import org.roaringbitmap.longlong.Roaring64Bitmap;

/** A structure of ranges, whose bounds are inclusive and not negative. */
interface RangeSubject {
  void add(long first, long last);

  boolean contains(long key);

  /** The object that is weighed. */
  Object structure();

  /** The trie's set. */
  record TrieSet(LongRangeSet structure) implements RangeSubject {
    @Override
    public void add(long first, long last) {
      structure.add(first, last);
    }

    @Override
    public boolean contains(long key) {
      return structure.contains(key);
    }
  }

  /** The trie's map, with one value. */
  record TrieMap(LongRangeMap<Object> structure) implements RangeSubject {
    @Override
    public void add(long first, long last) {
      structure.put(first, last, Heap.VALUE);
    }

    @Override
    public boolean contains(long key) {
      return structure.get(key) != null;
    }
  }

  /** Guava joins ranges that touch only if they are half open. */
  record GuavaSet(TreeRangeSet<Long> structure) implements RangeSubject {
    @Override
    public void add(long first, long last) {
      structure.add(Range.closedOpen(first, last + 1));
    }

    @Override
    public boolean contains(long key) {
      return structure.contains(key);
    }
  }

  /** Guava's map, with one value. */
  record GuavaMap(TreeRangeMap<Long, Object> structure) implements RangeSubject {
    @Override
    public void add(long first, long last) {
      structure.putCoalescing(Range.closedOpen(first, last + 1), Heap.VALUE);
    }

    @Override
    public boolean contains(long key) {
      return structure.get(key) != null;
    }
  }

  /** From each range's first key to its last, as programs write it by hand. */
  @SuppressWarnings("NonApiType") // The class is the point.
  record ByHand(TreeMap<Long, Long> structure) implements RangeSubject {
    @Override
    public void add(long first, long last) {
      long end = last;
      Map.Entry<Long, Long> range = structure.floorEntry(last + 1);
      for (; range != null && range.getKey() > first; range = structure.floorEntry(last + 1)) {
        end = Math.max(end, range.getValue());
        structure.remove(range.getKey());
      }
      if (range != null && range.getValue() >= first - 1) {
        structure.put(range.getKey(), Math.max(end, range.getValue()));
      } else {
        structure.put(first, end);
      }
    }

    @Override
    public boolean contains(long key) {
      Map.Entry<Long, Long> range = structure.floorEntry(key);
      return range != null && range.getValue() >= key;
    }
  }

  /** RoaringBitmap, which holds keys and knows no ranges. */
  record Roaring(Roaring64Bitmap structure) implements RangeSubject {
    @Override
    public void add(long first, long last) {
      if (first == last) {
        structure.addLong(first);
      } else {
        structure.addRange(first, last + 1);
      }
    }

    @Override
    public boolean contains(long key) {
      return structure.contains(key);
    }
  }
}
