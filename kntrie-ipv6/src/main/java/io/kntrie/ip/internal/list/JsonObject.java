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
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
    String shown = member.substring(0, Math.min(member.length(), MAX_PASSED_ON));
    return path + (member.isEmpty() ? "#value" : shown);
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
    boolean isDamaged = inArray && Notation.isNumber(member) && Shape.SHORT.fits(text);
    boolean isAddress =
        isRootList || (isString && (Notation.resemblesAddress(text) || isRoute || isDamaged));
    Cell cell = new Cell(member, isAddress ? text : value, line);
    cell.isAddress = isAddress;
    cell.isListed = inArray || isRootList;
    cell.role = Term.roleOf(member, text, isAddress);
    boolean isStrict = !cell.term().isVague() && Keyword.STRICT.is(member);
    if (cell.isListed && (cell.role.isPartner() || cell.role == Role.START)) {
      cell.role = isAddress ? Role.ADDRESS : Role.FIELD;
    } else if ((isString || text.length() > 7) && cell.role == Role.FIELD && isStrict) {
      cell.role = Role.NETWORK; // The end of the object shows whether it is a bad one or a field.
    }
    if (isJudged && !isAddress && reading.selection.dependsOn(cell)) {
      throw reading.sink.error(line, "the filter needs a field that comes after 10,000 networks");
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
      String limit =
          "limit of 100000 values that are no networks, or of 8388608 characters in them";
      throw reading.sink.error(line, "a JSON object is past the " + limit);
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
    boolean isMask = Notation.isShortNetmask(second.text);
    if (first.isWide() && isNested && member.contains("route")) {
      reading.sink.leftOut(Role.GATEWAY.toString(), second.text, second.line);
    } else if (!first.isWide() && (isRange || isMask)) {
      second.role = isMask ? Role.MASK : Role.END;
      first.partner = second;
    } else if (isNested && Notation.areAlignedEnds(first.text, second.text) && !first.isSure()) {
      throw new Advice(reading.dialect, reading.sink).onPair(first);
    } else {
      return;
    }
    cells.remove(cells.size() - 1);
    addresses--;
  }

  /** Ends it, and returns how much it holds: a unit for each value and each short line of text. */
  long close() throws IpListException {
    List<Cell> blank =
        Cell.where(members, cell -> cell.role == Role.NETWORK && cell.text.isBlank());
    if (!blank.isEmpty() && !hasAddresses && !reading.isNarrowed()) {
      reading.sink.badLine(blank.get(0).line, Quoting.quote(blank.get(0).name) + " is empty");
    }
    if (outer != null) {
      outer.hasAddresses |= hasAddresses;
      // In nft, a verdict is an object such as {"drop": null}.
      String word =
          members.size() == 1 && members.get(0).text.isEmpty() ? members.get(0).name : name;
      outer.beside = hasAddresses ? outer.beside : outer.beside.and(Verdict.of(word));
    }
    return 1 + cells.size() + characters / Long.SIZE;
  }

  /** Gives the cells so far their roles, hands them over as a row, and keeps only the fields. */
  void handOver() throws IpListException {
    boolean hasPrefix = Cell.any(cells, cell -> cell.isAddress && cell.isWide());
    List<Cell> named = candidates();
    // Among labels such as "web", "dns" is one more, and not the role of a host.
    Predicate<Cell> isLabel = cell -> isUnnamed(cell) && !Keyword.TECHNICAL.is(cell.name);
    boolean hasLabels = !isRecord && !named.isEmpty() && Cell.all(named, isLabel);
    int position = 0;
    for (Cell cell : cells) {
      cell.position = position++;
      boolean isField = cell.text.isBlank() || (cell.text.contains("://") && !named.isEmpty());
      boolean isService = cell.role == Role.HOST || (cell.role.isHost() && cell.isListed);
      if (!cell.isAddress
          && cell.isListed
          && lists.contains(cell.name)
          && !cell.text.contains("://")) {
        cell.isAddress = true; // a bad one
        cell.role = cell.term().role.isHost() ? cell.term().role : Role.NETWORK;
      } else if (!cell.isAddress && cell.role == Role.NETWORK) {
        cell.isAddress =
            !isField && (cell.isListed || !hasPrefix || Tokens.startsAsAddress(cell.text));
        cell.role = cell.isAddress ? cell.role : Role.FIELD;
      } else if ((cell.role == Role.END && named.isEmpty()) || (hasLabels && isService)) {
        cell.role = Role.ADDRESS;
      }
      if (cell.isAddress || cell.role.isPartner() || Notation.isNumber(cell.text)) {
        cell.key = cell.key.isEmpty() ? keyOf(cell.name) : cell.key;
        reading.dialect.assign(cell);
      }
    }
    Networks.pair(cells);
    weigh(candidates());
    boolean isWide = Cell.any(cells, cell -> cell.isCandidate() && cell.isWide());
    if (reading.taker.take(this)) {
      for (JsonObject object = this; object != null; object = object.outer) {
        object.isJudged |= object == this || object.isRecord;
        object.holdsNetworks |= object != this;
        object.holdsPrefixes |= object != this && isWide;
      }
    }
    cells.removeIf(cell -> cell.isAddress || cell.isUsed);
    addresses = 0;
  }

  private static boolean isUnnamed(Cell cell) {
    return cell.role != Role.NETWORK && (cell.term().isVague() || cell.term().role.isHost());
  }

  /** Leaves out the mere addresses that describe other networks: in it, around it or inside it. */
  private void weigh(List<Cell> candidates) {
    List<Cell> wide = Cell.where(candidates, Cell::isWide);
    Set<String> wideKeys = wide.stream().map(cell -> cell.key).collect(Collectors.toSet());
    boolean ownsPrefix = isRecord && Cell.any(wide, cell -> !cell.isListed);
    boolean listsPrefixes =
        holdsPrefixes || Cell.any(wide, c -> c.isListed && (isRecord || c.term().namesNetwork()));
    for (Cell cell : candidates) {
      boolean isMere =
          cell.role == Role.ADDRESS && !cell.term().namesNetwork() && cell.partner == null;
      boolean isBare = !wideKeys.contains(cell.key);
      // Above other networks, an unnamed one is a query or a version, and a bare one their router.
      boolean isAbove = (holdsNetworks && isUnnamed(cell)) || (listsPrefixes && isBare);
      boolean givesWay = cell.isListed ? ownsPrefix && isBare && isUnnamed(cell) : isAbove;
      if (isMere && Notation.isSingle(cell.text) && hostRole() != Role.ADDRESS) {
        cell.role = hostRole();
      } else if ((isMere && givesWay) || (!cell.isSure() && describesOuter(cell, isMere))) {
        cell.role = cell.roleAside();
      }
    }
    List<Cell> left = candidates();
    List<Cell> sources = Cell.where(left, c -> Keyword.SOURCE.is(c.name));
    List<Cell> targets = Cell.where(left, c -> Keyword.DESTINATION.is(c.name));
    hasSides = !sources.isEmpty() && !targets.isEmpty() && sources.get(0).isListed;
    // An object that is not one of many may map any names to networks, as one of sites does.
    boolean isMap = !isRecord && Cell.all(left, cell -> cell.isListed || isUnnamed(cell));
    left.forEach(cell -> cell.isListed = !hasSides && (cell.isListed || isMap));
  }

  /** What a name around it, such as "nexthops", makes of a mere address. */
  private Role hostRole() {
    Term term = Term.of(name);
    Role around = outer == null || term.namesNetwork() ? Role.ADDRESS : outer.hostRole();
    return term.role.isHost() || term == Term.START ? term.role : around;
  }

  /** Whether it is the prefix that an outer "ip" lies in, or a bare address inside a prefix's. */
  private boolean describesOuter(Cell cell, boolean isMere) {
    List<Cell> around = outer == null ? List.of() : outer.members.subList(0, inherited);
    Predicate<Cell> isIn = o -> o.term().namesAddress() && !o.isWide() && cell.surrounds(o);
    Predicate<Cell> isPrefix = o -> o.isWide() && (o.name.isEmpty() || o.term().namesNetwork());
    boolean isOwn = !isMere || Term.of(name).namesNetwork() || Term.of(name).namesAddress();
    boolean mayDescribe = cell.isWide() ? !isElement : !isOwn;
    return mayDescribe
        && Cell.any(around, o -> o.isAddress && (cell.isWide() ? isIn : isPrefix).test(o));
  }

  @Override
  Fields fields() {
    List<Cell> fields = around(false);
    Predicate<Cell> isFiltered = cell -> cell.isAddress && cell.isListed && reading.isNarrowed();
    fields.addAll(Cell.where(cells, cell -> !cell.isUsed && !isFiltered.test(cell)));
    List<String> texts = List.copyOf(fields.stream().map(cell -> cell.text).toList());
    return new Fields(texts, List.copyOf(fields.stream().map(cell -> cell.name).toList()));
  }

  @Override
  List<Cell> context() {
    return around(true);
  }

  /** The earlier fields of the outer objects; with {@code all}, their names and later fields. */
  private List<Cell> around(boolean all) {
    if (outer == null) {
      return new ArrayList<>();
    }
    List<Cell> fields = outer.around(all);
    int count = all && outer.isRecord ? outer.members.size() : outer.outer == null ? 0 : inherited;
    List<Cell> shown = outer.members.subList(0, count);
    fields.addAll(Cell.where(shown, cell -> !cell.isAddress && cell.role != Role.NETWORK));
    fields.addAll(all ? List.of(new Cell("", name, 0)) : List.of());
    return fields;
  }

  @Override
  Verdict verdictOn(Cell network) {
    return verdictOf(network.name);
  }

  private Verdict verdictOf(String member) {
    Verdict named = Verdict.ofName(member).and(Verdict.ofCode(member));
    Verdict own = named.and(isRecord ? beside : Verdict.NONE);
    return outer == null ? own : own.and(outer.verdictOf(name));
  }
}
