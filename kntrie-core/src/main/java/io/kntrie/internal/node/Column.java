package io.kntrie.internal.node;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * A leaf's values as one untyped array, so that node code is not multiplied by value type. It is an
 * {@code Object[]}, the narrowest signed integer array that holds the numbers, or null in a set. A
 * value travels as a number and an object, of which a column uses at most one.
 */
final class Column {
  private Column() {}

  /** The narrowest column of a kind that holds {@code number}. */
  static @Nullable Object create(ValueKind kind, long number, int capacity) {
    if (kind == ValueKind.OBJECTS) {
      return new Object[capacity];
    }
    return kind == ValueKind.NUMBERS ? createFor(number, capacity) : null;
  }

  static @Nullable Object object(@Nullable Object column, int slot) {
    return objects(column)[slot];
  }

  static @Nullable Object[] objects(@Nullable Object column) {
    return (Object[]) requireNonNull(column);
  }

  static long number(@Nullable Object column, int slot) {
    if (column instanceof byte[] bytes) {
      return bytes[slot];
    } else if (column instanceof int[] ints) {
      return ints[slot];
    } else if (column instanceof long[] longs) {
      return longs[slot];
    }
    return ((short[]) requireNonNull(column))[slot];
  }

  /** Stores a value that the column {@link #holds}. */
  static void set(@Nullable Object column, int slot, long number, @Nullable Object object) {
    if (column instanceof Object[] objects) {
      store(objects, slot, object);
    } else if (column instanceof long[] longs) {
      longs[slot] = number;
    } else if (column instanceof byte[] bytes) {
      bytes[slot] = (byte) number;
    } else if (column instanceof int[] ints) {
      ints[slot] = (int) number;
    } else if (column instanceof short[] shorts) {
      shorts[slot] = (short) number;
    }
  }

  /** Lets go of the object in a slot that has become free. */
  static void clear(@Nullable Object column, int slot) {
    if (column instanceof Object[] objects) {
      store(objects, slot, null);
    }
  }

  static void clear(@Nullable Object column, int from, int to) {
    if (column instanceof Object[] objects) {
      for (char slot = (char) from; slot < to; slot++) {
        store(objects, slot, null);
      }
    }
  }

  /** A pattern variable cannot say that its elements may be null; a parameter can. */
  private static void store(@Nullable Object[] objects, int slot, @Nullable Object object) {
    objects[slot] = object;
  }

  static boolean holds(@Nullable Object column, long number) {
    if (number == (byte) number) {
      return true;
    } else if (column instanceof short[]) {
      return number == (short) number;
    } else if (column instanceof int[]) {
      return number == (int) number;
    }
    return !(column instanceof byte[]);
  }

  /** Whether it holds every value, and so is never replaced by a wider one. */
  static boolean isWidest(@Nullable Object column) {
    return column instanceof Object[] || column instanceof long[];
  }

  static void move(@Nullable Object column, int from, int to, int count) {
    // With the type known, the JIT calls the copy routine for references directly.
    if (column instanceof Object[] objects) {
      if (count == 1) {
        objects[to] = objects[from];
      } else {
        System.arraycopy(objects, from, objects, to, count);
      }
    } else if (column != null) {
      System.arraycopy(column, from, column, to, count);
    }
  }

  /** Copies into a column that is wide enough. */
  static void copy(@Nullable Object source, int from, @Nullable Object target, int to, int count) {
    if (source == null || target == null) {
      return;
    }
    if (source.getClass() == target.getClass()) {
      System.arraycopy(source, from, target, to, count);
    } else {
      for (int i = 0; i < count; i++) {
        set(target, to + i, number(source, from + i), null);
      }
    }
  }

  /** A new column of the same type, with {@code count} values moved to {@code to}. */
  static @Nullable Object resized(
      @Nullable Object column, int from, int count, int to, int capacity) {
    if (column instanceof Object[] objects) { // With the type known, the JIT needs no reflection.
      Object[] resized = new Object[capacity];
      System.arraycopy(objects, from, resized, to, count);
      return resized;
    } else if (column == null) {
      return null;
    }
    Object resized = Array.newInstance(column.getClass().getComponentType(), capacity);
    System.arraycopy(column, from, resized, to, count);
    return resized;
  }

  /** As {@link #resized}, in the narrowest type that holds those values. */
  static @Nullable Object narrowed(
      @Nullable Object column, int from, int count, int to, int capacity) {
    if (!(column instanceof long[] longs)) {
      return resized(column, from, count, to, capacity);
    }
    long magnitudes = 0;
    for (int i = from; i < from + count; i++) {
      magnitudes |= longs[i] ^ (longs[i] >> 63); // a negative number needs its complement's width
    }
    Object narrowed = createFor(magnitudes, capacity);
    copy(longs, from, narrowed, to, count);
    return narrowed;
  }

  /** A copy that also holds {@code number}, which the column does not. */
  static Object widened(@Nullable Object column, long number) {
    int capacity = Array.getLength(requireNonNull(column));
    Object widened = createFor(number, capacity);
    copy(column, 0, widened, 0, capacity);
    return widened;
  }

  private static Object createFor(long number, int capacity) {
    if (number == (byte) number) {
      return new byte[capacity];
    } else if (number == (short) number) {
      return new short[capacity];
    }
    return number == (int) number ? new int[capacity] : new long[capacity];
  }
}
