package io.kntrie.ip.internal.list;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a row's cells, by their roles, into networks. All syntaxes share it. */
final class Networks {
  /** The first partners that are still free. A row of thousands must not take quadratic time. */
  private static final int MAX_TRIED = 32;

  private Networks() {}

  /** Gives each address its partner, wherever that stands. A start chooses first. */
  static void pair(List<Cell> row) {
    List<Cell> partners = new ArrayList<>(row);
    partners.removeIf(cell -> !cell.role.isPartner() || cell.isUsed || cell.isListed);
    if (partners.isEmpty()) {
      return;
    }
    // Beside a source and a destination, a length is a packet's.
    boolean isPacket = Cell.where(row, c -> c.isAddress && c.term() == Term.SIDE).size() > 1;
    partners.removeIf(cell -> isPacket && cell.term() == Term.LENGTH && !cell.isSettled);
    List<Cell> heads = new ArrayList<>(row);
    heads.removeIf(cell -> !cell.isCandidate() || cell.isListed || cell.partner != null);
    heads.sort(Comparator.comparingInt(cell -> isStart(cell) ? Integer.MIN_VALUE : -rank(cell)));
    for (Cell head : heads) {
      Comparator<Cell> byKind = Comparator.comparing(cell -> cell.role);
      head.partner =
          partners.stream()
              .limit(MAX_TRIED)
              .filter(partner -> completes(partner, head))
              .min(byKind.thenComparing(partner -> partner.position < head.position))
              .orElse(null);
      partners.subList(0, Math.min(partners.size(), MAX_TRIED)).remove(head.partner);
    }
  }

  private static boolean isStart(Cell cell) {
    return cell.role == Role.START || cell.term().role == Role.START;
  }

  private static boolean completes(Cell partner, Cell head) {
    if (head.isWide()) { // The ends of a range may carry their subnet's length.
      boolean isRange = Notation.isSingle(head.text) || partner.isWide();
      return partner.role == Role.END && partner.isAddress && isStart(head) && isRange;
    } else if (partner.role == Role.END) {
      return partner.isSettled || isStart(head) || Notation.areAlignedEnds(head.text, partner.text);
    }
    return partner.role != Role.COUNT || partner.isSettled || head.term() == Term.START;
  }

  /**
   * One network of each key that nothing outranks, arrays aside. A name outranks the notation, and
   * a prefix or a range outranks a bare address. Among bare addresses, only a name decides.
   */
  static List<Cell> best(List<Cell> candidates, boolean hasSides) {
    Map<String, Cell> byKey = new LinkedHashMap<>();
    for (Cell cell : candidates) {
      if (!cell.isListed) {
        byKey.merge(
            cell.key,
            cell,
            (first, later) -> first.isWide() ? first : later.isWide() ? later : first);
      }
    }
    List<Cell> heads = List.copyOf(byKey.values());
    if (heads.size() < 2 || Cell.all(heads, Cell::isSure)) {
      return heads;
    } else if (hasSides) { // A rule "from anywhere" is about its other side.
      return areRivals(heads) ? Cell.where(heads, cell -> !isAny(cell)) : heads;
    }
    int top = heads.stream().mapToInt(Networks::rank).max().orElseThrow();
    List<Cell> best = Cell.where(heads, cell -> rank(cell) == top);
    Cell first = heads.get(0);
    if (heads.stream().noneMatch(Cell::isWide)) {
      List<Cell> named = Cell.where(best, Networks::isNamed);
      best = named.isEmpty() ? heads : named;
    } else if (first.term().namesAddress() && Cell.all(best, c -> isAround(c, first))) {
      return List.of(first); // An "ip", and then the network that it was found to be in.
    }
    Cell leader = best.get(0);
    return Cell.where(best, cell -> cell == leader || isRival(cell, leader));
  }

  private static int rank(Cell cell) {
    if (cell.role == Role.NETWORK || (cell.role == Role.START && cell.partner != null)) {
      return 3;
    }
    return cell.term() == Term.QUALIFIED ? 2 : cell.term().namesAddress() || cell.isWide() ? 1 : 0;
  }

  private static boolean isNamed(Cell cell) {
    return cell.isSure() || cell.term() == Term.ADDRESS || cell.term().namesNetwork();
  }

  private static boolean isAround(Cell outer, Cell inner) {
    return outer == inner
        || (!outer.isSure() && !outer.term().namesAddress() && outer.surrounds(inner));
  }

  /** A bare address after a prefix is none, and neither is a range within it or the same again. */
  private static boolean isRival(Cell later, Cell leader) {
    boolean isWithin =
        leader.surrounds(later) && (later.role == Role.START || later.surrounds(leader));
    return later.isSure() || (!isWithin && (later.isWide() || !leader.isWide()));
  }

  static boolean isAny(Cell cell) {
    return cell.surrounds(new Cell("", cell.isV4() ? "0.0.0.0/0" : "::/0", 0));
  }

  /** Whether nothing says which is meant. One of each family is the same thing twice. */
  static boolean areRivals(List<Cell> best) {
    boolean areTwins = best.size() == 2 && best.get(0).isV4() != best.get(1).isV4();
    return best.size() > 1 && !areTwins && !Cell.all(best, Cell::isSure);
  }

  /** The candidates that are listed with the best, or in arrays. */
  static List<Cell> withTheirLists(List<Cell> best, List<Cell> candidates) {
    Set<String> keys = best.stream().map(cell -> cell.key).collect(Collectors.toSet());
    return Cell.where(candidates, cell -> cell.isListed || keys.contains(cell.key));
  }
}
