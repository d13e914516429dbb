package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Frameworks see a raw {@code Map}, and may offer a map of primitives any object. */
class ForeignValuesTest {
  static Stream<MapKind<?, ?>> primitiveKinds() {
    return MapKind.all().stream().filter(kind -> !kind.allowsNull());
  }

  private static List<Consumer<Map<Object, Object>>> waysIn(
      Object present, Object last, Object absent, Object good, Object bad) {
    Map<Object, Object> goodThenBad = new LinkedHashMap<>();
    goodThenBad.put(present, good);
    goodThenBad.put(absent, bad);
    return List.of(
        map -> map.put(present, bad),
        map -> map.put(absent, bad),
        map -> map.putIfAbsent(absent, bad),
        map -> map.putAll(goodThenBad),
        map -> map.replace(present, bad),
        map -> map.replace(present, map.get(present), bad),
        map -> map.replaceAll((key, value) -> key.equals(last) ? bad : good),
        map -> map.computeIfAbsent(absent, key -> bad),
        map -> map.computeIfPresent(present, (key, value) -> bad),
        map -> map.compute(absent, (key, value) -> bad),
        map -> map.merge(absent, bad, (old, given) -> old),
        map -> map.merge(present, good, (old, given) -> bad),
        map -> map.entrySet().iterator().next().setValue(bad));
  }

  @SuppressWarnings("unchecked")
  private static Map<Object, Object> raw(Map<?, ?> map) {
    return (Map<Object, Object>) map;
  }

  @ParameterizedTest
  @MethodSource("primitiveKinds")
  <K extends Number & Comparable<K>, V> void anotherClassIsRefusedAndNothingChanges(
      MapKind<K, V> kind) {
    Map<K, V> entries = Map.of(kind.key(1), kind.value(4), kind.key(2), kind.value(8));
    for (Object bad : List.of(5, 5_000_000_000L, 0.5, 0.5f, (short) 5, "5")) {
      if (bad.getClass() == kind.value(0).getClass()) {
        continue;
      }
      var map = kind.create(KeyOrder.SIGNED);
      assertThatThrownBy(() -> raw(map).putAll(Map.of(kind.key(1), bad)))
          .isInstanceOf(ClassCastException.class);
      assertThat(map.size()).isZero();
      map.putAll(entries);
      for (Map<K, V> view : List.of(map, map.asTreeMap(), map.descendingMap())) {
        for (var way : waysIn(kind.key(1), kind.key(2), kind.key(3), kind.value(12), bad)) {
          assertThatThrownBy(() -> way.accept(raw(view))).isInstanceOf(ClassCastException.class);
          assertThat(view).isEqualTo(entries);
        }
      }
    }
  }
}
