package io.kntrie.bench.savings;

import io.kntrie.bench.hprof.DumpClass;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The field through which a program reaches an object, and what lies between the two.
 *
 * @param field the class and the field's name
 * @param depth how many arrays and collections lie between
 * @param wrapper the outermost wrapper after the last of those, or nothing
 * @param set the class of the set whose contents the object is
 */
record MapHolder(String field, Anchor anchor, int depth, String wrapper, @Nullable DumpClass set) {
  /** From the most telling to the least. */
  enum Anchor {
    FIELD,
    VARIABLE,
    JDK
  }

  static final MapHolder STACK = new MapHolder("(local variables)", Anchor.VARIABLE, 0, "", null);

  /** Recursive data, such as parsed JSON, would otherwise have a row for each of its levels. */
  private static final int MAX_DEPTH = 3;

  private static final Pattern JDK_CLASS = Pattern.compile("(java|jdk|sun)\\..*");

  static MapHolder of(String owner, String field) {
    // The JVM shows some tables of its own as static fields with such names.
    if (JDK_CLASS.matcher(owner).matches() || field.startsWith("<")) {
      return new MapHolder("(the JDK)", Anchor.JDK, 0, "", null);
    }
    int lambda = owner.indexOf("$$Lambda");
    if (lambda >= 0) {
      String name = owner.substring(0, lambda) + " (captured by a lambda)";
      return new MapHolder(name, Anchor.VARIABLE, 0, "", null);
    }
    Anchor anchor = field.startsWith("val$") ? Anchor.VARIABLE : Anchor.FIELD;
    return new MapHolder(owner + "." + field, anchor, 0, "", null);
  }

  /** The holder of what this one's map contains. */
  MapHolder inMap() {
    return new MapHolder(field, anchor, Math.min(depth + 1, MAX_DEPTH), "", null);
  }

  /** For any other container, whose nodes and arrays cannot be told from its contents. */
  MapHolder inContainer() {
    return new MapHolder(field, anchor, Math.max(depth, 1), "", null);
  }

  MapHolder inWrapper(String name) {
    return new MapHolder(field, anchor, depth, wrapper.isEmpty() ? name : wrapper, null);
  }

  MapHolder inSet(DumpClass type) {
    return new MapHolder(field, anchor, depth, wrapper, type);
  }

  /** A field that has the map itself is closer than one that has an unmodifiable view of it. */
  boolean isCloserThan(MapHolder other) {
    if (anchor != other.anchor) {
      return anchor.compareTo(other.anchor) < 0;
    }
    return depth == other.depth
        ? wrapper.isEmpty() && !other.wrapper.isEmpty()
        : depth < other.depth;
  }

  /** Whether this is a field itself. Variables and containers hold maps of unrelated types. */
  boolean isOneField() {
    return anchor == Anchor.FIELD && depth == 0;
  }

  /** Such as {@code shop.Orders.byDay[]} for the maps within that field's array or collection. */
  String name() {
    return field + "[]".repeat(depth);
  }
}
