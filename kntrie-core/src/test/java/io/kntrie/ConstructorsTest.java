package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntRBTreeMap;
import it.unimi.dsi.fastutil.longs.LongCollection;
import it.unimi.dsi.fastutil.longs.LongComparators;
import it.unimi.dsi.fastutil.longs.LongRBTreeSet;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The constructors that code written for fastutil's trees calls. */
class ConstructorsTest {
  private static final long[] KEYS = {3, -1, 2};

  static Stream<Class<?>> classes() {
    return SerializationTest.samples().map(Object::getClass);
  }

  @ParameterizedTest
  @MethodSource("classes")
  void fastutilsTreesHaveNoOther(Class<?> trie) throws Exception {
    String name = trie.getSimpleName();
    String family = "it.unimi.dsi.fastutil." + (name.startsWith("Int") ? "ints." : "longs.");
    for (String tree : List.of("AVLTree", "RBTree")) {
      for (Constructor<?> theirs :
          Class.forName(family + name.replace("Trie", tree)).getConstructors()) {
        assertThat(trie.getConstructors())
            .anyMatch(ours -> Arrays.equals(ours.getParameterTypes(), theirs.getParameterTypes()));
      }
    }
  }

  @Test
  void mapsTakeEntriesAndOrder() {
    int[] values = {30, 10, 20};
    var falling = new Long2IntRBTreeMap(KEYS, values, LongComparators.OPPOSITE_COMPARATOR);
    var trie = new Long2IntTrieMap(KEYS, values, LongComparators.OPPOSITE_COMPARATOR);
    assertThat(List.of(trie, new Long2IntTrieMap(falling), new Long2IntTrieMap(trie)))
        .allMatch(map -> map.toString().equals("{3=30, 2=20, -1=10}"));
    assertThat(new Long2IntTrieMap((Long2IntMap) falling).toString())
        .isEqualTo("{-1=10, 2=20, 3=30}");
    var texts =
        new Long2ObjectTrieMap<>(KEYS, new String[] {"c", "a", "b"}, Comparator.reverseOrder());
    assertThat(new Long2ObjectTrieMap<CharSequence>(texts).toString())
        .isEqualTo("{3=c, 2=b, -1=a}");
  }

  @Test
  void setsTakeKeysAndOrder() {
    var falling = new LongRBTreeSet(KEYS, LongComparators.OPPOSITE_COMPARATOR);
    assertThat(
            List.of(
                new LongTrieSet(falling),
                new LongTrieSet(new LongTrieSet(falling)),
                new LongTrieSet(KEYS, Comparator.reverseOrder())))
        .allMatch(set -> set.toString().equals("[3, 2, -1]"));
    assertThat(
            List.of(
                new LongTrieSet((LongCollection) falling),
                new LongTrieSet(falling.iterator()),
                new LongTrieSet(List.of(3L, -1L, 2L).iterator())))
        .allMatch(set -> set.toString().equals("[-1, 2, 3]"));
    assertThat(new LongTrieSet(KEYS, 1, 2).toLongArray()).containsExactly(-1, 2);
    assertThat(new LongTrieSet(KEYS, 0, 2, Comparator.reverseOrder()).toLongArray())
        .containsExactly(3, -1);
    assertThatThrownBy(() -> new LongTrieSet(KEYS, 2, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
