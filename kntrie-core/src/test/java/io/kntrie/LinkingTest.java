package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What compiled programs rely on, and japicmp cannot check. */
class LinkingTest {
  @ParameterizedTest
  @MethodSource("io.kntrie.MapKind#all")
  <K extends Number & Comparable<K>, V> void thePrimitiveForEachLinksByTheMapsOwnClass(
      MapKind<K, V> kind) throws Throwable {
    Map<K, V> map = kind.create(KeyOrder.SIGNED);
    map.put(kind.key(1), kind.value(8));
    String family = kind.key(0) instanceof Long ? "longs." : "ints.";
    String types = kind.toString().replace("2", "").replace("TrieMap", "");
    Class<?> consumer = Class.forName("it.unimi.dsi.fastutil." + family + types + "BiConsumer");
    List<Object> seen = new ArrayList<>();
    Object action =
        Proxy.newProxyInstance(
            consumer.getClassLoader(),
            new Class<?>[] {consumer},
            (proxy, method, arguments) -> seen.addAll(List.of(arguments)));
    MethodHandles.publicLookup()
        .findVirtual(map.getClass(), "forEach", MethodType.methodType(void.class, consumer))
        .invoke(map, action);
    assertThat(seen).containsExactly(kind.key(1), kind.value(8));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        AbstractTrieMap.class,
        AbstractNavigableTrieMap.class,
        LongKeyedMap.class,
        IntKeyedMap.class,
        AbstractTrieSet.class
      })
  void noProgramCanExtendABaseClass(Class<?> base) {
    assertThat(base.getDeclaredConstructors())
        .allMatch(maker -> (maker.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0);
  }
}
