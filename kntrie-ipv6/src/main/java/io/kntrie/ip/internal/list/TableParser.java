package io.kntrie.ip.internal.list;

import io.kntrie.ip.IpListException;
import io.kntrie.ip.IpPrefix;
import io.kntrie.ip.internal.list.Dialect.Syntax;
import io.kntrie.ip.internal.list.Splitter.Split;
import io.kntrie.ip.internal.text.Quoting;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads plain lines or a table: one row a line, whose columns have the roles of the dialect. */
final class TableParser {
  private final Dialect dialect;
  private final Lines lines;
  private final Intake intake;
  private final Sink sink;
  private final char separator;
  private final boolean skipsText;
  private List<String> header = List.of();

  /** By column. One that the dialect does not list is a field. */
  private final Map<Integer, Role> roles = new TreeMap<>();

  /** The first column that may hold the network. */
  private int network;

  private boolean hasRows;

  TableParser(Dialect dialect, Lines lines, Intake intake, Sink sink) {
    this.dialect = dialect;
    this.lines = lines;
    this.intake = intake;
    this.sink = sink;
    separator = dialect.syntax() == Syntax.PLAIN ? Splitter.OWN : dialect.separator();
    skipsText = dialect.options().containsKey("text");
  }

  /** Returns the first line that is no comment. Rows without fields need no filter. */
  @Nullable TextLine read(boolean filters) throws IOException {
    TextLine first = next(false);
    TextLine line = first;
    int titles = Integer.parseInt(dialect.options().getOrDefault("titles", "0"));
    for (; line != null && titles > 0; titles--, line = next(false)) {
      if (!Tokens.mayBeTitle(line.text())) {
        sink.badLine(line.number(), line.isNoNetwork());
      }
      sink.comment(line.text(), line.number());
    }
    if (line != null && "yes".equals(dialect.options().get("header"))) {
      if (!Tokens.mayBeTitle(line.text())) {
        throw sink.error(line.number(), "it has an address, where the dialect has a header");
      }
      Split headings = new Splitter(lines, null).split(line, separator, false);
      sink.comment(headings.line().text(), line.number());
      line = next(false);
      Split row = line == null ? headings : Splitter.alone(line, separator, sink);
      header = Headings.of(headings, row, dialect.roles().containsKey("1"));
    }
    findColumns(first == null ? 1 : first.number());
    boolean isPlain = header.isEmpty() && !filters && roles.equals(Map.of(0, Role.NETWORK));
    for (Splitter splitter = new Splitter(lines, sink); line != null; line = next(isPlain)) {
      try {
        read(splitter.split(line, separatorOf(line.text()), roles.containsKey(0)));
      } catch (Splitter.BadQuoting e) {
        sink.badLine(line.number(), Splitter.BAD_QUOTING);
      }
    }
    return first;
  }

  private @Nullable TextLine next(boolean isPlain) throws IOException {
    boolean mayStartEmpty = separator == ';' && !dialect.roles().containsKey("1");
    for (TextLine line; (line = isPlain ? lines.nextAfter(intake::emit) : lines.next()) != null; ) {
      if (mayStartEmpty ? line.isBlankOrComment() : !line.isContent()) {
        sink.comment(line.text(), line.number());
      } else if (!line.isRuler()) {
        return line;
      }
    }
    return null;
  }

  /** A dialect that names no network takes it from a heading, or else from the first column. */
  private void findColumns(long line) throws IpListException {
    for (Map.Entry<String, Role> entry : dialect.roles().entrySet()) {
      int column = Headings.columnOf(entry.getKey(), header);
      if (column >= 0) {
        roles.put(column, entry.getValue());
      } else if (!entry.getKey().equals(Dialect.OTHERS)) {
        List<String> known = header.stream().limit(30).map(Quoting::quote).toList();
        String only = known.isEmpty() ? "numbers from 1" : String.join(", ", known);
        throw sink.error(
            line, "it has no column " + Quoting.quote(entry.getKey()) + ", only " + only);
      }
    }
    boolean isNamed = roles.values().stream().anyMatch(Role::isCandidate);
    for (int column = 0; column < header.size() && !isNamed; column++) {
      if (Term.marksHeader(header.get(column))) {
        roles.putIfAbsent(column, Term.of(header.get(column)).role);
      }
    }
    network = roles.keySet().stream().filter(c -> roleOf(c).isCandidate()).findFirst().orElse(0);
    roles.put(network, roleOf(network).isCandidate() ? roleOf(network) : Role.NETWORK);
  }

  private Role roleOf(int column) {
    return roles.getOrDefault(column, Role.FIELD);
  }

  /** A row that starts with an address may go on in any way, as in lists that were joined. */
  private char separatorOf(String row) {
    if (separator != Splitter.OWN && roleOf(0) == Role.FIELD) {
      return separator;
    }
    char own = Splitter.separatorAfterFirst(row);
    boolean isFixed = separator != Splitter.SPACES && !header.isEmpty();
    int at = isFixed || own == Splitter.SPACES ? row.indexOf(separator) : -1;
    return at > 0 && separator != Splitter.OWN && row.lastIndexOf('#', at) < 0 ? separator : own;
  }

  private void read(Split split) throws IpListException {
    TextLine line = split.line();
    if (split.separator() == Splitter.SPACES) {
      sink.comment(line.raw().substring(Splitter.commentIn(line.raw())), line.number());
    }
    TableRow row = new TableRow(split.cells(), header, line.number());
    if (skipsText && isText(row) && (hasRows || !Tokens.mayBeTitle(line.text()))) {
      sink.passedOver(line.number());
      row.cells.forEach(cell -> cell.role = roleOf(cell.position));
      intake.take(row);
    } else if (!split.cells().equals(header)) {
      if (network >= row.cells.size()) {
        sink.badLine(line.number(), "it ends before column " + (network + 1) + ", which is empty");
        return;
      }
      assignRoles(row, split);
      intake.take(row);
    }
    hasRows = true;
  }

  /** Whether a row has addresses at most where the others have their hosts. */
  private boolean isText(TableRow row) {
    String text = row.text(network);
    boolean isDecimal = Notation.isNumber(text) && roleOf(network) == Role.START;
    Predicate<Cell> isAside =
        c -> roles.containsKey(c.position) && !roleOf(c.position).isCandidate();
    boolean isNetwork =
        isDecimal || text.equals(Cell.DEFAULT) || IpPrefix.tryParse(text).isPresent();
    return !isNetwork
        && Tokens.mayBeTitle(text)
        && Cell.all(row.cells, isAside.or(cell -> !Tokens.hasAddress(cell.text)));
  }

  private void assignRoles(TableRow row, Split split) {
    // In a typed list, each row may have another notation.
    boolean isTyped = split.separator() == Splitter.SPACES && header.isEmpty();
    Cell head = row.cells.get(network);
    row.link(network, split);
    row.hasSides = true;
    for (Cell cell : row.cells) {
      Role role = roleOf(cell.position);
      boolean isAddress =
          role != Role.FIELD && !role.isCandidate() && Notation.resemblesAddress(cell.text);
      boolean isNumeric = isTyped && (role == Role.LENGTH || Notation.isNumber(head.text));
      boolean fits = isNumeric ? Notation.isNumber(cell.text) : isAddress;
      boolean isOff =
          role.isPartner() && (cell.text.isEmpty() || (isTyped && (!fits || head.isWide())));
      cell.key = String.valueOf(cell.position + 1);
      cell.isSettled = roles.containsKey(cell.position);
      cell.role = cell.isUsed ? cell.role : isOff ? Role.FIELD : role;
      cell.isAddress = role.isCandidate() ? !cell.text.isEmpty() : isAddress;
      if ((!cell.isSettled || role == Role.SCORE) && !cell.isUsed) {
        assignUnlisted(row, cell, isTyped);
      }
    }
    head.isAddress |= row.cells.stream().noneMatch(Cell::isCandidate);
    Networks.pair(row.cells);
    if (head.text.equals(Cell.DEFAULT) && network > 0 && !head.term().namesAddress()) {
      row.problem = "\"default\" is no network, except in a routing table";
    } else if (!head.isWide()
        && !isTyped
        && !Tokens.mayBeTitle(head.text)
        && roles.values().stream().anyMatch(Role::isPartner)) {
      row.problem = "the column after the address, with its end, mask or length, is empty";
    } else if (head.role == Role.START && !head.isWide()) {
      head.role = Role.NETWORK;
    }
  }

  /** Without a header, what follows the network may be a part of it, and must not be lost. */
  private void assignUnlisted(TableRow row, Cell cell, boolean isTyped) {
    Cell head = row.cells.get(network);
    boolean isNext = cell.position == network + 1 && header.isEmpty();
    Role others = dialect.roles().get(Dialect.OTHERS);
    if (cell.position == network + 1 && !head.isWide() && Notation.isShortNetmask(cell.text)) {
      cell.role = Role.MASK;
    } else if (isNext && others == null && Notation.areAlignedEnds(head.text, cell.text)) {
      cell.role = Role.END;
    } else if ((isNext || others != null) && Notation.resemblesAddress(cell.text)) {
      Role own = head.isWide() && !cell.isWide() ? Role.HOST : Role.ADDRESS;
      cell.isAddress = true;
      cell.isSettled = others != null;
      cell.role = others != null ? others : own;
    } else if (isNext && !cell.isSettled && Notation.isNumber(cell.text)) {
      head.number = cell;
    }
    if (isTyped && Keyword.CAPITALISED.is(cell.text)) { // "Example Block Ltd" blocks nothing.
      boolean isName =
          Stream.of(-1, 1).anyMatch(by -> Keyword.CAPITALISED.is(row.text(cell.position + by)));
      cell.role = isName ? Role.COMMENT : cell.role;
    }
  }
}
