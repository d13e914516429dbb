package io.kntrie.bench.savings;

import io.kntrie.bench.hprof.DumpClass;
import org.jspecify.annotations.Nullable;

/** The JDK's maps that a trie can replace. Each of the JDK's sets is a shell around one of them. */
enum MapFamily {
  TREE("java.util.TreeMap"),
  SKIP_LIST("java.util.concurrent.ConcurrentSkipListMap"),
  HASH("java.util.HashMap"),
  CONCURRENT_HASH("java.util.concurrent.ConcurrentHashMap");

  private final String className;

  MapFamily(String className) {
    this.className = className;
  }

  /** The family of a class or of one of its superclasses. */
  static @Nullable MapFamily of(DumpClass type) {
    for (DumpClass level = type; level != null; level = level.parent()) {
      for (MapFamily family : values()) {
        if (family.className.equals(level.name())) {
          return family;
        }
      }
    }
    return null;
  }

  boolean isConcurrent() {
    return this == SKIP_LIST || this == CONCURRENT_HASH;
  }

  boolean isSorted() {
    return this == TREE || this == SKIP_LIST;
  }
}
