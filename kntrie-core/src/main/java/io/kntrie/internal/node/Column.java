package io.kntrie.internal.node;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * A leaf's values as one untyped array, so that node code is not multiplied by value type. It is an
 * {@code Object[]}, the narrowest signed integer array that holds the numbers, {@link Offsets}, or
 * null in a set. A value travels as a number and an object, of which a column uses at most one.
 */
final class Column {
  /** Numbers that lie close together, such as times, as their distances from an origin. */
  private static final class Offsets {
    /** Its header and its two fields, as under compressed references. */
    static final int BYTES = 24;

    final long origin;
    final Object distances;

    Offsets(long origin, Object distances) {
      this.origin = origin;
      this.distances = distances;
    }
  }

  private Column() {}

  /** The narrowest column of a kind that holds {@code number}. */
  static @Nullable Object create(ValueKind kind, long number, int capacity) {
    if (kind == ValueKind.OBJECTS) {
      return new Object[capacity];
    }
    return kind == ValueKind.NUMBERS ? create(Spread.widthOf(number), capacity) : null;
  }

  static @Nullable Object object(@Nullable Object column, int slot) {
    return objects(column)[slot];
  }

  private static @Nullable Object[] objects(@Nullable Object column) {
    return (Object[]) requireNonNull(column);
  }

  static long number(@Nullable Object column, int slot) {
    return column instanceof Offsets offsets
        ? offsets.origin + element(offsets.distances, slot)
        : element(column, slot);
  }

  private static long element(@Nullable Object column, int slot) {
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
    } else if (column instanceof Offsets offsets) {
      set(offsets.distances, slot, number - offsets.origin, null);
    }
  }

  /** Lets go of the objects in slots that have become free. */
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
    if (column instanceof Offsets offsets) {
      return holds(offsets.distances, number - offsets.origin);
    } else if (number == (byte) number) {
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
    if (count == 0) {
      return;
    }
    // With the type known, the JIT calls the copy routine for references directly.
    if (column instanceof Object[] objects) {
      System.arraycopy(objects, from, objects, to, count);
    } else if (column instanceof Offsets offsets) {
      move(offsets.distances, from, to, count);
    } else if (column != null) {
      System.arraycopy(column, from, column, to, count);
    }
  }

  /** Copies into a column that is wide enough. */
  static void copy(@Nullable Object source, int from, @Nullable Object target, int to, int count) {
    if (source == null || target == null) {
      return;
    }
    if (source instanceof Object[] objects) { // With the type known, the JIT needs no general stub.
      System.arraycopy(objects, from, objects(target), to, count);
    } else if (source.getClass() == target.getClass() && !(source instanceof Offsets)) {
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
    } else if (column instanceof Offsets offsets) {
      Object distances = resized(offsets.distances, from, count, to, capacity);
      return new Offsets(offsets.origin, requireNonNull(distances));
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
    Object narrowed = create(Spread.of(longs, from, count).plainWidth(), capacity);
    copy(longs, from, narrowed, to, count);
    return narrowed;
  }

  /** As {@link #narrowed}, without free slots, and as offsets if those take fewer bytes. */
  static @Nullable Object packed(@Nullable Object column, int from, int count) {
    if (!(column instanceof long[])) {
      return resized(column, from, count, 0, count);
    }
    Spread spread = Spread.of(column, from, count);
    Object packed =
        (spread.plainWidth() - spread.offsetWidth()) * count > Offsets.BYTES
            ? new Offsets(spread.middle(), create(spread.offsetWidth(), count))
            : create(spread.plainWidth(), count);
    copy(column, from, packed, 0, count);
    return packed;
  }

  /** A plain array of the same values that also holds {@code number}, which the column does not. */
  static Object widened(@Nullable Object column, long number) {
    Object source = requireNonNull(column);
    int width = Spread.widthOf(number);
    if (column instanceof Offsets offsets) {
      long[] numbers = new long[Array.getLength(offsets.distances)];
      copy(column, 0, numbers, 0, numbers.length); // read once, since other threads may store
      width = Math.max(width, Spread.of(numbers, 0, numbers.length).plainWidth());
      source = numbers;
    }
    int capacity = Array.getLength(source);
    Object widened = create(width, capacity);
    copy(source, 0, widened, 0, capacity);
    return widened;
  }

  private static Object create(int width, int capacity) {
    return switch (width) {
      case Byte.BYTES -> new byte[capacity];
      case Short.BYTES -> new short[capacity];
      case Integer.BYTES -> new int[capacity];
      default -> new long[capacity];
    };
  }

  static long bytes(@Nullable Object column) {
    return HeapSize.of(column)
        + (column instanceof Offsets offsets ? HeapSize.of(offsets.distances) : 0);
  }
}
