package io.kntrie.ip.internal.list;

import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the partner that is spelled out right after an address, in a statement or a table's row.
 */
final class Phrases {
  private Phrases() {}

  /**
   * Links the address at an index with the end after a dash or the mask after a slash.
   *
   * @param isTyped whether the next cell is a mask or an end if it looks like one
   */
  static void link(List<Cell> cells, int index, boolean isTable, boolean isTyped) {
    Cell head = cells.get(index);
    String first = head.text;
    String next = Cell.textAt(cells, index + 1);
    String third = Cell.textAt(cells, index + 2);
    boolean isBare = Notation.isBare(first);
    boolean isDash =
        (next.length() == 1 && Notation.dashIn(next) == 0)
            || (next.equals("to") && (isTable || index == 0 || isRange(cells, index)));
    // A range of prefixes, or one with half an end, is linked too, so that it is not read in part.
    if (isDash && Notation.resemblesAddress(third) && !cells.get(index + 2).follows(">")) {
      join(cells, index, isBare || isTyped ? 2 : 0, Role.END);
    } else if (!isBare || (next.isEmpty() && third.isEmpty())) {
      return;
    } else if (isDash && isTable && isTyped && Notation.isNumber(third)) {
      join(cells, index, 2, Role.END);
    } else if (next.equals("/") || (isTable && (next.equals("mask") || next.equals("netmask")))) {
      join(cells, index, third.isEmpty() ? 0 : 2, Role.MASK);
    } else if (Notation.isSlashedLength(next)) {
      join(cells, index, 1, Role.MASK);
    } else if (isTyped) {
      int distance = next.isEmpty() ? 2 : 1; // after two tabs
      linkByValue(cells, index, distance, isTable);
    }
  }

  private static void linkByValue(List<Cell> cells, int index, int distance, boolean isTable) {
    String first = cells.get(index).text;
    Cell next = cells.get(index + distance);
    boolean isZero = first.equals("0.0.0.0");
    boolean isMask = Notation.isMaskOf(first, next.text) || (isZero && next.text.equals(first));
    boolean isRange = isRange(cells, index) && next.isAddress && !next.isWide();
    if (isMask && (next.joint.isEmpty() || Notation.isNetmask(next.text) || isZero)) {
      join(cells, index, distance, Role.MASK);
    } else if (isTable ? Notation.areAlignedEnds(first, next.text) : isRange) {
      join(cells, index, distance, Role.END);
    } else if (isZero && next.text.equals("255.255.255.255")) {
      join(cells, index, distance, Role.END); // As a wildcard mask or as an end, that is all.
    }
  }

  /** Whether a word such as "pool" stands before an address, with at most a name between. */
  private static boolean isRange(List<Cell> cells, int index) {
    boolean isNamed =
        index > 1 && !cells.get(index - 1).isAddress && cells.get(index).joint.isEmpty();
    return Stream.of(1, isNamed ? 2 : 1)
        .anyMatch(back -> Keyword.RANGE.is(Cell.textAt(cells, index - back)));
  }

  private static void join(List<Cell> cells, int index, int distance, Role role) {
    if (distance > 0) {
      cells.subList(index + 1, index + distance + 1).forEach(cell -> cell.isUsed = true);
      cells.get(index + distance).role = role;
      cells.get(index).partner = cells.get(index + distance);
    }
  }
}
