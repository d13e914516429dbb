package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.internal.mmdb.Fields;
import io.kntrie.ip.internal.text.Quoting;
import io.kntrie.ip.internal.text.TextFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The scalars of one JSON object, as a row. Its fields come after those that the objects around it,
 * the outermost aside, had before it.
 */
final class JsonObject extends ListRow {
  static final int MAX_DEPTH = 32;
  static final int MAX_FIELDS = 100_000;
  private static final int MAX_CHARACTERS = 1 << 23;

  /** The most fields, and characters of a name, that each object inside repeats. */
  private static final int MAX_PASSED_ON = 100;

  /** What the objects of one list share. */
  record Reading(Dialect dialect, Selection selection, Taker taker, Sink sink) {
    boolean isNarrowed() {
      return dialect.hasChosen() || selection.filters();
    }
  }

  private final Reading reading;
  private final @Nullable JsonObject outer;
  private final String name;

  /** The names that lead here, each with a dot after it. */
  private final String path;

  /** Its first scalars that are in no array, and how many of the outer one's came before it. */
  private final List<Cell> members = new ArrayList<>();

  private final int inherited;

  /** The names of the arrays that hold networks. */
  private final Set<String> lists = new HashSet<>();

  private final boolean isElement;

  /** Whether it is one of many alike, so that its names are columns. */
  boolean isRecord;

  int addresses;
  private long characters;
  private boolean hasAddresses;
  private boolean holdsNetworks;
  private boolean holdsPrefixes;

  /** Whether the filter has judged networks, in it or inside it, before its end. */
  private boolean isJudged;

  /** What the members without networks say, as {@code "denied": [...]} does. */
  private Verdict beside = Verdict.NONE;

  JsonObject(Reading reading, @Nullable JsonObject outer, String name, boolean isElement) {
    this.reading = reading;
    this.outer = outer;
    this.name = name;
    this.isElement = isElement;
    path = outer == null ? "" : name.isEmpty() ? outer.path : outer.keyOf(name) + ".";
    inherited = outer == null ? 0 : outer.members.size();
    isRecord = isElement || (outer != null && outer.isRecord);
  }

  private String keyOf(String member) {
    return path
        + (member.isEmpty()
            ? "#value"
            : member.substring(0, Math.min(member.length(), MAX_PASSED_ON)));
  }

  /** The row of a member whose name is an address or a network. */
  JsonObject keyed(String key, long line) throws IpListException {
    JsonObject row = new JsonObject(reading, this, "", false);
    row.isRecord = true;
    row.add("", key, true, false, line);
    row.cells.get(0).key = path + "#key";
    row.cells.get(0).role = Notation.isBare(key) ? Role.ADDRESS : Role.NETWORK;
    return row;
  }

  void add(String member, String value, boolean isString, boolean inArray, long line)
      throws IpListException {
    String text = TextFiles.strip(value);
    boolean isRootList = outer == null && member.isEmpty();
    boolean isRoute = text.equals(Cell.DEFAULT) && member.matches("(?i)dst|dest(ination)?|prefix");
    boolean isDamaged = inArray && Notation.isNumber(member) && Tokens.isShortOfAddress(text);
    boolean isAddress =
        isRootList || (isString && (Notation.resemblesAddress(text) || isRoute || isDamaged));
    Cell cell = new Cell(member, isAddress ? text : value, line);
    cell.isAddress = isAddress;
    cell.isListed = inArray || isRootList;
    cell.role = Term.roleOf(member, text, isAddress);
    if (cell.isListed && (cell.role.isPartner() || cell.role == Role.START)) {
      cell.role = isAddress ? Role.ADDRESS : Role.FIELD;
    } else if (isString
        && cell.role == Role.FIELD
        && !cell.term().isVague()
        && Keyword.STRICT.is(member)) {
      cell.role = Role.NETWORK; // The end of the object shows whether it is a bad one or a field.
    }
    if (isJudged
        && !isAddress
        && reading.selection.conditions().stream().anyMatch(c -> c.isMetBy(cell))) {
      throw reading.sink.error(
          line, "the filter needs a field that comes after over 10,000 networks that it is about");
    }
    cells.add(cell);
    addresses += isAddress ? 1 : 0;
    hasAddresses |= isAddress;
    if (cell.isListed && isAddress) {
      lists.add(member);
    } else if (!cell.isListed && members.size() < MAX_PASSED_ON) {
      members.add(cell);
    }
    characters += isAddress && text.length() < Long.SIZE ? 0 : member.length() + value.length();
    if (cells.size() - addresses > MAX_FIELDS || characters > MAX_CHARACTERS) {
      String limit = MAX_FIELDS + " values that are no networks, or of " + MAX_CHARACTERS;
      throw reading.sink.error(
          line, "a JSON object is past the limit of " + limit + " characters in them");
    }
  }

  /** The last two values were a whole array: perhaps a range, or a network with a mask or a hop. */
  void joinPair(boolean isNested) throws IpListException {
    Cell first = cells.get(cells.size() - 2);
    Cell second = cells.get(cells.size() - 1);
    if (!first.isAddress || !second.isAddress || second.isWide()) {
      return;
    }
    String member = first.name.toLowerCase(Locale.ROOT);
    first.key = keyOf(first.name);
    reading.dialect.assign(first);
    boolean isRange =
        first.role == Role.START || member.matches(isNested ? ".*ranges?" : ".*range");
    if (first.isWide()
        ? isNested && member.contains("route")
        : isRange || Notation.isShortNetmask(second.text)) {
      second.role =
          first.isWide()
              ? Role.GATEWAY
              : Notation.isShortNetmask(second.text) ? Role.MASK : Role.END;
      first.partner = first.isWide() ? null : second;
      reading.sink.leftOut(
          Role.GATEWAY.toString(), first.partner == null ? second.text : "", second.line);
      cells.remove(second);
      addresses--;
    } else if (isNested && Notation.areAlignedEnds(first.text, second.text) && !first.isSure()) {
      String cause =
          Quoting.quote(first.text)
              + " and the next may be the ends of a range; read them so with ";
      String both =
          ", or as two addresses with " + reading.sink.option("withColumn", Dialect.OTHERS);
      throw reading.sink.error(
          first.line,
          cause + new Advice(reading.dialect, reading.sink).as(first, Role.START) + both);
    }
  }

  /** Ends it, and returns how much it holds: a unit for each value and each short line of text. */
  long close() throws IpListException {
    for (Cell cell : members) {
      if (!hasAddresses
          && !reading.isNarrowed()
          && cell.role == Role.NETWORK
          && cell.text.isBlank()) {
        reading.sink.badLine(cell.line, Quoting.quote(cell.name) + " is empty");
        break;
      }
    }
    if (outer != null) {
      outer.hasAddresses |= hasAddresses;
      outer.beside = hasAddresses ? outer.beside : outer.beside.and(Verdict.of(name));
    }
    return 1 + cells.size() + characters / Long.SIZE;
  }

  /** Gives the cells so far their roles, hands them over as a row, and keeps only the fields. */
  void handOver() throws IpListException {
    boolean hasPrefix = cells.stream().anyMatch(cell -> cell.isAddress && cell.isWide());
    List<Cell> named = candidates();
    // Among labels such as "web", "dns" is one more, and not the role of a host.
    boolean hasLabels =
        !isRecord
            && !named.isEmpty()
            && named.stream().allMatch(c -> isUnnamed(c) && !Keyword.TECHNICAL.is(c.name));
    int position = 0;
    for (Cell cell : cells) {
      cell.position = position++;
      boolean isLink = cell.text.contains("://") && !named.isEmpty();
      if (!cell.isAddress && cell.isListed && lists.contains(cell.name) && !isLink) {
        cell.isAddress = true; // a bad one
        cell.role = cell.term().role.isHost() ? cell.term().role : Role.NETWORK;
      } else if (!cell.isAddress && cell.role == Role.NETWORK) {
        cell.isAddress =
            !cell.text.isBlank()
                && !isLink
                && (cell.isListed || !hasPrefix || Tokens.startsAsAddress(cell.text));
        cell.role = cell.isAddress ? cell.role : Role.FIELD;
      } else if (cell.role == Role.END
          ? named.isEmpty()
          : hasLabels && cell.role.isHost() && (cell.isListed || cell.role == Role.HOST)) {
        cell.role = Role.ADDRESS;
      }
      if (cell.isAddress || cell.role.isPartner() || Notation.isNumber(cell.text)) {
        cell.key = cell.key.isEmpty() ? keyOf(cell.name) : cell.key;
        reading.dialect.assign(cell);
      }
    }
    Networks.pair(cells);
    weigh(candidates());
    boolean isWide = cells.stream().anyMatch(cell -> cell.isCandidate() && cell.isWide());
    if (reading.taker.take(this)) {
      for (JsonObject object = this; object != null; object = object.outer) {
        object.isJudged |= object == this || object.isRecord;
        object.holdsNetworks |= object != this;
        object.holdsPrefixes |= object != this && isWide;
      }
    }
    cells.removeIf(cell -> cell.isAddress);
    addresses = 0;
  }

  private static boolean isUnnamed(Cell cell) {
    return cell.role != Role.NETWORK && (cell.term().isVague() || cell.term().role.isHost());
  }

  /** Leaves out the mere addresses that describe other networks: in it, around it or inside it. */
  private void weigh(List<Cell> candidates) {
    List<Cell> wide = candidates.stream().filter(Cell::isWide).toList();
    Set<String> wideKeys = wide.stream().map(cell -> cell.key).collect(Collectors.toSet());
    boolean ownsPrefix = isRecord && wide.stream().anyMatch(cell -> !cell.isListed);
    boolean listsPrefixes =
        holdsPrefixes
            || wide.stream().anyMatch(c -> c.isListed && (isRecord || c.term().namesNetwork()));
    for (Cell cell : candidates) {
      boolean isMere =
          cell.role == Role.ADDRESS && !cell.term().namesNetwork() && cell.partner == null;
      boolean isBare = !wideKeys.contains(cell.key);
      // Above other networks, an unnamed one is a query or a version, and a bare one their router.
      boolean isAbove = (holdsNetworks && isUnnamed(cell)) || (listsPrefixes && isBare);
      Role host = isMere && Notation.isSingle(cell.text) ? hostRole() : null;
      if (host != null
          || (!cell.isSure() && describesOuter(cell, isMere))
          || (isMere && (cell.isListed ? ownsPrefix && isBare && isUnnamed(cell) : isAbove))) {
        cell.role = host == null ? cell.roleAside() : host;
      }
    }
    List<Cell> left = candidates();
    List<Cell> sources = left.stream().filter(c -> Keyword.SOURCE.is(c.name)).toList();
    List<Cell> targets = left.stream().filter(c -> Keyword.DESTINATION.is(c.name)).toList();
    hasSides = !sources.isEmpty() && !targets.isEmpty() && sources.get(0).isListed;
    // An object that is not one of many may map any names to networks, as one of sites does.
    boolean isMap = !isRecord && left.stream().allMatch(cell -> cell.isListed || isUnnamed(cell));
    left.forEach(cell -> cell.isListed = !hasSides && (cell.isListed || isMap));
  }

  /** What a name around it, such as "nexthops", makes of a mere address; null if nothing. */
  private @Nullable Role hostRole() {
    Term term = Term.of(name);
    return term.role.isHost()
        ? term.role
        : outer == null || term.namesNetwork() ? null : outer.hostRole();
  }

  /** Whether it is the prefix that an outer "ip" lies in, or a bare address inside a prefix's. */
  private boolean describesOuter(Cell cell, boolean isMere) {
    List<Cell> around = outer == null ? List.of() : outer.members.subList(0, inherited);
    Stream<Cell> addressed = around.stream().filter(other -> other.isAddress);
    if (cell.isWide()) {
      return !isElement
          && addressed.anyMatch(o -> o.term().namesAddress() && !o.isWide() && cell.surrounds(o));
    }
    boolean isOwn = !isMere || Term.of(name).namesNetwork() || Term.of(name).namesAddress();
    return !isOwn
        && addressed.anyMatch(o -> o.isWide() && (o.name.isEmpty() || o.term().namesNetwork()));
  }

  @Override
  Fields fields() {
    List<Cell> fields = around(false);
    boolean isNarrowed = reading.isNarrowed();
    cells.stream()
        .filter(c -> !c.isUsed && !(isNarrowed && c.isAddress && c.isListed))
        .forEach(fields::add);
    List<String> texts = List.copyOf(fields.stream().map(cell -> cell.text).toList());
    return new Fields(texts, List.copyOf(fields.stream().map(cell -> cell.name).toList()));
  }

  @Override
  List<Cell> context() {
    return around(true);
  }

  /**
   * The earlier fields of the objects around it; with {@code all}, their names and later fields.
   */
  private List<Cell> around(boolean all) {
    if (outer == null) {
      return new ArrayList<>();
    }
    List<Cell> fields = outer.around(all);
    int count = all && outer.isRecord ? outer.members.size() : outer.outer == null ? 0 : inherited;
    outer.members.stream()
        .limit(count)
        .filter(c -> !c.isAddress && c.role != Role.NETWORK)
        .forEach(fields::add);
    fields.addAll(all ? List.of(new Cell("", name, 0)) : List.of());
    return fields;
  }

  @Override
  Verdict verdictOn(Cell network) {
    return verdictOf(network.name).and(isRecord ? beside : Verdict.NONE);
  }

  private Verdict verdictOf(String member) {
    return Verdict.ofName(member).and(outer == null ? Verdict.NONE : outer.verdictOf(name));
  }
}
