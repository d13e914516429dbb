package io.kntrie.ip.internal.prefix;

import io.kntrie.Long2ObjectTrieMap;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Answers most IPv4 addresses of a large stage without a search. For each /16 it has the value of
 * the longest route of at most that length, and {@link Marks} that tell where longer ones lie. It
 * says exactly what the stage's routes say, after removals too.
 *
 * <p>The routes of /17 to /19 are a twentieth of a real table, but have half the addresses of all
 * its longer ones. So it has their values too, unless it is trimmed.
 *
 * <p>There is a row for each /8, and one more for the routes of /8 and shorter. So an edit writes
 * at most 256 values, and copies only its own row after a snapshot.
 */
final class DirectTable implements LongBinaryOperator {
  /** From this many routes on, it costs under 10 bytes each. It goes again at a quarter of them. */
  static final int MIN_ROUTES = 1 << 16;

  private static final Stretch V4 = Stretch.V4;

  /** The prefix length of a row. Half a cell's length gives as many rows as each has cells. */
  private static final int ROW_LENGTH = 8;

  private static final int CELL_LENGTH = Marks.WORD_LENGTH;
  private static final int CELLS = 1 << ROW_LENGTH;

  /** Below every key in their signed order, so it has no floor, and ends a search. */
  private static final long NOWHERE = -1;

  private final @Nullable Object owner;

  // Rows are shared, among themselves while they are empty and with snapshots, until they are
  // owned.

  private final int[][] marks;

  /**
   * The values of each group of middle routes, in arrays that never change; null to ask the routes.
   */
  private final Object[] @Nullable [][] middles;

  /** The last row is that of the shortest routes, and has a value for each /8. */
  private final Object[][] values;

  private final boolean[] ownsMarks = new boolean[CELLS];
  private final boolean[] ownsValues = new boolean[CELLS + 1];

  /** As {@link Lengths#mask}. */
  private long lengths;

  private DirectTable(boolean isTrimmed, @Nullable Object owner) {
    this.owner = owner;
    marks = new int[CELLS][];
    middles = new Object[CELLS][][];
    values = new Object[CELLS + 1][];
    Object[][] noMiddles = new Object[CELLS / Marks.GROUP][];
    Arrays.fill(noMiddles, new Object[0]);
    Arrays.fill(middles, isTrimmed ? null : noMiddles);
    Arrays.fill(marks, new int[CELLS]);
    Arrays.fill(values, new Object[CELLS]);
  }

  private DirectTable(DirectTable source, @Nullable Object owner) {
    this.owner = owner;
    marks = source.marks.clone();
    middles = source.middles.clone();
    values = source.values.clone();
    lengths = source.lengths;
  }

  static DirectTable of(
      Long2ObjectTrieMap<Object> routes, long lengths, boolean isTrimmed, @Nullable Object token) {
    DirectTable table = new DirectTable(isTrimmed, token);
    table.lengths = lengths;
    // In their order, a route comes before those inside it, which then overwrite it.
    for (var cursor = routes.cursor(); cursor.next(); ) {
      long key = cursor.key();
      table.prepare(key, token);
      if (V4.lengthOf(key) > CELL_LENGTH) {
        table.mark(key, cursor.value(), routes);
      } else {
        Arrays.fill(
            table.values[rowOf(key)], cellOf(key), cellOf(key) + cellsOf(key), cursor.value());
      }
    }
    return table;
  }

  @Nullable Object match(int address, Long2ObjectTrieMap<Object> routes) {
    int row = address >>> 24;
    int cell = (address >>> 16) & (CELLS - 1);
    int word = marks[row][cell];
    if ((word & Marks.of(address, Marks.LEAF_LENGTH)) != 0) {
      Object longer = routes.searchFloor(V4.key(0, address, V4.end()), this);
      if (longer != null) {
        return longer;
      }
    }
    int path = word & Marks.pathOf(address);
    if (path != 0) {
      int mark = Integer.highestOneBit(path);
      Object[][] groups = middles[row];
      return groups != null
          ? groups[cell / Marks.GROUP][Marks.indexOf(marks[row], cell, mark)]
          : routes.get(V4.cut(V4.key(0, address, V4.end()), Marks.lengthOf(mark)));
    }
    Object value = valuesOf(row)[cell];
    return value != null ? value : valuesOf(CELLS)[row];
  }

  /** The type that the field cannot have, since NullAway misreads it in two dimensions. */
  private @Nullable Object[] valuesOf(int row) {
    return values[row];
  }

  /** As {@link Lengths#applyAsLong}, but within the probe's /20: the marks know the rest. */
  @Override
  public long applyAsLong(long probe, long floor) {
    int shared = V4.shared(probe, floor);
    if (V4.lengthOf(floor) <= shared) {
      return floor;
    }
    int length = Lengths.longestOf(lengths & ~(-2L << shared));
    return length >= Marks.LEAF_LENGTH ? V4.cut(probe, length) : NOWHERE;
  }

  private static int addressOf(long key) {
    return (int) Stretch.fieldOf(key);
  }

  private static int rowOf(long key) {
    return V4.lengthOf(key) <= ROW_LENGTH ? CELLS : addressOf(key) >>> 24;
  }

  private static int cellOf(long key) {
    return (addressOf(key) >>> (V4.lengthOf(key) <= ROW_LENGTH ? 24 : 16)) & (CELLS - 1);
  }

  /** How many cells of its row a route of /16 or shorter covers. */
  private static int cellsOf(long key) {
    return 1 << ((V4.lengthOf(key) <= ROW_LENGTH ? ROW_LENGTH : CELL_LENGTH) - V4.lengthOf(key));
  }

  /** This table or a copy, that {@link #update} may change for a route. */
  DirectTable prepare(long key, @Nullable Object token) {
    DirectTable table = owner == token ? this : new DirectTable(this, token);
    int row = rowOf(key);
    if (V4.lengthOf(key) > CELL_LENGTH && !table.ownsMarks[row]) {
      Object[][] groups = middles[row];
      table.middles[row] = groups == null ? null : groups.clone();
      table.marks[row] = marks[row].clone();
      table.ownsMarks[row] = true;
    } else if (V4.lengthOf(key) <= CELL_LENGTH && !table.ownsValues[row]) {
      table.values[row] = values[row].clone();
      table.ownsValues[row] = true;
    }
    return table;
  }

  /** Takes in that a route has been put, or removed if its value is null. */
  void update(
      long key, @Nullable Object value, Long2ObjectTrieMap<Object> routes, long newLengths) {
    lengths = newLengths;
    int length = V4.lengthOf(key);
    if (length > CELL_LENGTH) {
      mark(key, value, routes);
      return;
    }
    Object best = value;
    int shortest = length <= ROW_LENGTH ? 0 : ROW_LENGTH + 1;
    for (int shorter = length - 1; best == null && shorter >= shortest; shorter--) {
      best = routes.get(V4.cut(key, shorter));
    }
    refill(key, best, routes);
  }

  /** Writes the cells under a prefix, whose own value or that of the route around it is given. */
  private void refill(long key, @Nullable Object value, Long2ObjectTrieMap<Object> routes) {
    if (cellsOf(key) == 1) {
      @Nullable Object[] row = valuesOf(rowOf(key));
      row[cellOf(key)] = value;
      return;
    }
    int length = V4.lengthOf(key) + 1;
    for (long half : new long[] {V4.cut(key, length), V4.cut(V4.lastKeyUnder(key), length)}) {
      Object own = routes.get(half);
      refill(half, own != null ? own : value, routes);
    }
  }

  private void mark(long key, @Nullable Object value, Long2ObjectTrieMap<Object> routes) {
    int[] words = marks[rowOf(key)];
    int mark = Marks.of(addressOf(key), V4.lengthOf(key));
    if (V4.lengthOf(key) < Marks.LEAF_LENGTH) {
      markMiddle(rowOf(key), cellOf(key), mark, value);
    } else if (value != null) {
      words[cellOf(key)] |= mark;
    } else if (isEmptied(V4.cut(key, Marks.LEAF_LENGTH), routes)) {
      words[cellOf(key)] &= ~mark;
    }
  }

  private void markMiddle(int row, int cell, int mark, @Nullable Object value) {
    int before = marks[row][cell];
    marks[row][cell] = value == null ? before & ~mark : before | mark;
    Object[][] groups = middles[row];
    if (groups != null) {
      middles[row] = null; // If the heap runs out, the routes answer instead.
      int group = cell / Marks.GROUP;
      groups[group] =
          edited(groups[group], Marks.indexOf(marks[row], cell, mark), (before & mark) != 0, value);
      middles[row] = groups;
    }
  }

  private static boolean isEmptied(long leaf, Long2ObjectTrieMap<Object> routes) {
    return V4.shared(leaf, routes.ceilingKey(leaf, NOWHERE)) < Marks.LEAF_LENGTH;
  }

  /** A copy that has a value, or nothing for null, before an index or in place of it. */
  private static Object[] edited(
      Object[] group, int index, boolean replaces, @Nullable Object value) {
    int after = group.length - index - (replaces ? 1 : 0);
    Object[] copy = Arrays.copyOf(group, index + (value == null ? 0 : 1) + after);
    System.arraycopy(group, group.length - after, copy, copy.length - after, after);
    if (value != null) {
      copy[index] = value;
    }
    return copy;
  }
}
