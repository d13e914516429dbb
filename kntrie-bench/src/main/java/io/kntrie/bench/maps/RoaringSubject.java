package io.kntrie.bench.maps;

import org.jspecify.annotations.Nullable;
import org.roaringbitmap.longlong.LongIterator;
import org.roaringbitmap.longlong.Roaring64Bitmap;

/** Roaring's 64-bit set, as a map of each key to one constant. It sorts as unsigned. */
final class RoaringSubject extends Subject {
  private static final long FLIP = Long.MIN_VALUE;

  private final Roaring64Bitmap set = new Roaring64Bitmap();
  private long sum;

  @Override
  public Object structure() {
    return set;
  }

  @Override
  public @Nullable Object get(long key) {
    return set.contains(key ^ FLIP) ? this : null;
  }

  @Override
  public void put(long key, Object value) {
    set.addLong(key ^ FLIP);
  }

  @Override
  public void remove(long key) {
    set.removeLong(key ^ FLIP);
  }

  @Override
  public long floor(long key) {
    return set.getReverseLongIteratorFrom(key ^ FLIP).next() ^ FLIP;
  }

  @Override
  public long scanAll() {
    sum = 0;
    set.forEach(key -> sum += key ^ FLIP);
    return sum;
  }

  @Override
  public long scanFrom(long key, int count) {
    LongIterator keys = set.getLongIteratorFrom(key ^ FLIP);
    long total = 0;
    for (int seen = 0; seen < count && keys.hasNext(); seen++) {
      total += keys.next() ^ FLIP;
    }
    return total;
  }
}
