package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListEntry;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a list's networks into entries, and settles what only the whole list can tell. */
final class Harvest {
  /** The most rows that wait for the rest of the list. */
  static final int MAX_HELD = 10_000;

  private record Row(Network network, List<String> fields, List<String> names) {
    long line() {
      return network.cell().line();
    }
  }

  final Selection selection;
  final Sink sink;
  final Rules rules;
  private final List<Selection.Condition> unseen;
  private final List<Row> hosts = new ArrayList<>();
  private final List<Row> defaults = new ArrayList<>();
  private @Nullable Row firstTakenHost;
  private List<String> checkedFields = List.of();
  private boolean hasNetworks;
  private boolean hasV4;
  private boolean hasV6;
  private boolean hasSeenRows;
  private boolean hasFiltered;
  private boolean hasBadLines;

  Harvest(Selection selection, Sink sink) {
    this.selection = selection;
    this.sink = sink;
    rules = new Rules(selection, sink);
    unseen = new ArrayList<>(selection.conditions());
  }

  /** Whether a row with a network passes the filter. */
  boolean accepts(List<Cell> row) {
    if (selection.conditions().isEmpty()) {
      return true;
    }
    unseen.removeIf(condition -> row.stream().anyMatch(condition::isAbout));
    hasSeenRows = true;
    boolean accepted = selection.accepts(row);
    hasFiltered |= !accepted;
    return accepted;
  }

  /** Whether the list has given a network, good or bad, or may still. */
  boolean hasAny() {
    return hasNetworks || hasBadLines || hasFiltered || firstTakenHost != null || !hosts.isEmpty();
  }

  /** The exception for a text in which nothing was found. */
  IpListException nothingFound(long line, String cause) {
    String column = selection.column();
    return sink.error(
        line,
        column == null || selection.picksAll()
            ? cause
            : "no network is named " + Quoting.quote(column) + " in it");
  }

  boolean hasFiltered() {
    return hasFiltered;
  }

  /** Takes a network. A default route is of the family of its gateway, or else of the others. */
  void take(Network network, @Nullable Network gateway, List<String> fields, List<String> names)
      throws IpListException {
    Row row = new Row(network, fields, names);
    if (network.isHost()) {
      takeHost(row);
      return;
    }
    if (firstTakenHost != null) {
      throw sink.error(
          row.line(), Ranking.rivalry(List.of(firstTakenHost.network(), network), "list"));
    }
    hasNetworks = true;
    hosts.forEach(host -> sink.passedOver(host.line()));
    hosts.clear();
    if (!network.isDefault()) {
      emit(row, network::prefixes);
    } else if (gateway != null) {
      emit(row, () -> everything(gateway.isV4()));
    } else if (defaults.size() < MAX_HELD) {
      defaults.add(row);
    } else {
      throw sink.error(
          row.line(), "it is past the limit of " + MAX_HELD + " default routes without a gateway");
    }
  }

  /** Gateways and the like count only in a list that has nothing else. */
  private void takeHost(Row row) throws IpListException {
    if (hasNetworks || hasFiltered) {
      sink.passedOver(row.line());
      return;
    }
    hosts.add(row);
    if (firstTakenHost != null || hosts.size() > MAX_HELD) {
      releaseHosts();
    }
  }

  private void releaseHosts() throws IpListException {
    for (Row host : hosts) {
      firstTakenHost = firstTakenHost == null ? host : firstTakenHost;
      emit(host, host.network()::prefixes);
    }
    hosts.clear();
  }

  void finish() throws IpListException {
    releaseHosts();
    boolean isV4 = hasV4;
    for (Row route : defaults) {
      if (hasV4 == hasV6) {
        sink.badLine(
            route.line(),
            "neither a gateway nor the other routes show whether \"default\" is 0.0.0.0/0 or ::/0; write one of those");
      } else {
        emit(route, () -> everything(isV4));
      }
    }
    if (hasSeenRows) {
      requireNames(List.of(), 1);
    }
  }

  /** Refuses a filter by a name that neither this row nor an earlier one has. */
  void requireNames(List<Cell> row, long line) throws IpListException {
    unseen.removeIf(condition -> row.stream().anyMatch(condition::isAbout));
    if (!unseen.isEmpty()) {
      throw sink.error(
          line,
          "no row has a field named " + Quoting.quote(unseen.get(0).name()) + " to filter by");
    }
  }

  private static List<IpPrefix> everything(boolean v4) {
    return List.of(IpPrefix.parse(v4 ? "0.0.0.0/0" : "::/0"));
  }

  private void emit(Row row, Supplier<List<IpPrefix>> notation) throws IpListException {
    List<IpPrefix> prefixes;
    @SuppressWarnings(
        "ReferenceEquality") // The networks of one row share a list, which may be long.
    boolean isNew = row.fields() != checkedFields;
    try {
      if (isNew
          && row.fields().stream().anyMatch(field -> field.indexOf(TextFiles.UNDECODABLE) >= 0)) {
        throw new IllegalArgumentException(Lists.UNDECODABLE);
      }
      prefixes = notation.get();
    } catch (IllegalArgumentException e) {
      badLine(row.line(), row.network().cell().text(), e);
      return;
    }
    if (isNew) {
      rules.checkFields(row.fields(), row.line());
      checkedFields = row.fields();
    }
    for (IpPrefix prefix : prefixes) {
      hasV4 |= prefix.isV4();
      hasV6 |= !prefix.isV4();
      sink.entry(new IpListEntry(prefix, row.fields(), row.names(), row.line()));
    }
  }

  void badLine(long line, String text, IllegalArgumentException cause) throws IpListException {
    hasBadLines = true;
    boolean undecodable = text.indexOf(TextFiles.UNDECODABLE) >= 0;
    sink.badLine(line, undecodable ? Lists.UNDECODABLE : String.valueOf(cause.getMessage()));
  }

  /** Reports a line that should have been a network. */
  void refuse(Line line) throws IpListException {
    sink.badLine(line.number(), isNoNetwork(line));
  }

  /** The exception for a line that shows the whole text to be something else. */
  IpListException notAList(Line line) {
    return sink.error(line.number(), isNoNetwork(line));
  }

  static String isNoNetwork(Line line) {
    String kind =
        line.text().startsWith("<")
            ? " looks like HTML or XML, as a failed download does, and is not"
            : " is not";
    return Quoting.quote(line.text()) + kind + " an address, a prefix or a range";
  }
}
