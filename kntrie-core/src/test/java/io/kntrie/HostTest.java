package io.kntrie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a host does to any class. The build also runs it with the oldest fastutil that is supported,
 * and without Kryo and Jackson.
 */
class HostTest {
  @ParameterizedTest
  @MethodSource("io.kntrie.SerializationTest#samplesAndTrees")
  void reflectionResolvesEverySignature(Object sample) {
    List<Object> objects = new ArrayList<>(List.of(sample));
    if (sample instanceof Map<?, ?> map) {
      objects.addAll(List.of(map.entrySet(), map.values(), map.entrySet().iterator().next()));
    }
    for (Object object : objects) {
      for (Class<?> type = object.getClass(); type != Object.class; type = type.getSuperclass()) {
        assertThat(type.getDeclaredMethods())
            .allMatch(method -> !method.toGenericString().isEmpty());
        assertThat(type.getDeclaredFields()).doesNotContainNull();
        assertThat(type.getDeclaredConstructors()).isNotEmpty();
        assertThat(type.getDeclaredClasses()).doesNotContainNull();
        assertThat(type.getAnnotations()).doesNotContainNull();
      }
    }
  }

  @Test
  void fastutilsLoopsRun() {
    var map = new Long2DoubleTrieMap(new long[] {2, 1}, new double[] {0.5, 1.5});
    List<String> seen = new ArrayList<>();
    Long2DoubleMaps.fastForEach(
        map,
        entry -> seen.add(entry.getLongKey() + "=" + entry.setValue((double) entry.getLongKey())));
    assertThat(seen).containsExactly("1=1.5", "2=0.5");
    assertThat(map.values().doubleStream().sum()).isEqualTo(3);
  }

  @Test
  void theBuildLeavesOutWhatItNames() {
    for (String name : System.getProperty("absent.classes", "no.Such").split(",", -1)) {
      assertThatThrownBy(() -> Class.forName(name.strip()))
          .isInstanceOf(ClassNotFoundException.class);
    }
  }
}
