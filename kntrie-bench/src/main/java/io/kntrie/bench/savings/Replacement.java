package io.kntrie.bench.savings;

import io.kntrie.ConcurrentInt2ObjectTrieMap;
import io.kntrie.ConcurrentIntTrieSet;
import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.ConcurrentLongTrieSet;
import io.kntrie.Int2ObjectTrieMap;
import io.kntrie.IntTrieSet;
import io.kntrie.KeyOrder;
import io.kntrie.Long2ObjectTrieMap;
import io.kntrie.LongTrieSet;
import io.kntrie.bench.heap.Heap;
import java.util.Map;
import java.util.Set;

/**
 * The trie that takes the place of a map or set: the line that makes it, and the thing itself.
 *
 * @param keepsClass whether the line gives a TreeMap, TreeSet or ConcurrentSkipListMap, and so
 *     compiles however the field is declared
 */
record Replacement(
    MapFamily family, boolean isSet, boolean hasLongKeys, KeyOrder order, boolean keepsClass) {
  /** From this many entries a map on, the subclass of some 50 bytes hardly lessens the saving. */
  private static final int MIN_SIZE_TO_KEEP_CLASS = 100;

  static Replacement of(MapGroup group, KeyOrder order) {
    MapFamily family = group.traits().family();
    boolean isSet = group.traits().holder().set() != null;
    // newTreeMap takes only a comparator, and the JDK has none for the unsigned orders.
    boolean hasSubclass =
        family == MapFamily.TREE
            ? isSet || order == KeyOrder.SIGNED || order == KeyOrder.SIGNED_DESCENDING
            : family == MapFamily.SKIP_LIST && !isSet;
    return new Replacement(
        family,
        isSet,
        group.keyClasses().contains(MapGroup.KeyClass.LONG),
        order,
        hasSubclass && group.entries() / group.maps().size() >= MIN_SIZE_TO_KEEP_CLASS);
  }

  /** The expression to write in place of the old constructor's call. */
  String line() {
    String type =
        (family.isConcurrent() ? "Concurrent" : "")
            + (hasLongKeys ? "Long" : "Int")
            + (isSet ? "TrieSet" : "2ObjectTrieMap");
    String argument = order == KeyOrder.SIGNED ? "" : "KeyOrder." + order;
    if (isSet) {
      return "new " + type + "(" + argument + ")" + (keepsClass ? ".asTreeSet()" : "");
    } else if (!keepsClass) {
      return "new " + type + "<>(" + argument + ")";
    }
    return family.isConcurrent()
        ? type + ".newSkipListMap(" + argument + ")"
        : type + ".newTreeMap(" + (argument.isEmpty() ? "" : "Comparator.reverseOrder()") + ")";
  }

  /** The closest of the JDK's interfaces that both the old class and the trie have. */
  String commonInterface() {
    if (isSet) {
      return family.isSorted() ? "NavigableSet" : "Set";
    }
    return (family.isConcurrent() ? "Concurrent" : "")
        + (family.isSorted() ? "NavigableMap" : "Map");
  }

  /** What {@link #line} makes, with the keys put one by one and {@link Heap#VALUE} as values. */
  Object build(long[] keys) {
    if (isSet) {
      return hasLongKeys ? longSet(keys) : intSet(keys);
    }
    return hasLongKeys ? longMap(keys) : intMap(keys);
  }

  private Object longSet(long[] keys) {
    Set<Long> set =
        family.isConcurrent() ? new ConcurrentLongTrieSet(order) : new LongTrieSet(order);
    for (long key : keys) {
      set.add(key);
    }
    return keepsClass ? ((LongTrieSet) set).asTreeSet() : set;
  }

  private Object intSet(long[] keys) {
    Set<Integer> set =
        family.isConcurrent() ? new ConcurrentIntTrieSet(order) : new IntTrieSet(order);
    for (long key : keys) {
      set.add((int) key);
    }
    return keepsClass ? ((IntTrieSet) set).asTreeSet() : set;
  }

  private Object longMap(long[] keys) {
    Map<Long, Object> map;
    if (family.isConcurrent()) {
      var trie = new ConcurrentLong2ObjectTrieMap<Object>(order);
      map = keepsClass ? trie.asSkipListMap() : trie;
    } else {
      var trie = new Long2ObjectTrieMap<Object>(order);
      map = keepsClass ? trie.asTreeMap() : trie;
    }
    for (long key : keys) {
      map.put(key, Heap.VALUE);
    }
    return map;
  }

  private Object intMap(long[] keys) {
    Map<Integer, Object> map;
    if (family.isConcurrent()) {
      var trie = new ConcurrentInt2ObjectTrieMap<Object>(order);
      map = keepsClass ? trie.asSkipListMap() : trie;
    } else {
      var trie = new Int2ObjectTrieMap<Object>(order);
      map = keepsClass ? trie.asTreeMap() : trie;
    }
    for (long key : keys) {
      map.put((int) key, Heap.VALUE);
    }
    return map;
  }
}
