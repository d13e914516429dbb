package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;

import io.kntrie.internal.node.Structure;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The primitive methods of all eight maps, called by reflection so that none is left out. */
class PrimitiveApiTest {
  private final SplittableRandom random = new SplittableRandom(7);

  @ParameterizedTest
  @MethodSource("io.kntrie.MapKind#all")
  void keyedMethodsFollowFastutil(MapKind<?, ?> kind) throws Exception {
    var trie = kind.create(KeyOrder.SIGNED);
    Class<?> keyType = primitiveOf(kind.key(0));
    String name =
        "it.unimi.dsi.fastutil." + keyType + "s." + kind.toString().replace("TrieMap", "");
    Map<?, ?> peer =
        (Map<?, ?>)
            Class.forName(name + "AVLTreeMap").asSubclass(Map.class).getConstructor().newInstance();
    Class<?> api = Class.forName(name + "SortedMap");
    for (Object map : List.of(trie, peer)) {
      api.getMethod("defaultReturnValue", primitiveOf(kind.value(0))).invoke(map, kind.value(-7));
    }
    List<Method> methods =
        Arrays.stream(api.getMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()))
            .filter(
                method ->
                    method.getParameterCount() > 0 && method.getParameterTypes()[0] == keyType)
            .filter(method -> !method.getName().matches("defaultReturnValue|containsValue"))
            .sorted(Comparator.comparing(Method::toString))
            .toList();
    assertThat(methods).hasSizeGreaterThan(15);
    for (int i = 0; i < 20_000; i++) {
      Method method = methods.get(random.nextInt(methods.size()));
      Object[] arguments = argumentsFor(method, kind);
      Outcome.assertSame(method, call(method, peer, arguments), call(method, trie, arguments));
    }
    assertThat(new ArrayList<Object>(trie.entrySet()))
        .isEqualTo(new ArrayList<Object>(peer.entrySet()));
    Structure.check(trie.view.trie());
  }

  @ParameterizedTest
  @MethodSource("io.kntrie.MapKind#all")
  <K extends Number & Comparable<K>, V> void neighboursAgreeWithTheBoxedOnes(MapKind<K, V> kind)
      throws Exception {
    for (KeyOrder order : KeyOrder.values()) {
      NavigableMap<K, V> whole = kind.create(order);
      for (long key : KeyShape.RIBS.distinct(3000)) {
        whole.put(kind.key(key - 500), kind.value(key));
      }
      for (NavigableMap<K, V> map :
          List.of(whole, whole.descendingMap().headMap(kind.key(100), false))) {
        checkNeighbour(kind, map, "lower", map::lowerEntry);
        checkNeighbour(kind, map, "floor", map::floorEntry);
        checkNeighbour(kind, map, "ceiling", map::ceilingEntry);
        checkNeighbour(kind, map, "higher", map::higherEntry);
      }
    }
  }

  private <K extends Number & Comparable<K>, V> void checkNeighbour(
      MapKind<K, V> kind, NavigableMap<K, V> map, String side, Function<K, Map.Entry<K, V>> boxed)
      throws Exception {
    Class<?> type = primitiveOf(kind.key(0));
    Object absent = map.getClass().getMethod("defaultReturnValue").invoke(map);
    K none = kind.key(-42);
    Object keys = map.keySet();
    for (int i = 0; i < 200; i++) {
      K key = kind.key(random.nextLong() >> random.nextInt(64));
      Map.Entry<K, V> entry = boxed.apply(key);
      assertThat(map.getClass().getMethod(side + "Key", type, type).invoke(map, key, none))
          .isEqualTo(entry == null ? none : entry.getKey())
          .isEqualTo(keys.getClass().getMethod(side, type, type).invoke(keys, key, none));
      assertThat(map.getClass().getMethod(side + "Value", type).invoke(map, key))
          .isEqualTo(entry == null ? absent : entry.getValue());
    }
  }

  private static Class<?> primitiveOf(Object sample) {
    return Map.<Class<?>, Class<?>>of(
            Long.class, long.class, Integer.class, int.class, Double.class, double.class)
        .getOrDefault(sample.getClass(), Object.class);
  }

  private Object[] argumentsFor(Method method, MapKind<?, ?> kind) {
    Class<?>[] types = method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      if (i == 0 || method.getName().equals("subMap")) {
        arguments[i] = kind.key(random.nextInt(-20, 20));
      } else {
        arguments[i] =
            types[i].isInterface() ? callback(types[i], kind) : anyValue(kind, kind.allowsNull());
      }
    }
    return arguments;
  }

  /** Few values, the default return value among them, so that comparisons often match. */
  private Object anyValue(MapKind<?, ?> kind, boolean orNull) {
    return orNull && random.nextInt(4) == 0 ? null : kind.value(random.nextInt(-7, -3));
  }

  private Object callback(Class<?> type, MapKind<?, ?> kind) {
    Object value = anyValue(kind, false);
    boolean declines = random.nextInt(3) == 0;
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("containsKey")) {
            return !declines;
          }
          return declines && !method.getReturnType().isPrimitive() ? null : value;
        };
    return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, handler);
  }

  private static Callable<Object> call(Method method, Object target, Object[] arguments) {
    return () -> {
      try {
        Object result = method.invoke(target, arguments);
        return result instanceof Map<?, ?> view ? new ArrayList<>(view.keySet()) : result;
      } catch (InvocationTargetException e) {
        return e.getCause().getClass();
      }
    };
  }
}
