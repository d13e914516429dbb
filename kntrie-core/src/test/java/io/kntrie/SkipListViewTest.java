package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code asSkipListMap()}, beyond the conformance suites. It covers the JDK that runs it. */
class SkipListViewTest {
  /** Since JDK 21. They refuse to place a key, whatever the list holds. */
  private static final Set<String> HARMLESS = Set.of("putFirst", "putLast");

  /** Each value equals a key, so that any argument can be one that the map holds. */
  private static final Map<Long, Object> ENTRIES = Map.of(1L, 1L, 2L, 2L, 3L, 3L);

  static Stream<Method> methods() {
    return Stream.of(ConcurrentSkipListMap.class.getMethods())
        .filter(method -> method.getDeclaringClass() != Object.class)
        .filter(method -> !Modifier.isStatic(method.getModifiers()));
  }

  private static Object argument(Class<?> type, Map<Long, Object> seen) {
    Map<Class<?>, Object> arguments =
        Map.of(
            Object.class,
            2L,
            boolean.class,
            true,
            Map.class,
            Map.of(9L, "put"),
            Function.class,
            (Function<Object, Object>) key -> "computed",
            BiFunction.class,
            (BiFunction<Object, Object, Object>) (one, other) -> one + "+" + other,
            BiConsumer.class,
            (BiConsumer<Long, Object>) seen::put);
    return arguments.get(type);
  }

  /** What the method returned or threw, and what it passed to an action. */
  private static String call(Method method, Map<Long, Object> map) throws IllegalAccessException {
    Map<Long, Object> seen = new TreeMap<>();
    Object[] arguments =
        Stream.of(method.getParameterTypes()).map(type -> argument(type, seen)).toArray();
    if (method.getName().equals("equals")) {
      arguments[0] = ENTRIES;
    }
    try {
      Object result = method.invoke(map, arguments);
      return (result instanceof Comparator<?> ? "a comparator" : result) + " " + seen;
    } catch (InvocationTargetException e) {
      return e.getCause().getClass().getName();
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyPublicMethodActsOnTheTrieAsOnASkipList(Method method) throws Exception {
    var expected = new ConcurrentSkipListMap<Long, Object>(Comparator.reverseOrder());
    expected.putAll(ENTRIES);
    var trie = new ConcurrentLong2ObjectTrieMap<>(expected);
    assertThat(call(method, trie.asSkipListMap())).isEqualTo(call(method, expected));
    assertThat(trie).hasToString(expected.toString());
  }

  @Test
  void noPublicMethodReachesTheEmptySuperclassAndAnyPackageCanCallThem() throws Exception {
    for (Object view :
        List.of(
            ConcurrentLong2ObjectTrieMap.newSkipListMap(),
            ConcurrentInt2ObjectTrieMap.newSkipListMap())) {
      List<String> inherited = new ArrayList<>();
      for (Method method : MethodHandles.publicLookup().accessClass(view.getClass()).getMethods()) {
        assertThat(method.getDeclaringClass()).isPublic();
        if (method.getDeclaringClass() == ConcurrentSkipListMap.class && !method.isBridge()) {
          inherited.add(method.getName());
        }
      }
      assertThat(inherited).isSubsetOf(HARMLESS);
    }
  }

  @Test
  void aCloneIsIndependentAndWritable() {
    var trie = new ConcurrentLong2ObjectTrieMap<>(ENTRIES);
    for (var view : List.of(trie.snapshot().asSkipListMap(), trie.asSkipListMap())) {
      ConcurrentSkipListMap<Long, Object> clone = view.clone();
      clone.remove(2L);
      assertThat(clone).hasSameClassAs(view).hasToString("{1=1, 3=3}");
      assertThat(view).isEqualTo(ENTRIES);
    }
  }

  @Test
  void theJdkCopiesAndComparesIt() {
    ConcurrentSkipListMap<Long, Object> view = ConcurrentLong2ObjectTrieMap.newSkipListMap(ENTRIES);
    assertThat(new ConcurrentSkipListMap<>(view))
        .isEqualTo(view)
        .hasSameHashCodeAs(view)
        .hasSize(3);
  }

  @Test
  void theFactoriesInferTheValueTypeAndFollowTheConstructors() {
    ConcurrentSkipListMap<Long, String> natural = ConcurrentLong2ObjectTrieMap.newSkipListMap();
    ConcurrentSkipListMap<Long, String> unsigned =
        ConcurrentLong2ObjectTrieMap.newSkipListMap(KeyOrder.UNSIGNED);
    ConcurrentSkipListMap<Long, String> reversed =
        ConcurrentLong2ObjectTrieMap.newSkipListMap(Comparator.reverseOrder());
    Stream.of(natural, unsigned, reversed)
        .forEach(map -> map.putAll(Map.of(-1L, "a", 0L, "b", 1L, "c")));
    Map<Long, String> asPlainMap = reversed;
    ConcurrentSkipListMap<Long, CharSequence> resorted =
        ConcurrentLong2ObjectTrieMap.newSkipListMap(asPlainMap);
    ConcurrentSkipListMap<Long, CharSequence> copy =
        ConcurrentLong2ObjectTrieMap.newSkipListMap(reversed);
    assertThat(List.of(natural.values(), unsigned.values(), resorted.values(), copy.values()))
        .hasToString("[[a, b, c], [b, c, a], [a, b, c], [c, b, a]]");
    SortedMap<Integer, String> byText = new TreeMap<>(Comparator.comparing(String::valueOf));
    assertThatThrownBy(() -> ConcurrentInt2ObjectTrieMap.newSkipListMap(byText))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
