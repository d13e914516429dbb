package io.kntrie.bench.maps;

import io.kntrie.ConcurrentLong2ObjectTrieMap;
import io.kntrie.Long2ObjectTrieMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.longs.LongComparator;
import it.unimi.dsi.fastutil.longs.LongComparators;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The structures that are compared. */
public enum Contender {
  TRIE("kntrie"),
  TRIE_TRIMMED("kntrie, trimmed"),
  TRIE_BOXED("kntrie as a NavigableMap"),
  TRIE_CONCURRENT("kntrie, concurrent"),
  TREEMAP("TreeMap"),
  SKIPLIST("ConcurrentSkipListMap"),
  AVL("fastutil AVL tree"),
  REDBLACK("fastutil red-black tree"),
  BTREE("btreemap"),
  RADIX("exchange-core radix tree"),
  HASHMAP("HashMap"),
  OPENHASH("fastutil open hash map"),
  ARRAY("sorted array"),
  TRIE_SET("kntrie set"),
  ROARING("Roaring64Bitmap");

  private final String label;

  Contender(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Whether it has values, an order and edits, as the workloads need. */
  public boolean isOrderedMap() {
    return !EnumSet.of(TRIE_TRIMMED, HASHMAP, OPENHASH, ARRAY, TRIE_SET, ROARING).contains(this);
  }

  public Subject create() {
    return create(false);
  }

  /** An empty structure. Only the ordered maps can be descending. */
  public Subject create(boolean descending) {
    Comparator<Long> boxed = descending ? Comparator.reverseOrder() : null;
    LongComparator primitive = descending ? LongComparators.OPPOSITE_COMPARATOR : null;
    return switch (this) {
      case TRIE, TRIE_TRIMMED -> new TrieSubject(descending, this == TRIE_TRIMMED);
      case TRIE_BOXED -> new NavigableSubject(new Long2ObjectTrieMap<Object>(boxed));
      case TRIE_CONCURRENT -> new ConcurrentTrieSubject(new ConcurrentLong2ObjectTrieMap<>(boxed));
      case TREEMAP -> new NavigableSubject(new TreeMap<>(boxed));
      case SKIPLIST -> new NavigableSubject(new ConcurrentSkipListMap<>(boxed));
      case AVL -> new FastutilTreeSubject(new Long2ObjectAVLTreeMap<>(primitive));
      case REDBLACK -> new FastutilTreeSubject(new Long2ObjectRBTreeMap<>(primitive));
      case BTREE -> BTreeSubject.create(descending);
      case RADIX -> new RadixTreeSubject(descending);
      case HASHMAP -> new HashMapSubject();
      case OPENHASH -> new FastutilSubject(new Long2ObjectOpenHashMap<>());
      case ARRAY -> new SortedArraySubject();
      case TRIE_SET -> new TrieSetSubject();
      case ROARING -> new RoaringSubject();
    };
  }
}
