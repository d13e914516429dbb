package io.kntrie.cli.ip;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpPrefixSet;
import io.kntrie.ip.IpRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The addresses of whole lists. Adding prefixes to an {@link IpPrefixSet} one by one, in any order,
 * builds and merges most of its blocks many times, so IPv4 is sorted and merged in an array
 * instead.
 */
final class AddressRanges {
  private static final int FIRST_CAPACITY = 1 << 12;

  /**
   * Three passes of a radix sort cover an address, and their counters fit the first-level cache.
   */
  private static final int DIGIT_BITS = 11;

  private static final long LOW_HALF = 0xFFFF_FFFFL;

  private IpPrefixSet v6 = new IpPrefixSet();

  /** Each has its first address in the upper half, and its last in the lower. */
  private long[] ranges = new long[FIRST_CAPACITY];

  private int size;

  void add(IpPrefix prefix) {
    if (!prefix.isV4()) {
      v6.add(prefix);
      return;
    }
    if (size == ranges.length) {
      merge();
      // The array grows with the result and not with the input, and each merge has new work.
      ranges = size > ranges.length / 4 ? Arrays.copyOf(ranges, 4 * size) : ranges;
    }
    long first = Integer.toUnsignedLong(prefix.address().toV4());
    ranges[size++] = rangeOf(first, first | (LOW_HALF >>> prefix.length()));
  }

  private static long rangeOf(long first, long last) {
    return (first << Integer.SIZE) | last;
  }

  private long first(int index) {
    return ranges[index] >>> Integer.SIZE;
  }

  private long last(int index) {
    return ranges[index] & LOW_HALF;
  }

  /** Sorts the ranges, and joins those that overlap or adjoin. */
  private void merge() {
    long[] from = ranges;
    long[] to = new long[ranges.length];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      sortByDigit(from, to, shift);
      long[] sorted = to;
      to = from;
      from = sorted;
    }
    ranges = from;
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (kept == 0 || first(index) > last(kept - 1) + 1) {
        ranges[kept++] = ranges[index];
      } else {
        ranges[kept - 1] = rangeOf(first(kept - 1), Math.max(last(kept - 1), last(index)));
      }
    }
    size = kept;
  }

  private void sortByDigit(long[] from, long[] to, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (int index = 0; index < size; index++) {
      starts[((int) (from[index] >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int index = 0; index < size; index++) {
      to[starts[(int) (from[index] >>> shift) & mask]++] = from[index];
    }
  }

  /** Keeps only the addresses that the other has too. */
  void retainAll(AddressRanges other) {
    v6 = v6.intersection(other.v6);
    merge();
    other.merge();
    retain(other.ranges, other.size);
  }

  void removeAll(AddressRanges other) {
    other.v6.forEach(v6::remove);
    merge();
    other.merge();
    long[] gaps = new long[other.size + 1];
    int count = 0;
    for (int index = 0; index <= other.size; index++) {
      long first = index == 0 ? 0 : other.last(index - 1) + 1;
      long last = index == other.size ? LOW_HALF : other.first(index) - 1;
      if (first <= last) {
        gaps[count++] = rangeOf(first, last);
      }
    }
    retain(gaps, count);
  }

  private void retain(long[] others, int count) {
    long[] shared = new long[Math.max(FIRST_CAPACITY, size + count)];
    int kept = 0;
    for (int mine = 0, theirs = 0; mine < size && theirs < count; ) {
      long first = Math.max(first(mine), others[theirs] >>> Integer.SIZE);
      long last = Math.min(last(mine), others[theirs] & LOW_HALF);
      if (first <= last) {
        shared[kept++] = rangeOf(first, last);
      }
      if (last == last(mine)) {
        mine++;
      } else {
        theirs++;
      }
    }
    ranges = shared;
    size = kept;
  }

  /** The fewest prefixes that hold exactly these addresses, in order. */
  List<IpPrefix> prefixes() {
    merge();
    List<IpPrefix> prefixes = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      IpAddress first = IpAddress.ofV4((int) first(index));
      prefixes.addAll(new IpRange(first, IpAddress.ofV4((int) last(index))).prefixes());
    }
    if (prefixes.addAll(v6.prefixes())) {
      Collections.sort(prefixes); // Both parts are in order already.
    }
    return prefixes;
  }
}
