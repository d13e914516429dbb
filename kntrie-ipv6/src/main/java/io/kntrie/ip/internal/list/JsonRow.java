package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpAddress;
import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The scalars of one JSON object, sorted into networks and fields. Its fields come after those that
 * the objects around it, the outermost aside, have had so far.
 */
final class JsonRow {
  /** What has such a name must be a network. */
  private static final Pattern STRICT_NAME =
      Pattern.compile("(?i).*(prefix|prefixes|cidrs?)|ips?|ip_?addr(ess)?|network|subnet");

  private static final Pattern ROUTE_NAME = Pattern.compile("(?i)dst|dest(ination)?|prefix");

  /** More networks than this do not wait for the object's later fields. */
  private static final int MAX_WAITING = 10_000;

  /** Each object inside copies them, which must not take quadratic time. */
  private static final int MAX_PASSED_ON = 100;

  private static final int MAX_CHARACTERS = 1 << 23;

  private final Harvest harvest;
  private final @Nullable JsonRow outer;
  private final String name;

  /** Whether it is one of many alike, so that its names are columns. */
  private final boolean isRecord;

  /** Whether it is an element of an array. */
  private boolean isListed;

  private final List<Cell> cells = new ArrayList<>();

  /** The positions of those in arrays. */
  private final Set<Integer> listed = new HashSet<>();

  /** The names of the arrays that hold networks. */
  private final Set<String> lists = new HashSet<>();

  private final List<Cell> passedOn = new ArrayList<>();

  /** An empty string where a network is due, which is an error if the object has no other. */
  private @Nullable Cell blank;

  private int count;
  private int waiting;
  private long characters;
  private boolean hasOwnPrefix;
  private boolean hasOwnNetworks;
  private boolean hasInnerNetworks;
  private boolean hasInnerPrefixes;

  /** What the members without networks say, as {@code "denied": [...]} does. */
  private Verdict beside = Verdict.NONE;

  /** A bare "ip" of its own, which the objects inside may describe. */
  private @Nullable IpAddress subject;

  /** The scalars that it had when the filter first looked at an object inside it. */
  private int fieldsSeenInside = Integer.MAX_VALUE;

  /** What the filter said when networks had to go before the object's end; null if none had. */
  private @Nullable Boolean wasAccepted;

  private JsonRow(Harvest harvest, @Nullable JsonRow outer, String name, boolean isRecord) {
    this.harvest = harvest;
    this.outer = outer;
    this.name = name;
    this.isRecord = isRecord;
  }

  static JsonRow outermost(Harvest harvest) {
    return new JsonRow(harvest, null, "", false);
  }

  JsonRow inner(String member, boolean inArray) {
    JsonRow row = new JsonRow(harvest, this, member, isRecord || inArray);
    row.isListed = inArray;
    return row;
  }

  /** The row of a member whose name is an address or a network. */
  JsonRow keyed(String key, long line) {
    JsonRow row = new JsonRow(harvest, this, "", true);
    Role role = Notation.isBare(key) ? row.roleOf("", key) : Role.NETWORK;
    row.cells.add(new Cell("", key, role, true, row.count++, line));
    row.hasOwnPrefix = !Notation.isBare(key);
    return row;
  }

  void add(String member, String value, boolean isString, boolean inArray, long line)
      throws IpListException {
    String text = TextFiles.strip(value);
    boolean isAddress =
        isString
            && (Notation.resemblesAddress(text)
                || (text.equals(Network.DEFAULT) && ROUTE_NAME.matcher(member).matches()));
    boolean isRootList = outer == null && member.isEmpty();
    Cell cell =
        new Cell(
            member,
            isAddress ? text : value,
            isAddress ? roleOf(member, text) : Role.of(member),
            isAddress,
            count++,
            line);
    if (isRootList || (isString && !isAddress && !text.isEmpty() && mustBeNetwork(cell))) {
      cell = new Cell(member, text, Role.NETWORK, true, cell.position(), line);
    }
    blank = isString && text.isEmpty() && mustBeNetwork(cell) ? cell : blank;
    cells.add(cell);
    if (inArray || isRootList) {
      listed.add(cell.position());
      if (cell.isAddress()) {
        lists.add(member);
      }
    } else if (!cell.isAddress() && outer != null && passedOn.size() < MAX_PASSED_ON) {
      passedOn.add(cell);
    }
    subject =
        subject == null && isAddress && !inArray && cell.role() == Role.ADDRESS
            ? IpAddress.tryParse(text).orElse(null)
            : subject;
    hasOwnPrefix |= isAddress && !inArray && cell.role() == Role.NETWORK && !Notation.isBare(text);
    characters +=
        cell.isAddress() && text.length() < Long.SIZE ? 0 : member.length() + value.length();
    // A pair in an array is not parted.
    if (cell.isAddress() && ++waiting > MAX_WAITING && waiting % 2 == 1) {
      cells.remove(cells.size() - 1);
      wasAccepted = emit(isRecord);
      cells.add(cell);
      waiting = 1;
    }
    if (cells.size() - waiting > Lists.MAX_JSON_FIELDS || characters > MAX_CHARACTERS) {
      throw harvest.sink.error(
          line,
          "a JSON object is past the limit of "
              + Lists.MAX_JSON_FIELDS
              + " values that are no networks, or of "
              + MAX_CHARACTERS
              + " characters in them");
    }
  }

  private static boolean mustBeNetwork(Cell cell) {
    return cell.role() != Role.OTHER
        && Ranking.partnerRole(cell) == null
        && STRICT_NAME.matcher(cell.name()).matches();
  }

  /** Under a host's name, or inside what has a prefix, a mere address is a host too. */
  private Role roleOf(String member, String text) {
    Role role = Role.of(member);
    IpAddress described = outer == null || isListed ? null : outer.subject;
    if (described != null
        && !Notation.isBare(text)
        && IpPrefix.tryParse(text).filter(prefix -> prefix.contains(described)).isPresent()) {
      return Role.NOTE;
    } else if (role.isNetwork()) {
      return Role.NETWORK;
    }
    boolean isMere = role == Role.ADDRESS || (role == Role.OTHER && Notation.isBare(text));
    Role own = Role.of(name);
    boolean describesNetwork =
        outer != null
            && outer.hasOwnPrefix
            && own != Role.ADDRESS
            && !own.isNetwork()
            && Notation.isBare(text);
    return isMere && (isAboutHosts() || describesNetwork) ? Role.HOST : role;
  }

  private boolean isAboutHosts() {
    Role role = Role.of(name);
    return role == Role.HOST || (!role.isNetwork() && outer != null && outer.isAboutHosts());
  }

  /** The last two values were a whole array: perhaps a range, or a network with a mask or a hop. */
  void endPair(boolean isNested) throws IpListException {
    int index = cells.size() - 2;
    if (index < 0
        || !cells.get(index).isAddress()
        || !cells.get(index + 1).isAddress()
        || !Notation.isBare(cells.get(index + 1).text())) {
      return;
    }
    Cell first = cells.get(index);
    String last = cells.get(index + 1).text();
    String member = first.name().toLowerCase(Locale.ROOT);
    boolean isBare = Notation.isBare(first.text());
    String joined;
    if (isBare && Notation.isNetmask(last) && !last.equals("255.255.255.255")) {
      joined = first.text() + "/" + last;
    } else if (isBare && (member.endsWith("range") || (isNested && member.endsWith("ranges")))) {
      joined = first.text() + "-" + last;
    } else if (!isBare && isNested && member.contains("route")) {
      joined = first.text();
    } else if (isNested
        && Notation.areAlignedEnds(first.text(), last)
        && !harvest.selection.picksAll()) {
      throw harvest.sink.error(
          first.line(),
          Quoting.quote(first.text())
              + " and "
              + Quoting.quote(last)
              + " may be the ends of a range; name their array \"ranges\", or take both as addresses with --column '*'");
    } else {
      return;
    }
    cells.remove(index + 1);
    cells.set(
        index, new Cell(first.name(), joined, Role.NETWORK, true, first.position(), first.line()));
  }

  void finish(boolean isOneOfMany) throws IpListException {
    boolean accepted = emit(isRecord || isOneOfMany);
    List<Cell> late = cells.stream().filter(cell -> cell.position() >= fieldsSeenInside).toList();
    if ((wasAccepted != null && accepted != wasAccepted)
        || ((isRecord || isOneOfMany) && harvest.selection.dependsOn(late))) {
      throw harvest.sink.error(
          cells.get(cells.size() - 1).line(),
          "the filter needs a field that comes after the networks that it is about");
    }
    if (hasInnerNetworks && !cells.isEmpty() && harvest.selection.conditions().isEmpty()) {
      harvest.rules.checkFields(cells.stream().map(Cell::text).toList(), cells.get(0).line());
    }
    if (outer != null && !hasInnerNetworks && !hasOwnNetworks) {
      outer.beside = outer.beside.and(Verdict.of(name));
    }
  }

  /** Hands over and forgets the networks so far, and tells whether the filter let them pass. */
  private boolean emit(boolean asRecord) throws IpListException {
    List<Cell> lone = new ArrayList<>();
    List<Network> inLists = new ArrayList<>();
    for (Cell cell : cells) {
      if (!listed.contains(cell.position())) {
        lone.add(cell);
      } else if (lists.contains(cell.name())) {
        inLists.add(new Network(cell, null));
      }
    }
    List<Network> networks = Ranking.networksOf(lone);
    if (networks.isEmpty() && inLists.isEmpty() && wasAccepted == null) {
      if (blank != null && !hasInnerNetworks && !harvest.selection.isNarrowed()) {
        harvest.sink.badLine(blank.line(), Quoting.quote(blank.name()) + " is empty");
      }
      return true;
    }
    List<Cell> inherited = new ArrayList<>();
    collectInherited(inherited);
    Predicate<String> passes = filter(inherited);
    boolean accepted = passes.test("");
    Map<String, Boolean> byName = new HashMap<>();
    Predicate<Network> isLeftOut =
        network -> !byName.computeIfAbsent(network.cell().name(), passes::test);
    List<Network> chosen =
        new ArrayList<>(
            accepted
                    || Stream.concat(networks.stream(), inLists.stream())
                        .anyMatch(isLeftOut.negate())
                ? choose(networks, inLists, asRecord)
                : List.of());
    chosen.removeIf(isLeftOut);
    Set<Integer> used = new HashSet<>();
    for (Network network : chosen) {
      used.add(network.cell().position());
      used.add(
          network.partner() == null ? network.cell().position() : network.partner().position());
    }
    cells.removeIf(
        cell ->
            used.contains(cell.position())
                || (harvest.selection.isNarrowed()
                    && cell.isAddress()
                    && listed.contains(cell.position())));
    inherited.addAll(cells);
    List<String> texts = List.copyOf(inherited.stream().map(Cell::text).toList());
    List<String> names = List.copyOf(inherited.stream().map(Cell::name).toList());
    for (Network network : chosen) {
      take(network, networks, texts, names);
    }
    Set<Integer> left = cells.stream().map(Cell::position).collect(Collectors.toSet());
    listed.removeIf(position -> position < count - 1 && !left.contains(position));
    return accepted;
  }

  /** Tells whether the networks of one name pass the filter, which sees no other network's name. */
  private Predicate<String> filter(List<Cell> inherited) {
    if (harvest.selection.conditions().isEmpty()) {
      return member -> true;
    }
    for (JsonRow row = outer; row != null; row = row.outer) {
      row.fieldsSeenInside = Math.min(row.fieldsSeenInside, row.count);
    }
    List<Cell> row = new ArrayList<>(path());
    row.addAll(inherited);
    for (Cell cell : cells) {
      if (!cell.isAddress() || !listed.contains(cell.position())) {
        row.add(
            new Cell(cell.name(), cell.text(), cell.role(), false, cell.position(), cell.line()));
      }
    }
    return member ->
        harvest.accepts(
            Stream.concat(row.stream(), Stream.of(new Cell("", member, Role.OTHER, false, -1, 0)))
                .toList());
  }

  private void take(Network network, List<Network> all, List<String> texts, List<String> names)
      throws IpListException {
    Cell cell = network.cell();
    if (cell.role() == Role.FIRST && !network.isWide()) {
      harvest.badLine(
          cell.line(),
          cell.text(),
          new IllegalArgumentException(
              Quoting.quote(cell.text()) + " starts a range that has no end"));
      return;
    } else if (!network.isHost()) {
      harvest.rules.check(
          verdictOf(cell.name()).and(isRecord ? beside : Verdict.NONE), cell.line(), false);
      hasOwnNetworks = true;
      for (JsonRow row = outer; row != null; row = row.outer) {
        row.hasInnerNetworks = true;
        row.hasInnerPrefixes |= network.isWide();
      }
    }
    Network gateway =
        network.isDefault()
            ? all.stream().filter(other -> !other.isDefault()).findFirst().orElse(null)
            : null;
    harvest.take(network, gateway, texts, names);
  }

  private Verdict verdictOf(String member) {
    Verdict own = Verdict.ofName(member);
    return outer == null ? own : own.and(outer.verdictOf(name));
  }

  private void collectInherited(List<Cell> inherited) {
    if (outer != null) {
      outer.collectInherited(inherited);
      inherited.addAll(outer.passedOn);
    }
  }

  /** The names of the members that lead here, as words for the filter. */
  private List<Cell> path() {
    List<Cell> path = outer == null ? new ArrayList<>() : outer.path();
    path.add(new Cell("", name, Role.OTHER, false, -1, 0));
    return path;
  }

  private String dotted(String member) {
    return outer == null ? member : outer.dotted(name) + "." + member;
  }

  /** Whether a column names a member, by itself or with dots after the members around it. */
  private boolean isPicked(String member, String column) {
    return ("." + dotted(member))
        .toLowerCase(Locale.ROOT)
        .endsWith("." + column.toLowerCase(Locale.ROOT));
  }

  private boolean isInside(String column) {
    return outer != null && (outer.isPicked(name, column) || outer.isInside(column));
  }

  private List<Network> choose(List<Network> lone, List<Network> inLists, boolean asRecord)
      throws IpListException {
    String column = harvest.selection.column();
    if (column != null && !isInside(column)) {
      return Stream.concat(lone.stream(), inLists.stream())
          .filter(
              network -> harvest.selection.picksAll() || isPicked(network.cell().name(), column))
          .map(network -> new Network(network.cell().as(Role.NETWORK), network.partner()))
          .toList();
    }
    List<Network> chosen =
        new ArrayList<>(
            JsonChoice.of(
                lone, inLists, asRecord, hasInnerNetworks, hasInnerPrefixes, harvest.sink));
    chosen.sort(Comparator.comparingInt(network -> network.cell().position()));
    return chosen;
  }
}
