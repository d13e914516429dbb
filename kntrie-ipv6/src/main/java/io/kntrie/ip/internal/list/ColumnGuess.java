package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.IpRange;
import io.kntrie.ip.internal.list.Splitter.Split;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A guess at the roles of a table's columns, from its header and its first rows. */
final class ColumnGuess {
  private final List<TableRow> rows = new ArrayList<>();
  private final List<String> header;
  private boolean isSpaced;

  /** The row with the most prefixes and addresses, with the roles that hold for whole columns. */
  private final List<Cell> model;

  ColumnGuess(List<Split> sample, List<String> header) {
    this.header = header;
    for (Split split : sample) {
      TableRow row = new TableRow(split.cells(), header, 0);
      row.link(
          split.cells().stream().map(Notation::resemblesAddress).toList().indexOf(true), split);
      List<String> texts = row.cells.stream().map(c -> c.isUsed ? "" : c.spelling()).toList();
      rows.add(new TableRow(texts, header, 0));
      isSpaced |= split.separator() == Splitter.SPACES && texts.size() > 1;
    }
    TableRow richest = Collections.max(rows, Comparator.comparingLong(ColumnGuess::richness));
    List<String> texts = new ArrayList<>();
    boolean isShort = rows.stream().anyMatch(row -> row.cells.size() > richest.cells.size());
    int width = Math.max(richest.cells.size() + (isShort ? 1 : 0), header.size());
    for (int column = 0; column < width; column++) {
      String other = values(column).filter(text -> !text.isEmpty()).findFirst().orElse("");
      texts.add(richest.text(column).isEmpty() ? other : richest.text(column));
    }
    model = new TableRow(texts, header, 0).cells;
    Cell first = null;
    for (Cell cell : model) {
      assignRole(cell, first == null ? cell : first);
      first = first == null && cell.isCandidate() ? cell : first;
    }
    Networks.pair(model);
  }

  private Stream<String> values(int column) {
    return rows.stream().map(row -> row.text(column));
  }

  private static long richness(TableRow row) {
    Stream<Cell> addresses = row.cells.stream().filter(c -> Notation.resemblesAddress(c.text));
    return addresses.mapToLong(cell -> cell.isWide() ? row.cells.size() : 1).sum();
  }

  /** Two numbers, with at most their first prefix after them, which later rows may leave out. */
  static boolean isDecimalRange(List<String> cells) {
    if (cells.size() < 2 || !Notation.isNumber(cells.get(0)) || !Notation.isNumber(cells.get(1))) {
      return false;
    }
    IpPrefix third = cells.size() < 3 ? null : IpPrefix.tryParse(cells.get(2)).orElse(null);
    boolean repeats = third != null && cells.get(0).equals("" + third.address().toBigInteger());
    return repeats || cells.stream().noneMatch(Notation::resemblesAddress);
  }

  /** {@code first} is the first cell up to this one that may be the network. */
  private void assignRole(Cell cell, Cell first) {
    int column = cell.position;
    Term term = cell.term();
    long count = values(column).filter(Notation::resemblesAddress).count();
    boolean isCommon = 2 * count >= rows.size() || !term.isVague();
    boolean isRoute = column == 0 && cell.text.equals(Cell.DEFAULT);
    cell.isAddress = isRoute || (isCommon && Notation.resemblesAddress(cell.text));
    String before = header.isEmpty() ? Cell.textAt(model, column - 1) : "";
    String name = Term.of(before).role.isHost() ? before : cell.name;
    cell.role = Term.roleOf(name, cell.text, cell.isAddress);
    cell.key = String.valueOf(column + 1);

    int start = first.position;
    if (column < start + 2) {
      boolean isStray = column > start && header.isEmpty() && count < rows.size() && !cell.isWide();
      cell.role = isStray && cell.isAddress ? Role.HOST : cell.role;
      return;
    }
    boolean isSparse = count < rows.size() && (2 * count <= rows.size() || cell.surrounds(first));
    boolean isRemark = isSparse || Keyword.REMARK.is(before) || before.matches(";|\\(.*");
    // After an address and its end or mask, the same as a prefix adds nothing.
    boolean repeats = cell.text.startsWith(first.text + "/") && model.get(start + 1).isAddress;
    Predicate<TableRow> fits =
        row -> Notation.fitsAsLength(row.text(start), row.text(column).replace("/", ""));
    if (term.isVague() && Notation.isNetmask(cell.text) && count == rows.size()) {
      cell.role = hasEnds(start) ? Role.FIELD : Role.MASK;
    } else if (Notation.isSlashedLength(cell.text) && rows.stream().allMatch(fits)) {
      cell.role = Role.MASK;
    } else if (repeats || (cell.role == Role.ADDRESS && term.isVague() && start == 0 && isRemark)) {
      cell.role = Role.FIELD;
    } else if (cell.role == Role.LENGTH && !rows.stream().allMatch(fits)) {
      cell.role = Role.FIELD; // It counts bytes or the like.
    }
  }

  /** By the columns' numbers. Rivals all become addresses, so that their first row is refused. */
  Map<String, Role> roles(@Nullable String wanted) {
    int picked = wanted == null ? -1 : Headings.columnOf(wanted, header);
    if (wanted != null && (picked < 0 || picked >= model.size())) {
      return Map.of(wanted.toLowerCase(Locale.ROOT), Role.NETWORK); // The parser names the cause.
    }
    Map<String, Role> roles = new TreeMap<>(Comparator.comparingInt(Integer::parseInt));
    for (Cell cell : model) {
      if (cell.isAddress) {
        roles.put(cell.key, cell.role.isPartner() ? Role.FIELD : cell.roleAside());
      } else if (rows.stream().allMatch(row -> isAction(row, cell.position))) {
        roles.put(cell.key, Role.ACTION);
      }
    }
    List<Cell> candidates = picked < 0 ? candidates() : List.of(model.get(picked));
    List<Cell> best = Networks.best(candidates, roles.containsValue(Role.ACTION));
    boolean areBare = best.size() > 1 && best.stream().noneMatch(Cell::isWide);
    Cell head = (areBare || best.isEmpty() ? candidates : best).get(0);
    Cell partner = partnerOf(head, picked >= 0);
    Role kind = partner == null ? Role.SCORE : partner.role;
    boolean isList = model.size() > 2 && candidates.size() == model.size() && header.isEmpty();
    if (best.size() > 1 && (!areBare || kind == Role.SCORE || (isList && kind == Role.END))) {
      best.forEach(rival -> roles.put(rival.key, Role.ADDRESS));
      return new LinkedHashMap<>(roles);
    } else if (partner != null) {
      roles.put(partner.key, kind);
    } else if (header.isEmpty() && picked < 0) {
      roles.remove(String.valueOf(head.position + 2), Role.HOST); // It is one only after a prefix.
    }
    roles.put(head.key, kind == Role.END || kind == Role.COUNT ? Role.START : Role.NETWORK);
    return new LinkedHashMap<>(roles);
  }

  private static boolean isAction(TableRow row, int column) {
    boolean rules = Verdict.ofCode(row.text(column)).rules();
    return rules && row.cells.stream().noneMatch(cell -> Keyword.COMPANY.is(cell.text));
  }

  /** Failing any, a column of decimals or an empty one by its name; then names, then hosts. */
  private List<Cell> candidates() {
    List<String> first = rows.get(0).cells.stream().map(cell -> cell.text).toList();
    boolean repeats = isDecimalRange(first) && first.stream().anyMatch(Notation::resemblesAddress);
    List<Predicate<Cell>> choices =
        List.of(
            cell -> repeats ? cell.position == 0 : cell.isCandidate(),
            cell -> cell.term().role == Role.START && Notation.isNumber(cell.text),
            cell -> cell.term() == Term.NETWORK,
            cell -> cell.isAddress && !cell.role.isHost(),
            cell -> cell.isAddress || cell.term().namesAddress());
    Stream<List<Cell>> found = choices.stream().map(test -> model.stream().filter(test).toList());
    return found.filter(cells -> !cells.isEmpty()).findFirst().orElse(model.subList(0, 1));
  }

  /** What goes with a column's bare addresses, even if the model has a prefix there; or null. */
  private @Nullable Cell partnerOf(Cell head, boolean isPicked) {
    Cell next = head.position + 1 < model.size() ? model.get(head.position + 1) : null;
    if (head.partner != null || next == null) {
      return head.partner;
    } else if (!head.isAddress) {
      Cell last = model.stream().filter(c -> c.term().role == Role.END).findFirst().orElse(next);
      last.role = Role.END;
      // Small numbers, as of ports, would all lie in 0.0.0.0/8.
      boolean areLarge = values(last.position).anyMatch(text -> text.matches("\\d{8,}"));
      return Notation.isNumber(head.text) && (areLarge || last.term().role == Role.END)
          ? last
          : null;
    }
    for (Cell cell : head.isWide() && head.isCandidate() ? model : List.<Cell>of()) {
      boolean isMask = cell.role == Role.MASK || cell.role == Role.LENGTH;
      if (isMask || (cell.role.isPartner() && head.role == Role.START)) {
        return cell;
      }
    }
    Role role = roleAfter(head, next, isPicked);
    next.role = role == null ? next.role : role;
    return role == null ? null : next;
  }

  /** What the values after a column's bare addresses are, where no name says; null if unclear. */
  private @Nullable Role roleAfter(Cell head, Cell next, boolean isPicked) {
    int at = head.position;
    List<TableRow> bare = new ArrayList<>(rows);
    bare.removeIf(row -> !Notation.resemblesAddress(row.text(at)) || row.cells.get(at).isWide());
    List<TableRow> pairs = new ArrayList<>(bare);
    pairs.removeIf(row -> !Notation.resemblesAddress(row.text(at + 1)));
    Term own = head.term();
    String top = isSpaced || bare.isEmpty() ? "0" : bare.get(0).text(at + 1);
    boolean startsWithText =
        !top.matches("\\d+(\\.0+)?")
            && !Notation.resemblesAddress(top)
            && bare.get(0).cells.size() > at + 1;
    if (next.term() == Term.MASK || Notation.isSlashedLength(next.text)) {
      return Role.MASK;
    } else if (!pairs.isEmpty() && !startsWithText) {
      String first = pairs.get(0).text(at);
      String second = pairs.get(0).text(at + 1);
      boolean hasMasks = own == Term.NETWORK || values(at + 1).anyMatch(Notation::isShortNetmask);
      boolean isDefault = hasMasks && first.equals("0.0.0.0") && second.equals(first);
      boolean isHost = next.term().role.isHost();
      boolean endsAtHost = own.role != Role.START && (isHost || next.term().namesAddress());
      boolean areHosts = own.namesAddress() || own.role.isHost() || endsAtHost;
      boolean isBroadcast = next.name.toLowerCase(Locale.ROOT).contains("broadcast");
      if (!isHost && (isDefault || Notation.isMaskOf(first, second))) {
        return Role.MASK;
      }
      boolean mustAlign = isPicked || areHosts;
      return (isBroadcast || !areHosts) && (mustAlign ? hasEnds(at) : areRanges(pairs, at))
          ? Role.END
          : null;
    }
    // Block lists put a score here. Taken for a length, it would turn a host into a huge network.
    bare.removeIf(row -> !row.text(at + 1).matches(isSpaced ? "\\d+" : "\\d+(\\.0+)?"));
    Predicate<TableRow> fits = row -> Notation.fitsAsLength(row.text(at), row.text(at + 1));
    if (bare.isEmpty() || !(header.isEmpty() || own == Term.NETWORK)) {
      return null;
    }
    long lengths = bare.stream().filter(fits).count();
    boolean areLengths = fits.test(bare.get(0)) || 2 * lengths > bare.size();
    return !areLengths ? Role.SCORE : startsWithText ? null : Role.LENGTH;
  }

  private boolean hasEnds(int at) {
    return rows.stream().allMatch(row -> Notation.areAlignedEnds(row.text(at), row.text(at + 1)));
  }

  /**
   * Tells ranges from pairs of hosts. Most ranges are whole blocks. Others lie within a /16 or /48,
   * stand early in their row, and do not overlap.
   */
  private boolean areRanges(List<TableRow> pairs, int at) {
    int aligned = 0;
    TreeMap<IpAddress, IpAddress> ends = new TreeMap<>();
    for (TableRow row : pairs) {
      aligned += Notation.areAlignedEnds(row.text(at), row.text(at + 1)) ? 1 : 0;
      IpRange range = Notation.tryRange(row.text(at), row.text(at + 1));
      var below = range == null ? null : ends.floorEntry(range.last());
      if (range != null
          && (below == null || below.getValue().compareTo(range.first()) < 0)
          && IpPrefix.of(range.first(), range.first().isV4() ? 16 : 48).contains(range.last())) {
        ends.put(range.first(), range.last());
      }
    }
    boolean isEnough = header.isEmpty() || pairs.size() > 1 || model.get(at).role == Role.START;
    return 2 * aligned >= pairs.size() || (at < 3 && ends.size() >= 0.9 * pairs.size() && isEnough);
  }
}
