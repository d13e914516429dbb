package io.kntrie.bench.maps;

import org.jspecify.annotations.Nullable;
import uk.co.omegaprime.btreemap.LongComparator;
import uk.co.omegaprime.btreemap.LongObjectBTreeMap;

/** The B-tree, through its primitive methods where it has them. */
final class BTreeSubject extends NavigableSubject {
  private final LongObjectBTreeMap<Object> tree;

  private BTreeSubject(LongObjectBTreeMap<Object> tree) {
    super(tree);
    this.tree = tree;
  }

  static BTreeSubject create(boolean descending) {
    LongComparator reverse = (a, b) -> Long.compare(b, a);
    return new BTreeSubject(
        descending ? LongObjectBTreeMap.create(reverse) : LongObjectBTreeMap.create());
  }

  @Override
  public @Nullable Object get(long key) {
    return tree.get(key);
  }

  @Override
  public void put(long key, Object value) {
    tree.put(key, value);
  }

  @Override
  public void remove(long key) {
    tree.remove(key);
  }

  @Override
  public long floor(long key) {
    return tree.floorKeyLong(key);
  }

  @Override
  public @Nullable Object floorValue(long key) {
    return valueOf(tree.floorEntry(key));
  }

  @Override
  public @Nullable Object ceilingValue(long key) {
    return valueOf(tree.ceilingEntry(key));
  }
}
