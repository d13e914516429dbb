package io.kntrie.ip.internal.table;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.internal.file.Chunks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Collects where each range of one family starts, and packs them as {@link Ranges} reads them. */
final class Starts {
  private final boolean v4;

  /** An IPv4 address, or the upper word of an IPv6 one. */
  private final LongArrayList keys = LongArrayList.of(0);

  private final LongArrayList lows = LongArrayList.of(0);
  private final IntArrayList numbers = IntArrayList.of(0);

  Starts(boolean v4) {
    this.v4 = v4;
  }

  /**
   * Starts a range, in place of one at the same address, unless the one before has the same value.
   */
  void add(IpAddress start, int number) {
    long key = v4 ? Integer.toUnsignedLong(start.toV4()) : start.high();
    long low = v4 ? 0 : start.low();
    if (keys.topLong() == key && lows.topLong() == low) {
      keys.popLong();
      lows.popLong();
      numbers.popInt();
    }
    if (numbers.isEmpty() || numbers.topInt() != number) {
      keys.add(key);
      lows.add(low);
      numbers.add(number);
    }
  }

  Ranges pack(int highestNumber) {
    int count = keys.size();
    int[] index = RadixIndex.build(keys.toLongArray());
    int[] fine =
        IntStream.range(0, count).filter(position -> lows.getLong(position) != 0).toArray();
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(highestNumber);
    ByteBuffer bytes = Chunks.allocate(Ranges.size(v4, count, index.length, fine.length, bits));
    bytes.putInt(count).putInt(index.length).putInt(fine.length).putInt(bits);
    for (int position = 0; position < count + RadixIndex.WINDOW; position++) {
      long key = position < count ? keys.getLong(position) : -1;
      if (v4) {
        bytes.putInt((int) key);
      } else {
        bytes.putLong(key);
      }
    }
    IntStream.of(index).forEach(bytes::putInt);
    IntStream.of(fine).forEach(position -> bytes.putInt(position).putLong(lows.getLong(position)));
    for (int position = 0; position < count; position++) {
      long bit = (long) position * bits;
      int at = bytes.position() + (int) (bit >>> 3);
      bytes.putLong(at, bytes.getLong(at) | (long) numbers.getInt(position) << (bit & 7));
    }
    return new Ranges(v4, bytes.rewind());
  }
}
