package io.kntrie.bench.savings;

import io.kntrie.bench.hprof.DumpClass;
import io.kntrie.bench.hprof.DumpClass.Member;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Tells the fields of a program, which hold maps, from those of collections, which pass them on.
 */
final class FieldStep {
  private static final String KEY_SET_VIEW = "java.util.concurrent.ConcurrentHashMap$KeySetView";

  private static final Set<String> MAPS_OF_SETS =
      Set.of(
          "java.util.TreeSet.m",
          "java.util.HashSet.map",
          "java.util.concurrent.ConcurrentSkipListSet.m");

  /** The class's name, with a small first letter, is that of the method that makes it. */
  private static final Pattern COLLECTIONS_WRAPPER =
      Pattern.compile(
          "java\\.util\\.Collections\\$(Synchronized|Unmodifiable|Checked)(Map|Collection)\\.[mc]");

  private static final Pattern PLAIN_WRAPPER =
      Pattern.compile(
          "java\\.util\\.(Optional|concurrent\\.atomic\\.AtomicReference)\\.value"
              + "|java\\.lang\\.ref\\.Reference\\.referent");

  /** Guava's multimaps and the like make their own maps, so those are not the program's to swap. */
  private static final Pattern CONTAINER =
      Pattern.compile(
          "java\\.util\\.(concurrent\\.(atomic\\.)?)?[^.]+|java\\.lang\\.ref\\..*"
              + "|io\\.kntrie\\.([^.]+|(internal|ip)\\..*)"
              + "|com\\.google\\.common\\.(collect|cache)\\.(?!.*(Multi|Table|Range)).*"
              + "|(com\\.github\\.benmanes\\.caffeine|it\\.unimi\\.dsi\\.fastutil"
              + "|org\\.eclipse\\.collections|scala\\.collection|kotlin\\.collections)\\..*");

  private FieldStep() {}

  /** From the holder of an instance of this class to that of the object in this field of it. */
  static UnaryOperator<MapHolder> through(DumpClass type, Member field) {
    String name = field.owner() + "." + field.name();
    if (MAPS_OF_SETS.contains(name) || (isKeySetView(type) && field.name().equals("map"))) {
      return holder -> holder.inSet(type);
    }
    String wrapper = wrapperName(type, name);
    if (!wrapper.isEmpty()) {
      return holder -> holder.inWrapper(wrapper);
    } else if (CONTAINER.matcher(field.owner()).matches()) {
      return MapFamily.of(type) == null ? MapHolder::inContainer : MapHolder::inMap;
    }
    MapHolder own = MapHolder.of(field.owner(), field.name());
    return holder -> own;
  }

  static boolean isKeySetView(DumpClass type) {
    return type.name().equals(KEY_SET_VIEW);
  }

  private static String wrapperName(DumpClass type, String field) {

    String name = simpleName(type);
    if (COLLECTIONS_WRAPPER.matcher(field).matches() && !name.endsWith("List") && !name.isEmpty()) {
      return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    } else if (field.equals("java.util.Collections$SetFromMap.m")) {
      return "newSetFromMap";
    }
    return PLAIN_WRAPPER.matcher(field).matches() ? name : "";
  }

  /** Without the package, and without the outer class unless the inner one has no name. */
  static String simpleName(DumpClass type) {
    return type.name().replaceFirst(".*\\.", "").replaceFirst(".*\\$(?=\\D)", "");
  }
}
