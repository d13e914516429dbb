package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.list.Selection.Condition;
import io.kntrie.ip.internal.mmdb.Fields;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Filters rows, makes entries of their networks, and accounts for every other address. */
final class Intake implements ListRow.Taker {
  /** The most default routes that wait for the other routes to show their family. */
  private static final int MAX_DEFAULTS = 10_000;

  private static final IpPrefix ALL_V4 = IpPrefix.parse("0.0.0.0/0");
  private static final IpPrefix ALL_V6 = IpPrefix.parse("::/0");

  private final Dialect dialect;
  private final Selection selection;
  private final Sink sink;
  private final Advice advice;
  final Rules rules;
  private final List<Condition> unseen;
  private final List<IpListEntry> defaults = new ArrayList<>();
  private boolean hasV4;
  private boolean hasV6;
  boolean hasNetworks;
  boolean hasFiltered;

  Intake(Dialect dialect, Selection selection, Sink sink) {
    this.dialect = dialect;
    this.selection = selection;
    this.sink = sink;
    advice = new Advice(dialect, sink);
    rules = new Rules(selection, sink);
    unseen = new ArrayList<>(selection.conditions());
    unseen.removeIf(condition -> condition.name().isEmpty());
  }

  @Override
  public boolean take(ListRow row) throws IpListException {
    List<Cell> candidates = row.candidates();
    Predicate<Cell> passes = candidates.isEmpty() ? cell -> true : filterOf(row);
    boolean showsHeader = !unseen.isEmpty() && dialect.options().containsKey("header");
    if (showsHeader && !candidates.isEmpty() && row.fields().names().size() <= row.cells.size()) {
      requireNames(row.cells.get(0).line);
    }
    if (selection.filters() && !candidates.isEmpty() && candidates.stream().noneMatch(passes)) {
      hasFiltered = true;
      row.cells.forEach(cell -> sink.leftOut("filtered", cell.spelling(), cell.line));
      return true;
    }
    List<Cell> chosen = candidates;
    try {
      row.check();
      if (candidates.size() > 1) {
        List<Cell> best = Networks.best(candidates, row.hasSides);
        advice.refuseRivals(best);
        chosen = Networks.withTheirLists(best, candidates);
      }
      advice.refuseDoubts(row.cells);
    } catch (IllegalArgumentException e) {
      badLine(row.cells, e.getMessage());
      return true;
    }
    take(row, selection.filters() ? Cell.where(chosen, passes) : chosen);
    for (Cell cell : row.cells) {
      if (!cell.isUsed) {
        String role = cell.isCandidate() && !passes.test(cell) ? "filtered" : "" + cell.roleAside();
        sink.leftOut(role, cell.spelling(), cell.line);
      }
    }
    return !chosen.isEmpty();
  }

  /** A network passes by the words of its row, and by its own name and verdict. */
  Predicate<Cell> filterOf(ListRow row) {
    if (!selection.filters()) {
      return cell -> true;
    }
    List<Cell> words = new ArrayList<>(row.context());
    row.cells.stream().filter(cell -> !cell.isListed || !cell.isAddress).forEach(words::add);
    unseen.removeIf(condition -> Cell.any(words, condition::isAbout));

    Predicate<List<String>> passes = selection.filterOf(words);
    return cell -> {
      Verdict verdict = row.verdictOn(cell);
      return passes.test(verdict == null ? List.of() : List.of(cell.name, verdict.word()));
    };
  }

  private void take(ListRow row, List<Cell> networks) throws IpListException {
    if (networks.isEmpty()) {
      return;
    }
    hasNetworks = true;
    for (Cell network : networks) {
      network.isUsed = true;
      (network.partner == null ? network : network.partner).isUsed = true;
    }
    Fields fields = row.fields();
    if (fields.texts().stream().anyMatch(TextFiles::isUndecodable)) {
      sink.badLine(networks.get(0).line, sink.undecodable());
      return;
    }
    rules.checkFields(row, networks.get(0).line);
    for (Cell network : networks) {
      List<IpPrefix> prefixes = prefixesOf(network, row, fields);
      Verdict verdict = row.verdictOn(network);
      if (verdict != null) {
        rules.check(verdict, network.line, row.isStrict && !dialect.hasChosen());
      }
      for (IpPrefix prefix : prefixes) {
        if (prefix.equals(ALL_V4) && (!network.isV4() || network.text.matches("\\d{11,}"))) {
          hasFiltered = true; // Bogon lists name ::ffff:0:0/96, and do not mean all of IPv4.
          sink.leftOut("mapped", "::ffff:0:0/96", network.line);
        } else {
          emit(new IpListEntry(prefix, fields.texts(), fields.names(), network.line));
        }
      }
    }
  }

  /** A default route is of the family of its gateway, or else of the other routes. */
  private List<IpPrefix> prefixesOf(Cell network, ListRow row, Fields fields)
      throws IpListException {
    if (network.text.equals(Cell.DEFAULT)) {
      for (Cell gateway : row.cells) {
        if (Notation.resemblesAddress(gateway.text)) {
          return List.of(gateway.isV4() ? ALL_V4 : ALL_V6);
        }
      }
      if (defaults.size() == MAX_DEFAULTS) {
        throw sink.error(network.line, "it is past the limit of 10000 routes without a gateway");
      }
      defaults.add(new IpListEntry(ALL_V4, fields.texts(), fields.names(), network.line));
    } else if (network.role == Role.START && !network.isWide()) {
      badLine(List.of(network), Quoting.quote(network.text) + " starts a range that has no end");
    } else {
      try {
        return network.prefixes();
      } catch (IllegalArgumentException e) {
        badLine(List.of(network), e.getMessage() + advice.onBad(network));
      }
    }
    return List.of();
  }

  void emit(IpListEntry entry) {
    hasV4 |= entry.prefix().isV4();
    hasV6 |= !entry.prefix().isV4();
    sink.entry(entry);
  }

  private void badLine(List<Cell> cells, @Nullable String cause) throws IpListException {
    hasNetworks = true;
    boolean isUndecodable = Cell.any(cells, c -> TextFiles.isUndecodable(c.text));
    sink.badLine(cells.get(0).line, isUndecodable ? sink.undecodable() : String.valueOf(cause));
  }

  /** Settles what only the whole list can tell. */
  void finish() throws IpListException {
    for (IpListEntry route : defaults) {
      String doubt = "nothing shows whether \"default\" is 0.0.0.0/0 or ::/0; write one of those";
      if (hasV4 == hasV6) {
        sink.badLine(route.line(), doubt);
      } else {
        emit(new IpListEntry(hasV4 ? ALL_V4 : ALL_V6, route.fields(), route.names(), route.line()));
      }
    }
    if (hasNetworks || hasFiltered) {
      requireNames(1);
    }
  }

  private void requireNames(long line) throws IpListException {
    if (!unseen.isEmpty()) {
      String name = Quoting.quote(unseen.get(0).name());
      throw sink.error(line, "no row has a field named " + name + " to filter by");
    }
  }
}
