package io.kntrie.layers;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Calls go one way, through all three modules. */
class LayersTest {
  private static final String IP_VALUES = "ip\\.(IpAddress|IpPrefix|IpRange|RangeSerializers)";

  /** From the top down. A class may use its own package within its layer, and any layer below. */
  private static final List<Pattern> LAYERS =
      Stream.of(
              // kntrie-bench
              "cli\\.\\w+",
              "cli\\.(ip|footprint)\\..*",
              "cli\\.console\\..*",
              "bench\\.savings\\..*",
              "bench\\.hprof\\..*",
              "bench\\.suite\\..*",
              "bench\\.(sizes|ranges)\\..*",
              "bench\\.jmh\\..*",
              "bench\\.(caches|calls|maps|heap)\\..*",
              "bench\\.keys\\..*",
              "bench\\.(routes|text)\\..*",
              // kntrie-ipv6
              "ip\\.(?!(IpAddress|IpPrefix|IpRange|RangeSerializers|IpListEntry|IpListException|IpCacheRemovalListener|ValueCodec|BuiltInCodecs)$)\\w+",
              "ip\\.internal\\.cache\\..*",
              "ip\\.internal\\.(list|table|prefix)\\..*",
              "ip\\.internal\\.mmdb\\..*",
              "ip\\.(IpListEntry|IpListException|IpCacheRemovalListener|ValueCodec|BuiltInCodecs)",
              IP_VALUES,
              "ip\\.internal\\.(text|file)\\..*",
              "ip\\.internal\\.bits\\..*",
              // kntrie-core
              "\\w+|(kryo|serial)\\..*",
              "internal\\.view\\..*",
              "internal\\.concurrent\\..*",
              "internal\\.trie\\..*",
              "internal\\.node\\..*",
              "internal\\.bits\\..*")
          .map(Pattern::compile)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("io.kntrie");

  private static String nameOf(JavaClass type) {
    return type.getBaseComponentType()
        .getName()
        .replaceFirst("^io\\.kntrie\\.", "")
        .replaceFirst("\\$.*", "");
  }

  private static int layerOf(JavaClass type) {
    String name = nameOf(type);
    return IntStream.range(0, LAYERS.size())
        .filter(layer -> LAYERS.get(layer).matcher(name).matches())
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is in no layer"));
  }

  private static Stream<Dependency> dependencies() {
    return CLASSES.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(
            each ->
                each.getTargetClass().getBaseComponentType().getName().startsWith("io.kntrie."));
  }

  @Test
  void noDependencyRunsUpwardsOrSideways() {
    assertThat(dependencies().map(each -> layerOf(each.getOriginClass())).distinct())
        .hasSizeGreaterThan(20);
    assertThat(dependencies().filter(LayersTest::breaksLayers).map(Dependency::getDescription))
        .isEmpty();
  }

  private static boolean breaksLayers(Dependency dependency) {
    JavaClass from = dependency.getOriginClass();
    JavaClass to = dependency.getTargetClass().getBaseComponentType();
    boolean isCoreApi = nameOf(from).matches("\\w+|(kryo|serial)\\..*");
    return layerOf(to) < layerOf(from)
        || (layerOf(to) == layerOf(from)
            && !isCoreApi
            && !to.getPackageName().equals(from.getPackageName()));
  }

  @Test
  void theIpClassesUseOnlyTheCoresPublicApi() {
    assertThat(
            dependencies()
                .filter(
                    each ->
                        nameOf(each.getOriginClass()).startsWith("ip.")
                            && nameOf(each.getTargetClass()).startsWith("internal.")))
        .isEmpty();
  }

  /** Each class of the list reader can be given a rank above all those that it uses. */
  @Test
  void theListReaderHasNoCycles() {
    Map<String, Set<String>> uses = new TreeMap<>();
    dependencies()
        .filter(
            each ->
                Stream.of(each.getOriginClass(), each.getTargetClass())
                    .allMatch(type -> nameOf(type).startsWith("ip.internal.list.")))
        .filter(each -> !nameOf(each.getOriginClass()).equals(nameOf(each.getTargetClass())))
        .forEach(
            each ->
                uses.computeIfAbsent(nameOf(each.getOriginClass()), name -> new TreeSet<>())
                    .add(nameOf(each.getTargetClass())));
    assertThat(uses).hasSizeGreaterThan(20);
    for (int round = uses.size(); round > 0; round--) {
      uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
    }
    assertThat(uses).isEmpty();
  }
}
