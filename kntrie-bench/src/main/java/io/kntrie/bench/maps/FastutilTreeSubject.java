package io.kntrie.bench.maps;

import it.unimi.dsi.fastutil.longs.AbstractLong2ObjectMap.BasicEntry;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectSortedMap;
import it.unimi.dsi.fastutil.objects.ObjectBidirectionalIterator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** fastutil's trees, which navigate by iterators that start just after a key. */
final class FastutilTreeSubject extends FastutilSubject {
  private final Long2ObjectSortedMap<Object> tree;
  private final int step;

  FastutilTreeSubject(Long2ObjectSortedMap<Object> tree) {
    super(tree);
    this.tree = tree;
    step = tree.comparator() == null ? 1 : -1;
  }

  private ObjectBidirectionalIterator<Long2ObjectMap.Entry<Object>> after(long key) {
    return tree.long2ObjectEntrySet().iterator(new BasicEntry<>(key, this));
  }

  @Override
  public long floor(long key) {
    return after(key).previous().getLongKey();
  }

  @Override
  public @Nullable Object floorValue(long key) {
    var entries = after(key);
    return entries.hasPrevious() ? entries.previous().getValue() : null;
  }

  @Override
  public @Nullable Object ceilingValue(long key) {
    var entries = after(key - step);
    return entries.hasNext() ? entries.next().getValue() : null;
  }

  @Override
  public @Nullable Object pollFirst() {
    return tree.remove(tree.firstLongKey());
  }

  @Override
  public long scanFirst(int count) {
    return scan(tree.long2ObjectEntrySet().iterator(), count);
  }

  @Override
  public long scanFrom(long key, int count) {
    return scan(after(key - step), count);
  }

  private static long scan(Iterator<Long2ObjectMap.Entry<Object>> entries, int count) {
    long total = 0;
    for (int seen = 0; seen < count && entries.hasNext(); seen++) {
      Long2ObjectMap.Entry<Object> entry = entries.next();
      total += entry.getValue() == null ? 0 : entry.getLongKey();
    }
    return total;
  }
}
