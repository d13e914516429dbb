package io.kntrie.ip.internal.table;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpRange;
import java.nio.ByteBuffer;

/**
 * One family's ranges, read in place from the bytes that docs/ip-table.md describes. They cover the
 * family without gaps, so a range needs only its start. The key of a start is an IPv4 address, or
 * the upper word of an IPv6 one; the few starts inside a /64, the fine ones, have their lower word
 * apart.
 */
public final class Ranges {
  // Where the four counts stand, and where the keys start after them.
  private static final int COUNT = 0;
  private static final int INDEX_WORDS = 4;
  private static final int FINE_COUNT = 8;
  private static final int BITS = 12;
  private static final int KEYS = 16;

  /** A position, and the lower word of the address there. */
  private static final int FINE_BYTES = Integer.BYTES + Long.BYTES;

  // Stored Kryo data may hold this class and its fields by name, so they must stay as they are.
  private final boolean v4;
  private final ByteBuffer bytes;
  private final int count;
  private final int fineCount;
  private final int bits;
  private final int index;
  private final int fine;
  private final int numbers;

  Ranges(boolean v4, ByteBuffer bytes) {
    this.v4 = v4;
    this.bytes = bytes;
    count = bytes.getInt(COUNT);
    fineCount = bytes.getInt(FINE_COUNT);
    bits = bytes.getInt(BITS);
    index = KEYS + (count + RadixIndex.WINDOW) * keyBytes(v4);
    fine = index + bytes.getInt(INDEX_WORDS) * Integer.BYTES;
    numbers = fine + fineCount * FINE_BYTES;
  }

  /** Whether the counts at the start of the bytes account for exactly all of them. */
  static boolean isConsistent(boolean v4, ByteBuffer bytes) {
    return bytes.remaining() >= KEYS
        && bytes.getInt(COUNT) > 0
        && bytes.getInt(INDEX_WORDS) > 0
        && (bytes.getInt(FINE_COUNT) | bytes.getInt(BITS)) >= 0
        && size(
                v4,
                bytes.getInt(COUNT),
                bytes.getInt(INDEX_WORDS),
                bytes.getInt(FINE_COUNT),
                bytes.getInt(BITS))
            == bytes.remaining();
  }

  /** The numbers end in eight spare bytes, so that each can be read with one load. */
  static long size(boolean v4, long count, long indexWords, long fineCount, long bits) {
    return KEYS
        + (count + RadixIndex.WINDOW) * keyBytes(v4)
        + indexWords * Integer.BYTES
        + fineCount * FINE_BYTES
        + count * bits / Byte.SIZE
        + Long.BYTES;
  }

  private static int keyBytes(boolean v4) {
    return v4 ? Integer.BYTES : Long.BYTES;
  }

  public int count() {
    return count;
  }

  public ByteBuffer bytes() {
    return bytes.duplicate().order(LITTLE_ENDIAN);
  }

  /** The position of the range of an address. A window is searched without branches. */
  public int positionOfV4(int address) {
    long key = Integer.toUnsignedLong(address);
    int position = RadixIndex.search(bytes, index, key);
    if (position < 0) {
      return ~position;
    }
    for (int step = (RadixIndex.WINDOW + 1) / 2; step > 0; step /= 2) {
      position += step & ~(int) ((key - v4KeyAt(position + step)) >> 63);
    }
    return Math.min(position, count - 1);
  }

  public int positionOfV6(long high, long low) {
    int found = RadixIndex.search(bytes, index, high);
    int position = found < 0 ? ~found : searchV6Window(found, high);
    return v6KeyAt(position) == high ? backToLow(position, high, low) : position;
  }

  private int searchV6Window(int from, long high) {
    int position = from;
    for (int step = (RadixIndex.WINDOW + 1) / 2; step > 0; step /= 2) {
      long key = v6KeyAt(position + step);
      // The borrow of high - key, which is set if the key is above.
      position += step & ~(int) (((~high & key) | (~(high ^ key) & (high - key))) >> 63);
    }
    return Math.min(position, count - 1);
  }

  /**
   * From the last start in a /64, goes back before the first fine start that is above the address.
   */
  private int backToLow(int last, long high, long low) {
    int first = firstFineAbove(high, low);
    return first == fineCount ? last : Math.min(last, finePosition(first) - 1);
  }

  private int firstFineAbove(long high, long low) {
    int from = 0;
    for (int to = fineCount; from < to; ) {
      int middle = (from + to) >>> 1;
      long key = v6KeyAt(finePosition(middle));
      if ((key == high
              ? Long.compareUnsigned(fineLow(middle), low)
              : Long.compareUnsigned(key, high))
          > 0) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from;
  }

  /** The number of the value of a range; 0 for none. */
  public int numberAt(int position) {
    long bit = (long) position * bits;
    return (int) (bytes.getLong(numbers + (int) (bit >>> 3)) >>> (bit & 7)) & ~(-1 << bits);
  }

  public IpRange rangeAt(int position) {
    return new IpRange(
        startAt(position),
        position + 1 == count ? Neighbours.last(v4) : Neighbours.before(startAt(position + 1)));
  }

  private IpAddress startAt(int position) {
    if (v4) {
      return IpAddress.ofV4((int) v4KeyAt(position));
    }
    long high = v6KeyAt(position);
    // The fine starts of a /64 are its last ranges, and are side by side among the fine ones too.
    int last = firstFineAbove(high, -1) - 1;
    int entry = last < 0 ? -1 : last - (finePosition(last) - position);
    boolean isFine = entry >= 0 && entry <= last && finePosition(entry) == position;
    return IpAddress.ofV6(high, isFine ? fineLow(entry) : 0);
  }

  private long v4KeyAt(int position) {
    return Integer.toUnsignedLong(bytes.getInt(KEYS + position * Integer.BYTES));
  }

  private long v6KeyAt(int position) {
    return bytes.getLong(KEYS + position * Long.BYTES);
  }

  private int finePosition(int entry) {
    return bytes.getInt(fine + entry * FINE_BYTES);
  }

  private long fineLow(int entry) {
    return bytes.getLong(fine + entry * FINE_BYTES + Integer.BYTES);
  }
}
