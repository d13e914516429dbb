package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** {@code asTreeMap()} and {@code asTreeSet()}, beyond the conformance suites. */
class TreeViewsTest {
  /** Since JDK 21. They refuse to place a key, whatever the tree holds. */
  private static final Set<String> HARMLESS = Set.of("putFirst", "putLast", "addFirst", "addLast");

  @SuppressWarnings("NonApiType")
  private static TreeMap<Long, String> queue() {
    TreeMap<Long, String> queue =
        new Long2ObjectTrieMap<String>(KeyOrder.SIGNED_DESCENDING).asTreeMap();
    queue.putAll(Map.of(1L, "a", 2L, "b"));
    return queue;
  }

  @Test
  void noPublicMethodReachesTheEmptySuperclass() {
    for (Object view : List.of(queue(), new IntTrieSet().asTreeSet())) {
      assertThat(view.getClass().getMethods())
          .filteredOn(
              method ->
                  method.getDeclaringClass() == TreeMap.class
                      || method.getDeclaringClass() == TreeSet.class)
          .extracting(Method::getName)
          .allMatch(HARMLESS::contains);
    }
  }

  @Test
  void theMethodsLeftToTheSuperclassOnlyThrow() {
    for (Object view : List.of(queue(), new LongTrieSet().asTreeSet())) {
      for (Method method : view.getClass().getMethods()) {
        if (HARMLESS.contains(method.getName())) {
          Object[] arguments = Arrays.copyOf(new Object[] {1L, "x"}, method.getParameterCount());
          assertThatThrownBy(() -> method.invoke(view, arguments))
              .hasCauseInstanceOf(UnsupportedOperationException.class);
        }
      }
    }
  }

  @Test
  void eachShowsTheOthersChanges() {
    var trie = new Long2IntTrieMap();
    TreeMap<Long, Integer> tree = trie.asTreeMap();
    tree.put(1L, 10);
    trie.put(2, 20);
    assertThat(List.of(tree.toString(), trie.toString())).containsOnly("{1=10, 2=20}");
    TreeSet<Long> keys = trie.keySet().asTreeSet();
    assertThat(keys.pollLast()).isEqualTo(2);
    assertThat(tree).containsOnlyKeys(1L);
  }

  @Test
  void theJdkCopiesThem() {
    TreeMap<Long, String> target = new TreeMap<>(queue().comparator());
    target.putAll(queue());
    assertThat(List.of(new TreeMap<>(queue()).toString(), target.toString()))
        .containsOnly("{2=b, 1=a}");
    TreeSet<Integer> set = new IntTrieSet(new int[] {2, 1}).asTreeSet();
    TreeSet<Integer> filled = new TreeSet<>();
    filled.addAll(set);
    assertThat(List.of(new TreeSet<>(set).toString(), filled.toString())).containsOnly("[1, 2]");
  }

  @Test
  void aCloneIsIndependent() {
    TreeMap<Long, String> queue = queue();
    Object clone = queue.clone();
    queue.clear();
    assertThat(clone).hasSameClassAs(queue).hasToString("{2=b, 1=a}");
    TreeSet<Long> set = new LongTrieSet(new long[] {1}).asTreeSet();
    Object setClone = set.clone();
    set.clear();
    assertThat(setClone).hasSameClassAs(set).hasToString("[1]");
  }

  @Test
  void aStreamKeepsAViewAndItsTrieOne() throws Exception {
    var trie = new Long2ObjectTrieMap<Object>();
    TreeMap<Long, Object> tree = trie.asTreeMap();
    tree.put(1L, new Object[] {tree});
    Object[] copy = (Object[]) SerializationTest.copyOf(new Object[] {tree, trie});
    TreeMap<?, ?> treeCopy = (TreeMap<?, ?>) copy[0];
    assertThat(((Object[]) treeCopy.get(1L))[0] == treeCopy).isTrue();
    ((Map<?, ?>) copy[1]).clear();
    assertThat(treeCopy).isEmpty();
  }

  @Test
  void aStreamHoldsTheEntriesOnce() throws Exception {
    long[] keys = LongStream.range(0, 10_000).toArray();
    var map = new Long2LongTrieMap(keys, keys);
    assertThat(SerializationTest.write(map.asTreeMap()).length)
        .isLessThan(SerializationTest.write(map).length + 500);
    assertThat(SerializationTest.write(map.keySet().asTreeSet()).length)
        .isLessThan(SerializationTest.write(map.keySet()).length + 500);
  }
}
