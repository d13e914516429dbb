package io.kntrie;

import it.unimi.dsi.fastutil.longs.Long2IntSortedMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tries in fields of each kind of declared type, for which Kryo writes other bytes. The stored Kryo
 * fixtures hold one, so its fields must not change.
 */
final class KryoFields {
  Long2IntTrieMap concrete;
  Long2ObjectTrieMap<String> oneArgument;
  NavigableMap<Long, String> finalArguments;
  Map<Long, List<String>> nestedArguments;
  Map<Integer, Object> openValues;
  Long2IntSortedMap fastutil;
  Object anything;
  IntTrieSet concreteSet;
  Set<Long> set;
  LongSet emptySet;
  Long2DoubleTrieMap absent;
  LongTrieSet absentSet;
  String trailer;

  /** What the fixtures hold. */
  static KryoFields stored() {
    KryoFields fields = new KryoFields();
    fields.concrete = new Long2IntTrieMap(Map.of(1L, 10, -2L, 20));
    fields.oneArgument = new Long2ObjectTrieMap<>();
    fields.finalArguments = new Long2ObjectTrieMap<>(new long[] {1, 2}, new String[] {"a", null});
    fields.nestedArguments = new Long2ObjectTrieMap<>(Map.of(7L, new ArrayList<>(List.of("x"))));
    fields.openValues = new Int2ObjectTrieMap<>(Map.<Integer, Object>of(1, 1.5, 2, "b"));
    fields.fastutil = new Long2IntTrieMap(Map.of(3L, 4));
    fields.anything = new Long2LongTrieMap(Map.of(5L, 6L));
    fields.concreteSet = new IntTrieSet(IntStream.range(-100, 100).toArray());
    fields.set = new LongTrieSet(new long[] {Long.MIN_VALUE, 8});
    fields.emptySet = new LongTrieSet();
    fields.trailer = "end";
    return fields;
  }

  List<Object> all() {
    return Arrays.asList(
        concrete,
        oneArgument,
        finalArguments,
        nestedArguments,
        openValues,
        fastutil,
        anything,
        concreteSet,
        set,
        emptySet,
        absent,
        absentSet,
        trailer);
  }
}
