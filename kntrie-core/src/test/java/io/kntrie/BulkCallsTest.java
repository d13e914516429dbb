package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The cost of calls that take a collection or a function, and what they refuse. */
class BulkCallsTest {
  /** All even numbers from zero on, as a set that cannot be walked. */
  private static final class Evens extends AbstractSet<Long> {
    @Override
    public boolean contains(Object key) {
      return key instanceof Long number && number >= 0 && number % 2 == 0;
    }

    @Override
    public Iterator<Long> iterator() {
      throw new AssertionError("The larger side was walked");
    }

    @Override
    public int size() {
      return Integer.MAX_VALUE;
    }
  }

  private static LongTrieSet setOf(long... keys) {
    return new LongTrieSet(keys);
  }

  @Test
  void aLargerArgumentIsOnlyAsked() {
    var set = setOf(1, 2, 3);
    assertThat(set.removeAll(new Evens())).isTrue();
    assertThat(set.toLongArray()).containsExactly(1, 3);
    var map = new Long2IntTrieMap(new long[] {1, 2, 3}, new int[3]);
    assertThat(map.keySet().retainAll(new Evens())).isTrue();
    assertThat(map.keySet().toLongArray()).containsExactly(2);
    assertThat(map.keySet().asTreeSet().removeAll(new Evens())).isTrue();
    assertThat(map.size()).isZero();
  }

  @Test
  void aSmallerArgumentIsNotAskedAboutEachKey() {
    Set<Long> few =
        new HashSet<>(List.of(5L, 70_000L, -1L)) {
          private static final long serialVersionUID = 1L;

          @Override
          public boolean contains(Object key) {
            throw new AssertionError("The larger side was walked");
          }
        };
    var set = setOf(LongStream.range(0, 100_000).toArray());
    var rest = set.clone();
    assertThat(rest.removeAll(few)).isTrue();
    assertThat(rest.size()).isEqualTo(99_998);
    assertThat(set.retainAll(few)).isTrue();
    assertThat(set.toLongArray()).containsExactly(5, 70_000);
  }

  @Test
  void aCollectionThatIsNoSetIsWalkedOnce() {
    List<Long> keys =
        new ArrayList<>(LongStream.range(50, 150).boxed().toList()) {
          private static final long serialVersionUID = 1L;

          @Override
          public boolean contains(Object key) {
            throw new AssertionError("It was walked for each key");
          }
        };
    var set = setOf(LongStream.range(0, 100).toArray());
    assertThat(set.removeAll(Collections.unmodifiableCollection(keys))).isTrue();
    assertThat(set.lastLong()).isEqualTo(49);
  }

  @Test
  void resultsAreThoseOfTreeSet() {
    List<Function<Collection<Long>, Collection<Long>>> arguments =
        List.of(
            ArrayList::new,
            ArrayDeque::new,
            HashSet::new,
            TreeSet::new,
            LongArrayList::new,
            LongOpenHashSet::new,
            keys -> new LongTrieSet(keys).descendingSet());
    Random random = new Random(11);
    for (int round = 0; round < 700; round++) {
      List<Long> own = random.longs(random.nextInt(60), -40, 40).boxed().toList();
      Collection<Long> other =
          arguments
              .get(round % arguments.size())
              .apply(random.longs(random.nextInt(60), -40, 40).boxed().toList());
      NavigableSet<Long> expected = new TreeSet<>(own);
      NavigableSet<Long> actual = new LongTrieSet(own);
      UnaryOperator<NavigableSet<Long>> view =
          random.nextBoolean() ? set -> set : set -> set.descendingSet().headSet(-9L, true);
      Predicate<Set<Long>> call =
          random.nextBoolean() ? set -> set.removeAll(other) : set -> set.retainAll(other);
      assertThat(call.test(view.apply(actual))).isEqualTo(call.test(view.apply(expected)));
      assertThat(actual).containsExactlyElementsOf(expected);
    }
  }

  private static List<Object> withViews(Object trie) {
    if (trie instanceof AbstractNavigableTrieMap<?, ?, ?> map) {
      Map<?, ?> boxed = map;
      return List.of(map, map.asTreeMap(), boxed.keySet(), boxed.values(), boxed.entrySet());
    }
    return List.of(trie, ((AbstractTrieSet<?, ?>) trie).asTreeSet());
  }

  private static Stream<Object> emptyTries(boolean frozen) {
    return Stream.concat(
            MapKind.all().stream()
                .map(kind -> kind.create(KeyOrder.SIGNED))
                .<Object>map(map -> frozen ? map.snapshot() : map),
            SetKind.all().stream()
                .map(kind -> kind.create(KeyOrder.SIGNED))
                .<Object>map(set -> frozen ? set.snapshot() : set))
        .flatMap(trie -> withViews(trie).stream());
  }

  private static List<Method> methodsOf(Object target, String... names) {
    return Stream.of(target.getClass().getMethods())
        .filter(method -> List.of(names).contains(method.getName()))
        .filter(method -> method.getParameterCount() == 1)
        .toList();
  }

  private static Throwable thrownBy(Method method, Object target, Object argument)
      throws IllegalAccessException {
    try {
      method.trySetAccessible();
      method.invoke(target, argument);
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  /** An empty collection or map, or a function that is never called. */
  private static Object empty(Class<?> type) {
    return Proxy.newProxyInstance(
        BulkCallsTest.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> method.getName().equals("isEmpty") ? (Object) true : 0);
  }

  @Test
  void nullIsRefusedEvenWithNothingToDo() throws Exception {
    for (Object target : emptyTries(false).toList()) {
      List<Method> methods =
          methodsOf(target, "removeIf", "removeAll", "retainAll", "addAll", "putAll", "replaceAll");
      assertThat(methods).isNotEmpty();
      for (Method method : methods) {
        assertThat(thrownBy(method, target, null))
            .as("%s on %s", method, target.getClass())
            .isInstanceOf(NullPointerException.class);
      }
    }
  }

  @Test
  void aSnapshotRefusesAnEditThatWouldChangeNothing() throws Exception {
    for (Object target : emptyTries(true).toList()) {
      List<Method> methods =
          methodsOf(target, "removeIf", "removeAll", "retainAll", "addAll", "putAll", "replaceAll");
      assertThat(methods).isNotEmpty();
      for (Method method : methods) {
        assertThat(thrownBy(method, target, empty(method.getParameterTypes()[0])))
            .as("%s on %s", method, target.getClass())
            .isInstanceOf(UnsupportedOperationException.class);
      }
    }
  }
}
