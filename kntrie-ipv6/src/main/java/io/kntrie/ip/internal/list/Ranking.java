package io.kntrie.ip.internal.list;

import io.kntrie.ip.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the networks in a row of any kind of list, and tells which of them the row is about. */
final class Ranking {
  /** Those that may have a partner, in the order in which they choose. */
  private static final List<Role> HEADS =
      List.of(Role.FIRST, Role.NETWORK, Role.QUALIFIED_NETWORK, Role.ADDRESS, Role.OTHER);

  /** The better kind of partner comes first. */
  private static final List<Role> PARTNERS = List.of(Role.LAST, Role.MASK, Role.LENGTH, Role.COUNT);

  private Ranking() {}

  /** Each address of a row, with the cell that belongs to it by its name, wherever that stands. */
  static List<Network> networksOf(List<Cell> row) {
    List<Cell> heads = new ArrayList<>();
    List<Cell> partners = new ArrayList<>();
    for (Cell cell : row) {
      Role role = partnerRole(cell);
      if (role != null) {
        partners.add(cell.as(role));
      } else if (cell.isAddress()) {
        heads.add(cell.role() == Role.MASK ? cell.as(Role.NETWORK) : cell); // as under "IP/Mask"
      }
    }
    if (heads.size() == 1 && partners.isEmpty()) {
      return List.of(new Network(heads.get(0), null));
    }
    heads.sort(
        Comparator.comparingInt(
            head -> Math.floorMod(HEADS.indexOf(head.role()), Role.values().length)));
    List<Network> networks = new ArrayList<>();
    for (Cell head : heads) {
      networks.add(new Network(head, takePartner(head, partners)));
    }
    partners.stream()
        .filter(left -> left.role() == Role.LAST)
        .forEach(end -> networks.add(new Network(end, null)));
    networks.sort(Comparator.comparingInt(network -> network.cell().position()));
    return networks;
  }

  /** What a cell would be to an address beside it; null if nothing. */
  static @Nullable Role partnerRole(Cell cell) {
    String text = cell.text();
    return switch (cell.role()) {
      case LAST -> cell.isAddress() && Notation.isBare(text) ? Role.LAST : null;
      case MASK ->
          text.isEmpty() || (cell.isAddress() && !Notation.mayBeMask(text)) ? null : Role.MASK;
      case COUNT -> Notation.isNumber(text) ? Role.COUNT : null;
      case LENGTH, NETWORK -> {
        if (text.startsWith("/") && Notation.isNumber(text.substring(1))) {
          yield Role.MASK;
        }
        boolean mayBeLength =
            cell.role() == Role.LENGTH
                || cell.name().equalsIgnoreCase("prefix")
                || cell.name().equalsIgnoreCase("cidr");
        if (mayBeLength
            && !cell.isAddress()
            && Notation.isNumber(Notation.withoutZeroFraction(text))) {
          yield Role.LENGTH;
        }
        yield Notation.isNetmask(text) && !text.equals("255.255.255.255") ? Role.MASK : null;
      }
      default -> null;
    };
  }

  private static @Nullable Cell takePartner(Cell head, List<Cell> partners) {
    if (partners.isEmpty() || !HEADS.contains(head.role()) || new Network(head, null).isWide()) {
      return null;
    }
    boolean mayCount = head.role() == Role.FIRST && !head.name().equalsIgnoreCase("from");
    Cell best =
        partners.stream()
            .filter(
                partner ->
                    partner.role() != Role.LAST
                        || head.role() == Role.FIRST
                        || Notation.areAlignedEnds(head.text(), partner.text()))
            .filter(partner -> mayCount || partner.role() != Role.COUNT)
            .min(
                Comparator.<Cell>comparingInt(partner -> PARTNERS.indexOf(partner.role()))
                    .thenComparing(partner -> partner.position() < head.position()))
            .orElse(null);
    partners.remove(best);
    return best;
  }

  /**
   * The networks that nothing outranks; more than one are rivals. A name outranks the notation, a
   * prefix or a range outranks a bare address, and anything outranks a host.
   */
  static List<Network> best(List<Network> networks) {
    if (networks.size() < 2) {
      return networks;
    }
    int top = networks.stream().mapToInt(Ranking::rank).max().orElseThrow();
    List<Network> best = networks.stream().filter(network -> rank(network) == top).toList();
    Network first =
        networks.stream().filter(network -> !network.isHost()).findFirst().orElse(best.get(0));
    if (first.cell().role() == Role.ADDRESS
        && best.stream().allMatch(other -> surrounds(other, first))) {
      return List.of(first); // An "ip", and then the network that it was found to be in.
    }
    Network leader = best.get(0);
    return best.stream().filter(other -> other.equals(leader) || isRival(other, leader)).toList();
  }

  private static int rank(Network network) {
    if (network.isHost()) {
      return 0;
    }
    return switch (network.cell().role()) {
      case NETWORK -> 4;
      case FIRST -> network.isWide() ? 4 : 1;
      case QUALIFIED_NETWORK -> 3;
      case ADDRESS -> 2;
      default -> network.isWide() ? 2 : 1;
    };
  }

  private static boolean surrounds(Network outer, Network inner) {
    return outer.equals(inner)
        || (outer.cell().role() != Role.ADDRESS
            && outer.start().flatMap(around -> inner.start().map(around::contains)).orElse(false));
  }

  /**
   * A later one is none if it is a bare address after a prefix, a range within it, or the same
   * again.
   */
  private static boolean isRival(Network later, Network leader) {
    boolean repeats = later.start().isPresent() && later.start().equals(leader.start());
    boolean isPool = later.cell().role() == Role.FIRST && surrounds(leader, later);
    return !repeats && !isPool && (later.isWide() || !leader.isWide());
  }

  /** The cause of a refusal, which names the rivals and the way out. */
  static String rivalry(List<Network> rivals) {
    return rivalry(rivals, "row");
  }

  static String rivalry(List<Network> rivals, String place) {
    return rivals.stream()
            .limit(4)
            .map(
                rival ->
                    Quoting.quote(rival.cell().text())
                        + " (column "
                        + Quoting.quote(rival.cell().label())
                        + ")")
            .collect(Collectors.joining(" and "))
        + " are several networks in one "
        + place
        + "; choose one with "
        + Selection.COLUMN_OPTION
        + ", or all with --column '*'";
  }
}
