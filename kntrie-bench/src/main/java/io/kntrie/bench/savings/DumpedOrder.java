package io.kntrie.bench.savings;

import static io.kntrie.bench.hprof.ObjectGraph.NONE;

import io.kntrie.KeyOrder;
import io.kntrie.bench.hprof.ObjectGraph;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises in a dump, by their classes, the comparators that a trie's constructors accept. */
final class DumpedOrder {
  private static final String FASTUTIL = "it\\.unimi\\.dsi\\.fastutil\\.\\w+\\.\\w+Comparators\\$";

  /** Programs often hold a copy of Guava under other package names. */
  private static final String GUAVA = ".*\\.collect\\.";

  private static final Pattern NATURAL =
      anyOf(
          "java\\.util\\.Comparators\\$NaturalOrderComparator",
          FASTUTIL + "NaturalImplicitComparator",
          GUAVA + "NaturalOrdering");
  private static final Pattern REVERSE =
      anyOf(
          "java\\.util\\.Collections\\$ReverseComparator",
          FASTUTIL + "OppositeImplicitComparator",
          GUAVA + "ReverseNaturalOrdering");
  private static final Pattern REVERSING =
      anyOf(
          "java\\.util\\.Collections\\$ReverseComparator2",
          FASTUTIL + "OppositeComparator",
          GUAVA + "ReverseOrdering");
  private static final Pattern FORWARDING = anyOf(GUAVA + "ComparatorOrdering");
  private static final Pattern UNSIGNED = anyOf("io\\.kntrie\\.Unsigned(Long|Int)Order");

  /** No accepted comparator is wrapped more often. */
  private static final int MAX_LAYERS = 4;

  private DumpedOrder() {}

  private static Pattern anyOf(String... names) {
    return Pattern.compile(String.join("|", names));
  }

  /** The order of a comparator, which is natural for none; null if a trie refuses it. */
  static @Nullable KeyOrder of(ObjectGraph graph, long comparator) {
    if (comparator == NONE) {
      return KeyOrder.SIGNED;
    }
    boolean reversed = false;
    long layer = comparator;
    for (int depth = 0; depth < MAX_LAYERS && layer != NONE; depth++) {
      String name = graph.classOf(layer).name();
      reversed ^= REVERSE.matcher(name).matches() || REVERSING.matcher(name).matches();
      if (NATURAL.matcher(name).matches() || REVERSE.matcher(name).matches()) {
        return reversed ? KeyOrder.SIGNED_DESCENDING : KeyOrder.SIGNED;
      } else if (UNSIGNED.matcher(name).matches()) {
        reversed ^= graph.number(layer, "ordinal") != 0;
        return reversed ? KeyOrder.UNSIGNED_DESCENDING : KeyOrder.UNSIGNED;
      } else if (!REVERSING.matcher(name).matches() && !FORWARDING.matcher(name).matches()) {
        return null;
      }
      // Each of the wrappers has one field, for the comparator within.
      var fields = graph.classOf(layer).references();
      layer = fields.isEmpty() ? NONE : graph.reference(layer, fields.get(0));
    }
    return null;
  }
}
