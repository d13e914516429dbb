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
record Holder(String field, Source source, int depth, String wrapper, @Nullable DumpClass set) {
  /** From the most telling to the least. */
  enum Source {
    FIELD,
    VARIABLE,
    JDK
  }

  static final Holder STACK = new Holder("(local variables)", Source.VARIABLE, 0, "", null);

  /** Recursive data, such as parsed JSON, would otherwise have a row for each of its levels. */
  private static final int MAX_DEPTH = 3;

  private static final Pattern JDK_CLASS = Pattern.compile("(java|jdk|sun)\\..*");

  static Holder of(String owner, String field) {
    // The JVM shows some tables of its own as static fields with such names.
    if (JDK_CLASS.matcher(owner).matches() || field.startsWith("<")) {
      return new Holder("(the JDK)", Source.JDK, 0, "", null);
    }
    int lambda = owner.indexOf("$$Lambda");
    if (lambda >= 0) {
      String name = owner.substring(0, lambda) + " (captured by a lambda)";
      return new Holder(name, Source.VARIABLE, 0, "", null);
    }
    Source source = field.startsWith("val$") ? Source.VARIABLE : Source.FIELD;
    return new Holder(owner + "." + field, source, 0, "", null);
  }

  /** The holder of what this one's map contains. */
  Holder inMap() {
    return new Holder(field, source, Math.min(depth + 1, MAX_DEPTH), "", null);
  }

  /** For any other container, whose nodes and arrays cannot be told from its contents. */
  Holder inContainer() {
    return new Holder(field, source, Math.max(depth, 1), "", null);
  }

  Holder inWrapper(String name) {
    return new Holder(field, source, depth, wrapper.isEmpty() ? name : wrapper, null);
  }

  Holder inSet(DumpClass type) {
    return new Holder(field, source, depth, wrapper, type);
  }

  /** A field that has the map itself is closer than one that has an unmodifiable view of it. */
  boolean isCloserThan(Holder other) {
    if (source != other.source) {
      return source.compareTo(other.source) < 0;
    }
    return depth == other.depth
        ? wrapper.isEmpty() && !other.wrapper.isEmpty()
        : depth < other.depth;
  }

  /** Such as {@code shop.Orders.byDay[]} for the maps within that field's array or collection. */
  String name() {
    return field + "[]".repeat(depth);
  }
}
