package io.kntrie.bench.savings;

import io.kntrie.bench.hprof.ObjectSizes;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jol.util.ObjectUtils;

/** Weighs tries that are built in this JVM as the dumped JVM would lay them out. */
final class TrieScale {
  /** Sizes at which a trie has no leaf, a small one, and several large ones. */
  private static final int[] PROBE_SIZES = {0, 1, 3, 5000};

  private record Blueprint(long bytes, List<Field> references) {}

  private final Replacement replacement;
  private final ObjectSizes sizes;
  private final Map<Class<?>, Blueprint> blueprints = new HashMap<>();

  /** What two tries of this kind share, such as their one value, costs neither of them a byte. */
  private final Set<Object> constants = Collections.newSetFromMap(new IdentityHashMap<>());

  TrieScale(Replacement replacement, ObjectSizes sizes) {
    this.replacement = replacement;
    this.sizes = sizes;
    for (int size : PROBE_SIZES) {
      long[] keys = LongStream.range(0, size).map(index -> index * index).toArray();
      Set<Object> shared = partsOf(replacement.build(keys));
      shared.retainAll(partsOf(replacement.build(keys)));
      constants.addAll(shared);
    }
  }

  /** The bytes of a trie that is given these keys in this order, without its values. */
  long bytesOf(long[] keys) {
    long bytes = 0;
    for (Object part : partsOf(replacement.build(keys))) {
      Class<?> element = part.getClass().getComponentType();
      bytes +=
          element == null
              ? blueprintOf(part.getClass()).bytes()
              : sizes.ofArray(Array.getLength(part), widthOf(element));
    }
    return bytes;
  }

  private Set<Object> partsOf(Object trie) {
    Set<Object> parts = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>();
    for (add(trie, parts, pending); !pending.isEmpty(); ) {
      Object part = pending.pop();
      if (part instanceof Object[] elements) {
        for (Object element : elements) {
          add(element, parts, pending);
        }
      } else {
        for (Field field : blueprintOf(part.getClass()).references()) {
          add(ObjectUtils.value(part, field), parts, pending);
        }
      }
    }
    return parts;
  }

  private void add(@Nullable Object part, Set<Object> parts, Deque<Object> pending) {
    if (part != null && !(part instanceof Class) && !constants.contains(part) && parts.add(part)) {
      pending.push(part);
    }
  }

  private Blueprint blueprintOf(Class<?> type) {
    return blueprints.computeIfAbsent(type, this::draw);
  }

  private Blueprint draw(Class<?> type) {
    int primitiveBytes = 0;
    List<Field> references = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) {
          continue;
        }
        if (field.getType().isPrimitive()) {
          primitiveBytes += widthOf(field.getType());
        } else {
          references.add(field);
        }
      }
    }
    return new Blueprint(sizes.ofInstance(primitiveBytes, references.size()), references);
  }

  private int widthOf(Class<?> type) {
    return switch (type.getName()) {
      case "boolean", "byte" -> 1;
      case "char", "short" -> 2;
      case "int", "float" -> 4;
      case "long", "double" -> 8;
      default -> sizes.reference();
    };
  }
}
